using System.Globalization;
using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;
using Wearline.Reports;

namespace Wearline.Tests.Reports;

public class WordingTests
{
    [Fact]
    public void HtmlReport_UnderADecimalComma_IsTheSamePage()
    {
        var analysis = LifetimeAnalysis.Of(LifeRecords.From(new[] { 3.1, 4.7, 5.2, 6.8, 7.4, 9.9, 12.5 }.Select(LifeRecord.Failed)));
        string usual = HtmlReport.Render(analysis);
        var (before, comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal(usual, HtmlReport.Render(analysis));
            Assert.Same(comma, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void FitTitle_ModelThatStartsWithAVowel_TakesAn()
    {
        var fit = WearModels.Fit("inverse-gaussian-process", Fleets.Simulate("inverse-gaussian-process(drift=1, shape=4)", 10, 5));
        Assert.Equal("Fit of an inverse Gaussian process", FitResult.Of(fit).Describe().Title);
    }
}

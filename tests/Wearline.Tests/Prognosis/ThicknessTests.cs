using System.Globalization;
using System.Text;
using MathNet.Numerics.Statistics;
using Wearline.Accuracy;
using Wearline.Numerics;

namespace Wearline.Tests.Prognosis;

/// <summary>The customary figures against worked examples of inspection practice, and the pooled ones against simulation.</summary>
public sealed class ThicknessTests : IDisposable
{
    private const string Long = "cml,date,thickness,tmin\n";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Rates_AreLongTermAndShortTerm()
    {
        Node row = First("cml,date,thickness\nA,1990-01-01,0.750\nA,1997-01-01,0.742\nA,2003-01-01,0.718");
        Assert.Equal(0.024 / 6, row["short_term_rate"], 2e-6);
        Assert.Equal(0.032 / 13, row["long_term_rate"], 2e-6);
        Assert.Equal("short-term", row["basis"].Text);
        Assert.False(row.Has("next_inspection"));
    }

    [Theory]
    [InlineData(0.198, 0.007, 6.9)]
    [InlineData(0.211, 0.003, 20.3)]
    public void RemainingLife_IsTheAllowanceOverTheRate(double last, double rate, double life) => Assert.Equal(
        life, First(Invariant($"cml,years,thickness\nA,0,{last + (4 * rate)}\nA,4,{last}"), "--minimum", "0.150")["remaining_life"], 0.05);

    [Theory]
    [InlineData("2001-05-01", 18.7, 2010.68)]
    [InlineData("2002-03-01", 9, 2006.67)]
    [InlineData("2003-10-01", 5.5, 2006.50)]
    [InlineData("2001-12-01", 20, 2011.92)]
    [InlineData("2003-06-01", 11.2, 2009.02)]
    [InlineData("2003-01-01", 3, 2005)]
    [InlineData("2003-01-01", 60, 2013)]
    public void Vessel_IsDueAtHalfItsLife(string read, double life, double due)
    {
        DateOnly last = DateOnly.Parse(read, CultureInfo.InvariantCulture);
        string text = Invariant($"{Long}V,{last.AddYears(-4):O},{10 + (0.1 * life) + 0.4},10\nV,{last:O},{10 + (0.1 * life)},10");
        DateOnly next = DateOnly.Parse(First(text, "--code", "api510")["next_inspection"].Text, CultureInfo.InvariantCulture);
        Assert.Equal(due, next.Year + ((next.DayOfYear - 1) / 365.25), 0.015);
    }

    [Fact]
    public void Piping_IsDueAtHalfItsLife()
    {
        Node row = First($"{Long}A,2013-08-11,0.5,0.3\nA,2014-08-11,0.4,0.3");
        Assert.Equal(1, row["remaining_life"], 0.005);
        Assert.Equal("2015-02-09", row["next_inspection"].Text);
    }

    [Theory]
    [InlineData("2025-01-01")]
    [InlineData("2030-01-01", "--class", "2")]
    [InlineData("2030-01-01", "--class", "grade")]
    [InlineData("2023-01-01", "--max-interval", "3")]
    public void Piping_WithALongLife_IsDueAtTheCap(string due, params string[] options) => Assert.Equal(
        due, First("cml,grade,date,thickness,tmin\nA,III,2010-01-01,9,4\nA,III,2020-01-01,8.9,4", options)["next_inspection"].Text);

    [Fact]
    public void TankCourse_IsDueAtAQuarterOfItsLifeOrTheCap()
    {
        Node row = First($"{Long}1,2004-01-01,0.188,0.1\n1,2010-01-01,0.177,0.1", "--code", "api653");
        Assert.Equal(0.0018, row["rate"], 5e-5);
        Assert.Equal(10.5, row["remaining_life"] / 4, 0.01);
        Assert.Equal("2015-01-01", row["next_inspection"].Text);

        Node thick = First($"{Long}1,2010-01-01,0.385,0.1", "--code", "api653", "--nominal", "0.375");
        Assert.Equal((0, "2015-01-01"), ((double)thick["rate"], thick["next_inspection"].Text));
    }

    [Fact]
    public void WideSheet_NeedsNoOptions()
    {
        Node row = First(
            "CML,Renewal Thickness,1-Jun-2008,1-Jun-2002,1-Jun-2000,1-Jun-1998\n01A,5.08,7.62mm (U),8.38mm (R),8.43mm (U),8.64 mm (N)");
        Assert.Equal(0.101986, row["long_term_rate"], 1e-6);
        Assert.Equal(0.126638, row["short_term_rate"], 1e-6);
        Assert.Equal(20.057, row["remaining_life"], 1e-3);
        Assert.Equal("mm", row["measure"].Text);
    }

    [Fact]
    public void WideSheet_WithMergedCircuitsAndTwoSurveys_NeedsNoOptions()
    {
        Node review = Review("Circuit,CML,T-min (in),2024-03-01,2020-03-01\nA,1,0.1,0.28,0.3\n,2,0.1,not taken,0.3\n"
            + "B,1,0.1,0.26,0.3\n,2,0.1,0.3,0.3");
        Assert.Equal(["A / 1", "A / 2", "B / 1", "B / 2"], review["locations"].Items.Select(row => row["unit"].Text));
        Assert.Equal([0.005, 0.01], review["groups"].Items.Select(row => Math.Round(row["rate"], 6)));
        Assert.Equal("in", review["measure"].Text);
    }

    [Fact]
    public void LongExport_NeedsNoOptions()
    {
        Node review = Review("""
            Unit,Equipment ID,Circuit,CML/TML ID,Point,Component,NPS,Schedule,Nominal,T-min,Date,Reading,Method,Class,In-service date
            CDU,P-1,1,1,A,Elbow,6,40,0.280,0.11,2015-01-01,0.270,UT,2,2010-01-01
            CDU,P-1,1,1,A,Elbow,6,40,0.280,0.11,2020-01-01,0.265,UT,2,2010-01-01
            CDU,P-1,1,1,B,Elbow,6,40,0.280,0.11,2015-01-01,0.260,UT,2,2010-01-01
            CDU,P-1,1,1,B,Elbow,6,40,0.280,0.11,2020-01-01,0.210,UT,2,2010-01-01
            CDU,P-2,1,1,A,Tee,4,40,0.237,0.09,2020-01-01,0.217,RT,1,2010-01-01
            """);
        Assert.Equal(["P-1 / 1 / A", "P-1 / 1 / B", "P-2 / 1 / A"], review["locations"].Items.Select(row => row["unit"].Text));
        Assert.Equal([0.001, 0.01, 0.002], review["locations"].Items.Select(row => Math.Round(row["rate"], 5)));
        Assert.Equal("2030-01-01", review["locations"].Items[0]["next_inspection"].Text);
        Assert.Equal(["P-1 / 1", "P-2 / 1"], review["groups"].Items.Select(row => row["name"].Text));
        Assert.Equal("P-1 / 1 / B", review["groups"].Items[0]["worst_unit"].Text);
        Assert.Equal(10, review["groups"].Items[0]["remaining_life"], 0.01);
    }

    [Fact]
    public void Nominal_ThatIsNamed_IsTheBaseOfTheLongTermRate()
    {
        const string Text = "cml,installed,nominal,date,thickness,tmin\nA,2000-01-01,9,2012-01-01,8,4\nA,2000-01-01,9,2020-01-01,7.8,4";
        Assert.Equal(0.2 / 8, First(Text)["long_term_rate"], 1e-9);
        Assert.Equal(1.2 / 20, First(Text, "--nominal", "nominal")["long_term_rate"], 1e-9);
    }

    [Fact]
    public void AsOf_GivesNoDueDateInThePast()
    {
        Node row = First($"{Long}A,2010-01-01,9,4\nA,2018-01-01,7,4\nA,2025-01-01,1,4", "--as-of", "2024-01-01");
        Assert.Equal(6, row["remaining_life"], 0.01);
        Assert.Equal("2024-01-01", row["next_inspection"].Text);
        Assert.Equal(["overdue"], row["flags"].Items.Select(flag => flag.Text));
    }

    [Theory]
    [InlineData(8.1, "growth")]
    [InlineData(9.2, "growth large-growth")]
    [InlineData(3.9, "below-minimum")]
    public void Flags_NameWhatIsOdd(double last, string flags) => Assert.Equal(
        flags,
            string.Join(' ', First(Invariant($"{Long}A,2010-01-01,8,4\nA,2018-01-01,{last},4"))["flags"].Items.Select(flag => flag.Text)));

    [Theory]
    [InlineData($"{Long}A,2010-01-01,8,4\nA,2018-01-01,-7,4", "line 3, column 'thickness'")]
    [InlineData($"{Long}A,2010-01-01,8,4\nA,2018-01-01,7,4", "--class must be", "--class", "7")]
    [InlineData($"{Long}A,2010-01-01,8,4\nA,2018-01-01,7,4", "no column 'least' for --minimum", "--minimum", "least")]
    [InlineData("cml,date,thickness,unit\nA,2010-01-01,8,mm\nA,2018-01-01,0.3,in", "line 3, column 'thickness': this reading is in in")]
    public void BadInput_IsRefusedWithItsPlace(string text, string message, params string[] options) =>
        Assert.Contains(message, Tool.Refused(2, ["thickness", tool.Write("a.csv", text), .. options]));

    [Fact]
    public void PooledLives_HoldTheTruthAndBeatTheRule()
    {
        List<(bool Held, double Ours, double Rule)> scores = [];
        for (int seed = 1; seed <= 4; seed++)
        {
            (string text, double[] lives) = Simulate(seed, scale: 1);
            scores.AddRange(Review(text)["locations"].Items.Zip(lives, (row, life) => (
                row["remaining_p05"] <= life && life <= row["remaining_p95"],
                Math.Abs((row["remaining_p50"] / life) - 1),
                Math.Abs((row["remaining_life"] / life) - 1))));
        }

        Assert.InRange(scores.Average(score => score.Held ? 1.0 : 0), 0.85, 0.98);
        Assert.True(scores.Select(score => score.Ours).Median() < 0.8 * scores.Select(score => score.Rule).Median());
    }

    [Fact]
    public void Location_WhoseRateJumps_IsNotExplainedAway()
    {
        const string Jump = "C0,X,2010-06-01,9,3\nC0,X,2014-06-01,8.7,3\nC0,X,2018-06-01,8.4,3\nC0,X,2022-06-01,6.2,3\n";
        Node[] rows = Review(Simulate(1, scale: 1).Text + Jump)["locations"].Items;
        Assert.Equal(["C0 / X"], rows.Where(row => row.Has("disagreement") && row["disagreement"].Text == "rate-jump").Select(row =>
            row["unit"].Text));
    }

    [Fact]
    public void Lives_DoNotDependOnTheUnitOfMeasure()
    {
        Node[] inches = Review(Simulate(1, scale: 1 / 25.4).Text)["locations"].Items;
        foreach ((Node one, Node other) in Review(Simulate(1, scale: 1).Text)["locations"].Items.Zip(inches))
        {
            Near.Relative(one["remaining_life"], other["remaining_life"], 1e-9);
            Near.Relative(one["remaining_p50"], other["remaining_p50"], 1e-3);
        }
    }

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    // Ten circuits of six locations, read four times with a gauge error of 0.2 mm.
    private static (string Text, double[] Lives) Simulate(int seed, double scale)
    {
        var random = new RandomStream(seed);
        var text = new StringBuilder("circuit,cml,date,thickness,tmin\n");
        List<double> lives = [];
        for (int circuit = 0; circuit < 10; circuit++)
        {
            (double wall, double usual) = (9 + (circuit % 3), 0.07 * Math.Exp(0.4 * random.NextNormal()));
            for (int place = 0; place < 6; place++)
            {
                (double start, double rate) = (wall + (0.2 * random.NextNormal()), usual * Math.Exp(0.25 * random.NextNormal()));
                for (int year = 0; year <= 12; year += 4)
                {
                    double read = start - (rate * year) + (0.2 * random.NextNormal());
                    text.Append(Invariant($"C{circuit},{place},{2010 + year}-06-01,{scale * read},{scale * (wall - 4.5)}\n"));
                }

                lives.Add(((start - wall + 4.5) / rate) - 12);
            }
        }

        return (text.ToString(), [.. lives]);
    }

    private Node Review(string text, params string[] options) => Tool.Json(["thickness", tool.Write("a.csv", text), .. options]);

    private Node First(string text, params string[] options) => Review(text, options)["locations"].Items[0];
}

using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Benchmarks;

/// <summary>How often 95 % intervals hold the truth, on fleets of 30 Weibull lives that are watched until a few have failed.</summary>
internal static class FewFailuresJob
{
    private const int Units = 30;

    private static readonly Weibull Truth = new(2, 1000);

    public static object Run(int fleets)
    {
        (int Failures, bool ShapeKnown)[] designs = [(1, true), (3, true), (10, true), (3, false), (10, false)];
        return designs.SelectMany(_ => Enum.GetValues<IntervalMethod>(), (design, method) => new
        {
            failures = design.Failures,
            shape_known = design.ShapeKnown,
            method = $"{method}",
            coverage = Coverage(fleets, design.Failures, design.ShapeKnown, method),
        }).ToArray();
    }

    private static object Coverage(int fleets, int failures, bool shapeKnown, IntervalMethod method)
    {
        var random = new Random(failures);
        var options = new LifetimeOptions
        {
            Intervals = method,
            Fixed = shapeKnown ? new Dictionary<string, double> { ["shape"] = Truth.Shape } : [],
        };
        List<Estimate> b10s = [];
        List<Estimate> scales = [];
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            double[] lives = [.. Enumerable.Range(0, Units).Select(_ => Truth.Sample(random)).Order()];
            LifeRecord running = LifeRecord.Running(lives[failures - 1]) with { Count = Units - failures };
            var records = LifeRecords.From([.. lives[..failures].Select(LifeRecord.Failed), running]);
            Fit<Lifetime> fit = LifetimeModels.Fit("weibull", records, options);
            b10s.Add(fit.Estimate(life => life.Quantile(0.1)));
            scales.Add(fit.Parameters["scale"]);
        }

        static double Held(List<Estimate> all, double truth) => all.Average(one => one.Lower <= truth && truth <= one.Upper ? 1.0 : 0);
        return new
        {
            b10 = Held(b10s, Truth.Quantile(0.1)),
            scale = Held(scales, Truth.Scale),
            b10_median_ratio = b10s.Select(one => one.Upper / one.Lower).Order().ElementAt(fleets / 2),
        };
    }
}

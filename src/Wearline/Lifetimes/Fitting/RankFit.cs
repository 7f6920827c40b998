using MathNet.Numerics.Statistics;

namespace Wearline.Lifetimes;

/// <summary>A failure on a probability plot.</summary>
/// <param name="Time">Its age.</param>
/// <param name="Probability">The share that is taken to have failed by then.</param>
internal sealed record PlottingPosition(double Time, double Probability);

/// <summary>A straight line through the failures on probability paper, with Johnson's (1964) ranks among suspensions.</summary>
internal static class RankFit
{
    /// <summary>The entry of a fit's context that holds the correlation of the points.</summary>
    public const string CorrelationKey = "correlation";

    private const int MostFailures = 100_000;

    public static Fit<Lifetime> Of(string name, LifeRecords records, LifetimeOptions options, RankRegression regression)
    {
        Refuse(name, records, options);

        // This also refuses whatever records cannot determine the law.
        var plain = new LifetimeOptions { Fixed = options.Fixed, Intervals = IntervalMethod.Wald };
        Fit<Lifetime> byLikelihood = LifetimeModels.Fit(name, records, plain);
        PlottingPosition[] points = Positions(records, options.Ranks ?? PlottingRanks.Median);
        double[] x = Array.ConvertAll(points, point => Math.Log(point.Time));
        double[] y = Array.ConvertAll(points, point => Height(name, point.Probability));
        double? known = options.Fixed.Select(pair => (double?)(pair.Key == "sigma" ? 1 / pair.Value : pair.Value)).FirstOrDefault();
        if (known is null && x[0] == x[^1])
        {
            throw new NotEstimableException("A line needs failures at two different ages. Add failures, or fit by likelihood.");
        }

        double slope = known ?? (regression == RankRegression.OnY ? x.Covariance(y) / x.Variance() : y.Variance() / x.Covariance(y));
        double middle = x.Average() - (y.Average() / slope);
        IDescribed line = name switch
        {
            "weibull" => new Weibull(slope, Math.Exp(middle)),
            "lognormal" => new Lognormal(middle, 1 / slope),
            _ => new LogLogistic(slope, Math.Exp(middle)),
        };
        ModelSpec context = byLikelihood.Evidence.Context;
        var coordinates =
            new HazardCoordinates(line.Spec, byLikelihood.Law.Coordinates.Parameters, context.Number(HazardCoordinates.ContextKey));
        var note = new Note(
            NoteKind.IntervalMethod,
            $"Fitted by rank regression on {(regression == RankRegression.OnX ? "X" : "Y")}, with "
            + $"{(options.Ranks == PlottingRanks.Benard ? "Benard's" : "exact median")} ranks. Intervals are Wald (Fisher matrix) bounds "
            + "about that line, and so are approximate.");
        Evidence evidence = byLikelihood.Evidence with
        {
            LogLikelihood = null,
            Notes = [.. byLikelihood.Notes.Where(other => !other.Is(NoteKind.IntervalMethod)), note],
            Context = context.With(CorrelationKey, x[0] < x[^1] ? Correlation.Pearson(x, y) : null),
        };
        ParameterLaw law = byLikelihood.Law with { Coordinates = coordinates, Center = coordinates.Origin };
        return new Fit<Lifetime>(law, LifetimeLaws.Create, evidence);
    }

    /// <summary>Each failure in order. At one age, failures come before suspensions.</summary>
    public static PlottingPosition[] Positions(LifeRecords records, PlottingRanks ranks)
    {
        List<(double Time, double Rank)> failures = [];
        (double n, double left, double rank) = (records.UnitCount, records.UnitCount, 0);
        foreach (LifeRecord record in records.Records.OrderBy(record => record.Lower).ThenBy(record => record.IsRunning))
        {
            for (int i = 0; !record.IsRunning && i < record.Count; i++)
            {
                rank += (n + 1 - rank) / (1 + left - i);
                failures.Add((record.Lower, rank));
            }

            left -= record.Count;
        }

        double Benard(double j) => (j - 0.3) / (n + 0.4);
        double Median(double j)
        {
            double Excess(double ratio) => IncompleteBeta.Logs(j, n + 1 - j, ratio / (1 + ratio), 1 / (1 + ratio)).LogOdds;
            double odds = Roots.OfIncreasing(Excess, Benard(j) / (1 - Benard(j)), 0.02);
            return odds / (1 + odds);
        }

        Func<double, double> share = ranks == PlottingRanks.Benard ? Benard : Median;
        return [.. failures.Select(one => new PlottingPosition(one.Time, share(one.Rank)))];
    }

    private static double Height(string name, double share) => name switch
    {
        "weibull" => Math.Log(-Elementary.Log1p(-share)),
        "lognormal" => Gaussian.Quantile(share),
        _ => Math.Log(share / (1 - share)),
    };

    private static void Refuse(string name, LifeRecords records, LifetimeOptions options)
    {
        string? fault = options switch
        {
            _ when name is not ("weibull" or "lognormal" or "log-logistic") => "is for weibull, lognormal and log-logistic",
            { Covariates.Count: > 0 } or { Use.Count: > 0 } => "takes no covariates",
            { Intervals: IntervalMethod.Likelihood } => "has no likelihood-ratio bounds",
            _ when options.Fixed.Keys.Any(key => key is "scale" or "mu") => "can hold only the slope at a known value",
            _ when records.FailureCount is 0 or > MostFailures => $"needs from 1 to {MostFailures} failures",
            _ when records.Records.Any(record => record.Entry > 0 || !(record.IsExact || record.IsRunning)) =>
                "needs exact ages at failure, and units that were watched from new",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"Rank regression {fault}. Drop {OptionId.Method}, to fit by likelihood.");
        }
    }
}

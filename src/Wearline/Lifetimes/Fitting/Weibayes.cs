namespace Wearline.Lifetimes;

/// <summary>
/// The Weibull scales that records without a failure allow, given the shape (Abernethy, The New Weibull Handbook, chapter 6).
/// They have a lower bound and no upper one.
/// </summary>
/// <param name="center">The coordinate, a logarithm, of the scale at which one failure was to be expected.</param>
/// <param name="shape">The known shape.</param>
internal sealed class Weibayes(double center, double shape) : IConfidenceRegion
{
    /// <summary>The entry of a fit's context that holds the shape.</summary>
    public const string ContextKey = "weibayes_shape";

    /// <summary>So far above the center, the scale is as good as infinite.</summary>
    private const double Endless = 30;

    /// <summary>Whether the scale of a Weibull law is all that is unknown.</summary>
    public static bool Applies(string name, LifetimeOptions options) => options is { Covariates.Count: 0, Use.Count: 0 }
        && (name == "exponential" ? options.Fixed.Count == 0 : name == "weibull" && options.Fixed.Keys.SequenceEqual(["shape"]));

    public static Fit<Lifetime> WithoutFailures(string name, LifeRecords records, LifetimeOptions options)
    {
        if (options.Intervals == IntervalMethod.Wald)
        {
            throw new InputException($"With no failure there is only the Weibayes bound. Drop {OptionId.Intervals}.");
        }

        double known = Require.Positive(options.Fixed.GetValueOrDefault("shape", 1), "shape");
        double scale = ScaleAt(records, known, 1);
        if (!(scale > 0))
        {
            throw new NotEstimableException("No unit has run for any time, so the records say nothing of the life.");
        }

        IDescribed law = name == "weibull" ? new Weibull(known, scale) : new Exponential(scale);
        var coordinates = new Coordinates(law.Spec, [new Parameter(name == "weibull" ? "scale" : "mean", Unit: scale)]);
        var note = new Note(
            NoteKind.NoFailures,
            "No unit has failed, so the records give only a lower bound on the life (Weibayes), and it is one-sided. Each value is the "
            + "63.2 % bound, as if a failure were imminent; the true life may be far longer.");
        var evidence = new Evidence(records.UnitCount, records.Records.Count, 0)
        {
            Notes = [.. records.Notes, note],
            Context = LifetimeModels.ContextOf(records).With(ContextKey, known),
        };
        var normal = new ParameterLaw(coordinates, [0], [[1 / known]], double.PositiveInfinity);
        return new Fit<Lifetime>(LifeIntervals.Restored(normal, evidence), LifetimeLaws.Create, evidence);
    }

    /// <summary>The one-sided lower bound on the scale, from the chi-square law with 2r + 2 degrees of freedom for r failures.</summary>
    public static double LowerBound(LifeRecords records, double shape, double confidence) =>
        ScaleAt(records, shape, IncompleteGamma.InverseInX(records.FailureCount + 1, Tails.FromLower(confidence)));

    public (double Least, double Most)[] Ranges(Func<double[], double[]> quantities, double confidence)
    {
        double[] atBound = quantities([center - (Math.Log(-Elementary.Log1p(-confidence)) / shape)]);
        return [.. atBound.Zip(quantities([center + Endless]), (near, far) => (Math.Min(near, far), Math.Max(near, far)))];
    }

    // The scale under which the fleet's running time gives so many failures on average.
    private static double ScaleAt(LifeRecords records, double shape, double failures)
    {
        double oldest = records.Records.Max(record => record.Lower);
        double exposure = records.Records.Sum(
            record => record.Count * (Math.Pow(record.Lower / oldest, shape) - Math.Pow(record.Entry / oldest, shape)));
        return oldest * Math.Pow(exposure / failures, 1 / shape);
    }
}

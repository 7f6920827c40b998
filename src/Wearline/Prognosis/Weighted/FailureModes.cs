using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The ways in which a unit fails: by wear and, where the records show that, suddenly.</summary>
/// <param name="Wear">The model of wear.</param>
/// <param name="Sudden">The life from new to a sudden failure; null if there are none.</param>
internal sealed record FailureModes(WearProcess Wear, Lifetime? Sudden)
{
    private const string ScaleName = "sudden_scale";
    private const string ShapeName = "sudden_shape";

    /// <summary>Both modes with the doubt about both, so that the interval of a life covers either.</summary>
    public static Fit<FailureModes> Of(Fit<WearProcess> fit)
    {
        if (SuddenFailures.In(fit.Evidence) is not { } sudden)
        {
            return fit.Select(process => new FailureModes(process, null));
        }

        if (fit.Law.Draws is { } draws)
        {
            return BesideDraws(fit, draws, sudden);
        }

        // A posterior has no room for more parameters, so their doubt widens the life and not its intervals.
        return fit.Law.Posterior is null ? Jointly(fit, sudden) : fit.Select(process => new FailureModes(process, sudden.Predictive));
    }

    /// <summary>The life from an age, given the life that wear alone would leave.</summary>
    public Lifetime Life(Lifetime byWear, double age = 0) =>
        Sudden is null ? byWear : FirstOfTwo.Of(byWear, age == 0 ? Sudden : Sudden.After(age));

    private static Fit<FailureModes> BesideDraws(Fit<WearProcess> fit, ModelSpec[] draws, SuddenFailures sudden)
    {
        double[][] scores = NormalNodes.Cloud(2, Math.Max((draws.Length + 1) / 2, 4));
        Dictionary<ModelSpec, double[]> scoresOf = draws.Zip(scores).DistinctBy(pair => pair.First).ToDictionary();
        FailureModes Build(ModelSpec spec) =>
            new(fit.Build(spec), scoresOf.TryGetValue(spec, out double[]? own) ? sudden.At(own[0], own[1]) : sudden.At(0, 0));
        return new Fit<FailureModes>(fit.Law, Build, fit.Evidence, fit.Confidence);
    }

    // The two likelihoods share no parameter, so the two estimates are independent.
    private static Fit<FailureModes> Jointly(Fit<WearProcess> fit, SuddenFailures sudden)
    {
        ParameterLaw wear = fit.Law;
        double[][] own = sudden.Factor;
        Parameter[] added = [new Parameter(ScaleName, Unit: sudden.Scale), new Parameter(ShapeName, Unit: sudden.Shape)];
        var law = new ParameterLaw(
            new Extended(wear.Coordinates, added[..own.Length]),
            [.. wear.Center, .. new double[own.Length]],
            [
                .. wear.Factor.Select(row => (double[])[.. row, .. new double[own.Length]]),
                .. own.Select(row => (double[])[.. new double[wear.Dimension], .. row]),
            ],
            wear.DegreesOfFreedom);
        FailureModes Build(ModelSpec spec) => new(
            fit.Build(spec.With(ScaleName, null).With(ShapeName, null)),
            new Weibull(spec[ShapeName] as double? ?? 1, spec.Number(ScaleName)));
        return new Fit<FailureModes>(law, Build, fit.Evidence, fit.Confidence);
    }

    /// <summary>Some coordinates, followed by those of further parameters.</summary>
    private sealed class Extended(Coordinates first, Parameter[] added) : Coordinates(first.Template, [.. first.Parameters, .. added])
    {
        public override double[] Origin => [.. first.Origin, .. new double[added.Length]];

        public override ModelSpec SpecAt(double[] point)
        {
            ModelSpec spec = first.SpecAt(point[..^added.Length]);
            foreach ((Parameter parameter, double coordinate) in added.Zip(point[^added.Length..]))
            {
                spec = spec.With(parameter.Name, parameter.ValueAt(coordinate));
            }

            return spec;
        }
    }
}

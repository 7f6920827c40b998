namespace Wearline.Degradation;

/// <summary>The owner of <see cref="CurvedWienerProcess"/>.</summary>
internal sealed class CurvedWienerKind()
    : FittableProcess($"{CurvedWienerProcess.Name}(drift=0.5, volatility=0.8, exponent=2)", CurvedWienerProcess.Read)
{
    public static CurvedWienerKind Instance { get; } = new();

    protected override FreeForm? FreeTrendForm => FreeForm.Trend;

    protected override IEnumerable<Setting> Takes(ProcessOptions options) =>
        [.. TrendShape.Settings(options), Setting.Of(OptionId.Transform, LevelTransform.Log), OptionId.Stride, OptionId.Fix];

    protected override Fit<WearProcess> Estimate(Readings readings, ProcessOptions options)
    {
        FitPlan plan = FitPlan.OfExactReadings(Name, readings, options);
        Steps plain = plan.Steps(least: 3, mustWear: true);
        double LogLikelihood(ModelSpec spec)
        {
            var model = (CurvedWienerProcess)Create(spec);
            double[] advances = new Steps(plan.Readings, spec).Clocks;
            return plain.LogJacobian + plain.Sum(
                i => Gaussian.LogDensity(
                    plain.Wears[i] - (model.Drift * advances[i]), model.Volatility * model.Volatility * plain.Clocks[i]));
        }

        double volatility = Math.Sqrt(plain.VarianceRate);
        ModelSpec start = plan.WithFixed(
            plan.Template.With("drift", new Steps(plan.Readings, plan.Template).MeanRate).With("volatility", volatility));
        Parameter[] own =
            [new("drift", Unit: plain.MeanRate * plan.Survey.LastTime) { ClockPower = 1 }, new("volatility", Unit: volatility)];
        var coordinates = new AnchoredCoordinates(start, plan.Free([.. own, .. plan.ShapeParameters]), plan.Survey.LastTime);

        // A fixed value that the model refuses is the user's error, and must not pass for an impossible likelihood.
        double atStart = LogLikelihood(start);
        (ParameterLaw law, double top) = coordinates.Parameters.Count == 0
            ? (ParameterLaw.Known(start), atStart)
            : MaximumLikelihood.Fit(coordinates, LogLikelihood, plan.DegreesOfFreedom(coordinates));
        return plan.Finish(law, top);
    }
}

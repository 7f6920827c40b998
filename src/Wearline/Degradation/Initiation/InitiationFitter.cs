using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>
/// Fits an initiation process. The published estimator takes the onset from the inspections that bracket it, and the wear from the
/// later steps; the full likelihood starts from that, and also uses the size of each unit's first worn reading.
/// </summary>
internal sealed class InitiationFitter
{
    private readonly FitPlan plan;
    private readonly OnsetHistories histories;
    private readonly OnsetEstimate onset;

    public InitiationFitter(Readings readings, ProcessOptions options)
    {
        plan = FitPlan.OfExactReadings(InitiationProcess.Name, readings, options, takesDetectionLimit: true);
        plan.RequireStarts();
        histories = new OnsetHistories(plan.Readings, plan.Levels);
        onset = new OnsetEstimate(histories, options.Onset ?? OnsetEstimate.Laws[0]);
        if (histories.Spans.Length < 2
            || !(histories.Diffusion * histories.Spans.Average() > 1e-18 * histories.Wears.Average(wear => wear * wear)))
        {
            throw new NotEstimableException(
                $"The onset can be estimated, as {onset.Spec}, but not the wear after it: that needs two steps that differ after a unit's "
                + $"first worn reading, and there {(histories.Spans.Length == 1 ? "is" : "are")} "
                + $"{Words.Count(histories.Spans.Length, "step")}. Add later readings.");
        }
    }

    /// <summary>The published estimate alone, which is cheap.</summary>
    public WearProcess TwoStageModel => WearModels.Create(Start().Template);

    public Fit<WearProcess> Fit()
    {
        Coordinates coordinates = Start();
        double degrees = Math.Max(1, Math.Min(histories.Spans.Length, histories.Windows.Length) - 1);
        if (plan.Options.Method == FitMethod.TwoStage)
        {
            double[] errors = [histories.DriftError / coordinates.Parameters[0].Unit, histories.DiffusionError / (2 * histories.Diffusion)];
            Matrix<double> covariance =
                Matrix<double>.Build.DenseOfDiagonalArray([.. errors.Select(error => error * error)]).DiagonalStack(onset.Covariance);
            return plan.Finish(ParameterLaw.Normal(coordinates, coordinates.Origin, covariance, degrees), null, Notes());
        }

        // The search starts so near the maximum that Newton's method alone is enough.
        double LogLikelihood(ModelSpec spec) => histories.LogLikelihood((InitiationProcess)WearModels.Create(spec));
        double atStart = LogLikelihood(coordinates.Template);
        (ParameterLaw law, double top) = coordinates.Parameters.Count == 0 ? (ParameterLaw.Known(coordinates.Template), atStart)
            : plan.Options.Fixed.Count > 0 ? MaximumLikelihood.Fit(coordinates, LogLikelihood, degrees)
            : MaximumLikelihood.Conclude(coordinates, MaximumLikelihood.Loss(coordinates, LogLikelihood), coordinates.Origin, degrees);
        var measure = new Note(
            NoteKind.PointMasses,
            "A quiet reading has a probability here and a density under other processes, so compare this likelihood and AIC only "
            + "with those of other onset laws.");
        return plan.Finish(law, top, [.. Notes(), measure]);
    }

    private Coordinates Start()
    {
        double volatility = Math.Sqrt(histories.Diffusion);
        ModelSpec spec =
            InitiationProcess.WithOnset(plan.Template.With("drift", histories.Drift).With("volatility", volatility), onset.Spec);
        Parameter[] wear =
            [new("drift", Domain.Real, Math.Abs(histories.Drift) + histories.DriftError), new("volatility", Unit: volatility)];
        return new Coordinates(plan.WithFixed(spec), plan.Free([.. wear, .. onset.Coordinates.Parameters]));
    }

    private IEnumerable<Note> Notes()
    {
        if (3 * histories.QuietCount > histories.Windows.Length)
        {
            yield return new Note(
                NoteKind.OnsetExtrapolated,
                $"{histories.QuietCount} of {histories.Windows.Length} units have not begun to wear. The mean life and late quantiles rest "
                + $"on the {onset.Spec.Name} law beyond the data, which the intervals do not cover.");
        }

        if (plan.Survey.BelowLimit.Count > 0)
        {
            yield return new Note(
                NoteKind.LimitAsZero,
                $"{Words.Count(plan.Survey.BelowLimit.Count, "reading")} below the detection limit counted as no wear at all. That is a "
                + "choice, not a censored likelihood: it puts the onset too late by the time that wear takes to reach the limit.");
        }
    }
}

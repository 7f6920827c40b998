using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>A modulated process fitted to readings and the record of their environment.</summary>
internal sealed record EnvironmentFitResult : FitResult
{
    public EnvironmentFitResult(Fit<ModulatedGammaProcess> fit, IReadOnlyList<RegimeRow> states, EnvironmentTally tally)
        : base(fit.Described()) =>
        (States, SwitchCounts, TimeInState) = (states, tally.Switches, tally.Times);

    /// <summary>The part of the log-likelihood that is of the readings, and so compares with that of another wear model.</summary>
    public double WearLoglik => Fit.Evidence.Context.Number(ModulatedFitter.WearLikelihoodKey);

    public IReadOnlyList<RegimeRow> States { get; }

    /// <summary>From each state, by rows, to each.</summary>
    public IReadOnlyList<double[]> SwitchCounts { get; }

    public IReadOnlyList<double> TimeInState { get; }

    public override Document Describe() => new(
        $"Fit of a {Description}",
        $"Fitted {Article(Description)} to {Words.Count(ReadingCount, "reading")} of {Words.Count(UnitCount, "unit")}, and "
        + $"{Words.Count((long)SwitchCounts.Sum(row => row.Sum()), "switch", "switches")} among {States.Count} states.",
        [
            EnvironmentResult.Table(States, Fit.Evidence.TimeLabel),
            ParameterTable(),
            new Paragraph(
                $"Log-likelihood {Loglik:F3}, of which {WearLoglik:F3} is the readings'. Only that part compares with other wear models."),
        ]);
}

using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Prognosis;

/// <summary>What an analysis may be told beside the readings and the threshold.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The parts of the model's form that are known. The rest is chosen from the data.</summary>
    public ProcessOptions Process { get; init; } = new();

    /// <summary>The costs; without any, no policy is given.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>How far ahead each unit's risk is given; by default the median gap between inspections.</summary>
    public double? Horizon { get; init; }

    /// <summary>The level of all intervals.</summary>
    public double Confidence { get; init; } = 0.95;
}

/// <summary>The main job: from readings to a checked model, the life of a new unit, each unit's risk and the cheapest policy.</summary>
public sealed class Analysis
{
    private Analysis(Readings given, double threshold, AnalysisOptions options)
    {
        Fleet fleet = Fleet.Prepare(given, threshold);
        Readings readings = fleet.Readings;
        (Readings, Threshold) = (readings, threshold);
        var survey = new Survey(readings, options.Process.Direction);
        FailureLevel.Check(new LevelScale(options.Process.NewLevel ?? survey.MeanStart, survey.Direction), threshold);

        // A missing cost is refused before the long work.
        options.Costs.Policies(readsLevels: true);

        var choice = ModelChoice.Of(readings, options.Process);
        Candidates = choice.Candidates;
        Residuals = new ResidualChecks(choice.Best.Model, readings.Thinned(Candidates[0].Options.Stride ?? 1));
        var life = new LifeChecks(choice.Best, fleet);
        Check?[] onLife = [life.Failures(), life.Extrapolation(), life.Agreement(Candidates), life.SecondOpinion(), life.Unusable()];
        Checks = [.. Residuals.Run(), .. onLife.OfType<Check>()];

        // The saved model carries the failed checks on its form, which hold whatever threshold it is later used with.
        IEnumerable<Check> failed =
            Checks.Where(check => !check.Passed && (check.Code == NoteKind.Unusable || !onLife.Contains(check)));
        Best = choice.Best.WithConfidence(options.Confidence).WithNotes(failed.Select(check => check.AsNote()));
        Life = Best.Select(process => process.TimeToReach(threshold));
        Forecast = FleetForecast.Of(Best, fleet.CheckedAgainst(Best), options.Horizon ?? survey.MedianGap);
        Policies = options.Costs.Compare(Best, threshold);
    }

    /// <summary>The readings that were analysed.</summary>
    public Readings Readings { get; }

    /// <summary>The level at which a unit has failed.</summary>
    public double Threshold { get; }

    /// <summary>The chosen model, fitted to all the readings.</summary>
    public Fit<WearProcess> Best { get; }

    /// <summary>Every model that was tried, the best first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>How the chosen model stands up to the data. Read those that did not pass before acting on anything here.</summary>
    public IReadOnlyList<Check> Checks { get; }

    /// <summary>The life of a new unit.</summary>
    public Fit<Lifetime> Life { get; }

    /// <summary>The outlook of each unit in the readings.</summary>
    public FleetForecast Forecast { get; }

    /// <summary>Each policy that the costs allow, the cheapest first.</summary>
    public IReadOnlyList<PolicyAdvice> Policies { get; }

    internal ResidualChecks Residuals { get; }

    /// <summary>Runs the analysis.</summary>
    /// <exception cref="InputException">The threshold, a cost or a reading is wrong.</exception>
    /// <exception cref="NotEstimableException">No model can be fitted to the readings.</exception>
    public static Analysis Of(Readings readings, double threshold, AnalysisOptions? options = null) =>
        new(readings, threshold, options ?? new AnalysisOptions());
}

namespace Wearline.Degradation;

/// <summary>The owner of <see cref="InitiationProcess"/>.</summary>
internal sealed class InitiationKind()
    : FittableProcess($"{InitiationProcess.Name}(drift=1, volatility=0.5, onset=exponential(mean=4))", InitiationProcess.Read)
{
    /// <summary>An analysis tries it if this share of the units start quietly, and at least two, since one may be a slip.</summary>
    private const double QuietShare = 0.15;

    /// <summary>If more than this share of the later steps are nothing too, the gauge is coarse, and that explains the start.</summary>
    private const double LaterTieShare = 0.1;

    public static InitiationKind Instance { get; } = new();

    /// <summary>A reading that is exactly as new has a chance above 0.</summary>
    public override bool HasPointMasses => true;

    public override IEnumerable<ProcessOptions> Rivals(Readings readings, ProcessOptions given) =>
        HasQuietStart(readings) ? [given with { Onset = "exponential" }, given with { Onset = "weibull" }] : [];

    public override string Describe(ProcessOptions options) => TitleOf(new ModelSpec(Name).With("onset", options.Onset));

    public override WearProcess QuickFit(Readings readings, ProcessOptions options) =>
        new InitiationFitter(readings, options).TwoStageModel;

    protected override IEnumerable<Setting> Takes(ProcessOptions options)
    {
        Setting[] always = [OptionId.Onset, OptionId.Stride, Setting.Of(OptionId.Method, FitMethod.TwoStage)];
        return options.Method == FitMethod.Likelihood ? [.. always, OptionId.Fix] : always;
    }

    protected override Fit<WearProcess> Estimate(Readings readings, ProcessOptions options) =>
        new InitiationFitter(readings, options).Fit();

    protected override IEnumerable<string?> OwnFeatures(ModelSpec spec) =>
        ((spec["onset"] as ModelSpec)?.Name ?? spec["onset"]) is string law ? [$"{ModelTitle.Of(law, [])} onset"] : [];

    /// <summary>Whether a fair share of the units stay exactly as new for a while, though equal readings are rare afterwards.</summary>
    private static bool HasQuietStart(Readings readings)
    {
        (int quietUnits, int laterSteps, int laterTies) = (0, 0, 0);
        foreach (UnitReadings unit in readings.Units)
        {
            if (unit.Times[0] > 0 || Enumerable.Range(0, unit.Count).Any(unit.IsBelowLimit))
            {
                return false;
            }

            int quiet = InitiationProcess.QuietReadings(unit, new LevelScale(unit.Values[0]));
            quietUnits += quiet > 1 && unit.Times[quiet - 1] > 0 ? 1 : 0;
            laterSteps += Math.Max(0, unit.Count - 1 - quiet);
            laterTies += Enumerable.Range(1, unit.Count - 1).Count(i => i > quiet && unit.Values[i] == unit.Values[i - 1]);
        }

        return quietUnits >= Math.Max(2, QuietShare * readings.Units.Count) && laterTies <= LaterTieShare * laterSteps;
    }
}

namespace Wearline.Systems;

/// <summary>
/// One of the identical, independent parts of a system. It starts new, and has at each time a score: 0 when up and 1 when down,
/// or something between for a part that is worn.
/// </summary>
public abstract class Component : IDescribed, IHasLifetime
{
    private readonly ModelSpec spec;

    private protected Component(ModelSpec spec) => this.spec = spec;

    /// <summary>The time until the part is first down.</summary>
    public abstract Lifetime TimeToFailure { get; }

    ModelSpec IDescribed.Spec => spec;

    /// <summary>Whether every score is 0 or 1.</summary>
    internal virtual bool IsBinary => true;

    /// <summary>Whether a part that is down can come up again.</summary>
    internal abstract bool IsRepaired { get; }

    /// <summary>A part that is never repaired.</summary>
    public static Component Unrepaired(Lifetime life) =>
        new UnrepairedComponent(life, (life as IDescribed)?.Spec ?? new ModelSpec("custom"));

    /// <summary>A part that fails at a constant rate, and whose repair of mean 1/<paramref name="repairRate"/> has Erlang stages.</summary>
    public static Component Repairable(double failureRate, double repairRate, int repairStages = 1)
    {
        Require.That(repairStages is >= 1 and <= 200, repairStages, "repair_stages", "from 1 to 200");
        ModelSpec spec = Rates("component", ("failure_rate", Require.Positive(failureRate, "failure_rate")), ("repair_rate", repairRate));
        IEnumerable<Jump> repair =
            Enumerable.Range(1, repairStages).Select(i => new Jump(i, (i + 1) % (repairStages + 1), repairStages * repairRate));
        return new MarkovComponent(
            new Generator(repairStages + 1, repair.Prepend(new Jump(0, 1, failureRate))),
            [0, .. Enumerable.Repeat(1.0, repairStages)],
            spec.With("repair_stages", repairStages == 1 ? null : (double)repairStages));
    }

    /// <summary>A part that fails at a constant rate, and whose repair always takes the same time.</summary>
    public static Component WithFixedRepair(double failureRate, double repairTime) =>
        new FixedRepairComponent(Require.Positive(failureRate, "failure_rate"), Require.Positive(repairTime, "repair_time"));

    /// <summary>A part that is new, worn or failed. A repair makes it new.</summary>
    /// <param name="wearRate">From new to worn.</param>
    /// <param name="failureRate">From new to failed.</param>
    /// <param name="wornFailureRate">From worn to failed.</param>
    /// <param name="wornRepairRate">From worn to new.</param>
    /// <param name="repairRate">From failed to new.</param>
    /// <param name="wornScore">How much a worn part counts towards the failure of a system, from 0 to 1.</param>
    public static Component Wearing(
        double wearRate, double failureRate, double wornFailureRate, double wornRepairRate, double repairRate, double wornScore = 0) =>
        new MarkovComponent(
            Generator.FromRows([[0, wearRate, failureRate], [wornRepairRate, 0, wornFailureRate], [repairRate, 0, 0]]),
            [0, Require.Probability(wornScore, "worn_score"), 1],
            Rates(
                "wearing-component", ("wear_rate", wearRate), ("failure_rate", failureRate), ("worn_failure_rate", wornFailureRate),
                ("worn_repair_rate", wornRepairRate), ("repair_rate", repairRate), ("worn_score", wornScore)));

    /// <summary>A part with two modes of failure, the first of which takes a share of them, each with its own rate of repair.</summary>
    public static Component WithTwoModes(double failureRate, double firstShare, double firstRepairRate, double secondRepairRate) =>
        new MarkovComponent(
            Generator.FromRows(
                [[0, firstShare * failureRate, (1 - firstShare) * failureRate], [firstRepairRate, 0, 0], [secondRepairRate, 0, 0]]),
            [0, 1, 1],
            Rates(
                "two-mode-component", ("failure_rate", failureRate), ("first_share", Require.Probability(firstShare, "first_share")),
                ("first_repair_rate", firstRepairRate), ("second_repair_rate", secondRepairRate)));

    /// <summary>A part that follows any Markov chain from its state 0. The diagonal of the rates is not read.</summary>
    public static Component FromRates(IReadOnlyList<IReadOnlyList<double>> rates, IReadOnlyList<double> scores)
    {
        if (scores.Count is < 2 or > 201 || rates.Count != scores.Count || rates.Any(row => row.Count != scores.Count))
        {
            throw new InputException(
                $"rates must be a square matrix of 2 to 201 rows, one for each of the scores; there are {scores.Count}.");
        }

        object[] Row(IReadOnlyList<double> row, int from) =>
            [.. row.Select((rate, to) => to == from ? 0 : Require.NonNegative(rate, "Each rate"))];
        return new MarkovComponent(
            Generator.FromRows(rates),
            [.. scores.Select(score => Require.NonNegative(score, "Each score"))],
            new ModelSpec("markov-component").WithList("rates", rates.Select(Row)).WithList("scores", scores));
    }

    /// <summary>The mean score at a time, which may be infinite. For a part that is up or down, it is the chance of being down.</summary>
    public double MeanScore(double time) => ScoreAt(Checked(time)).Mean;

    /// <summary>The variance of the score at a time.</summary>
    public double ScoreVariance(double time) => ScoreAt(Checked(time)).Variance;

    /// <summary>The covariance of the scores at two times. That of a sum over n parts is n times this.</summary>
    public double ScoreCovariance(double first, double second) =>
        Covariance(Math.Min(Require.NonNegative(first, "The time"), second), Math.Max(first, Require.NonNegative(second, "The time")));

    /// <summary>The score at a time of 0 or more, which may be infinite.</summary>
    internal abstract ScoreMoments ScoreAt(double time);

    /// <summary>The chance of being down as the lower tail, for a part that is up or down.</summary>
    internal virtual Tails Down(double time) => Tails.FromLower(Math.Clamp(MeanScore(time), 0, 1));

    /// <summary>The first time at which the mean score reaches a level; infinite if it peaks or levels off first.</summary>
    internal abstract double FirstReaching(double level);

    private protected abstract double Covariance(double earlier, double later);

    private static double Checked(double time) => Require.That(time >= 0, time, "The time", "0 or more");

    private static ModelSpec Rates(string model, params (string Name, double Value)[] rates) =>
        new(model, [.. rates.Select(rate => KeyValuePair.Create(rate.Name, (object)Require.NonNegative(rate.Value, rate.Name)))]);
}

/// <summary>The mean score of a part at one time, its derivative in time, and the variance of the score.</summary>
internal sealed record ScoreMoments(double Mean, double Slope, double Variance);

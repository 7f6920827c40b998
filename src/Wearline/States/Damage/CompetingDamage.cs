namespace Wearline.States;

/// <summary>
/// Two mechanisms on one unit, which fails by whichever ends first (Paroissin, 2015, section 2.3). Wear goes from none to tolerable,
/// excessive and failed; a crack from none to cracked and failed. Excessive wear multiplies the rate at which cracks start.
/// </summary>
public sealed class CompetingDamage : IInspectable
{
    internal static readonly string[] ParameterNames =
        ["wear_onset", "wear_excess", "wear_failure", "crack_onset", "crack_failure", "coupling"];

    /// <summary>The levels of wear and crack in each state, as two digits. The working states come first.</summary>
    internal static readonly StateNames States = new(["00", "10", "20", "02", "12", "22", "30", "32", "03", "13", "23"]);

    /// <summary>Each move, with the parameters whose product is its rate.</summary>
    internal static readonly (int From, int To, int[] Factors)[] Moves =
    [
        Move("00", "10", 0), Move("10", "20", 1), Move("20", "30", 2),
        Move("02", "12", 0), Move("12", "22", 1), Move("22", "32", 2),
        Move("00", "02", 3), Move("10", "12", 3), Move("20", "22", 3, 5),
        Move("02", "03", 4), Move("12", "13", 4), Move("22", "23", 4),
    ];

    private const int WorkingStates = 6;

    private Lifetime? life;

    /// <summary>A pair of mechanisms.</summary>
    /// <param name="wear">Three stages.</param>
    /// <param name="crack">Two stages.</param>
    /// <param name="coupling">The factor on the first rate of cracking once wear is excessive; 1 for independence.</param>
    public CompetingDamage(StagedDamage wear, StagedDamage crack, double coupling = 1)
    {
        Require.That(wear.Rates.Count == 3, wear.Rates.Count, "The number of stages of wear", "3");
        Require.That(crack.Rates.Count == 2, crack.Rates.Count, "The number of stages of cracking", "2");
        (Wear, Crack, Coupling) = (new StagedDamage(wear.Rates), new StagedDamage(crack.Rates), Require.NonNegative(coupling, "coupling"));
    }

    /// <summary>The mechanism with a tolerance, on its own.</summary>
    public StagedDamage Wear { get; }

    /// <summary>The mechanism without one, on its own.</summary>
    public StagedDamage Crack { get; }

    /// <summary>The factor on the rate at which cracks start, once wear is excessive.</summary>
    public double Coupling { get; }

    /// <summary>The time between inspections, each of which renews a unit with excessive wear or a crack; infinite for none.</summary>
    public double Period { get; private init; } = double.PositiveInfinity;

    /// <summary>The time to the first failure by either mechanism.</summary>
    public Lifetime TimeToFailure => life ??= ChainLifetime.Of(
        Generator,
        0,
        state => state >= WorkingStates,
        new PeriodicRenewal(Period, state => States[state].Contains('2', StringComparison.Ordinal)));

    ModelSpec IDescribed.Spec =>
        new ModelSpec("competing-damage", [.. ParameterNames.Zip(Parameters, (name, value) => KeyValuePair.Create(name, (object)value))])
            .With("period", double.IsFinite(Period) ? Period : null);

    internal double[] Parameters => [.. Wear.Rates, .. Crack.Rates, Coupling];

    private Generator Generator => new(
        States.Count,
        Moves.Select(move => new Jump(move.From, move.To, move.Factors.Aggregate(1.0, (rate, i) => rate * Parameters[i]))));

    /// <summary>Fits the five rates and, if the mechanisms are <paramref name="dependent"/>, the coupling.</summary>
    /// <exception cref="NotEstimableException">The records cannot identify a parameter; the message names it.</exception>
    public static Fit<CompetingDamage> Fit(IEnumerable<DamageRecord> records, bool dependent = false) =>
        DamageFitter.Pair([.. records], dependent).Fit<CompetingDamage>();

    /// <summary>
    /// The chance of a record's levels at its age, or their density if it is a failure, for a unit that is never renewed.
    /// </summary>
    public double Likelihood(DamageRecord record)
    {
        int state = record.Fault is string fault ? throw new InputException($"In this record, {fault}") : StateOf(record);
        Generator chain = Generator;
        double[] law = chain.Transition(record.Age)[0];
        return state < WorkingStates ? law[state] : chain.Jumps.Where(jump => jump.To == state).Sum(jump => law[jump.From] * jump.Rate);
    }

    /// <summary>The same mechanisms under periodic inspection. A renewal resets both.</summary>
    public CompetingDamage InspectedEvery(double period) => new(Wear, Crack, Coupling) { Period = PeriodicRenewal.CheckPeriod(period) };

    IInspectable IInspectable.Inspected(double period, IReadOnlyList<string> renewed) => renewed.Count == 0
        ? InspectedEvery(period)
        : throw new InputException(
            $"An inspection renews excessive wear and any crack in a competing-damage model. Drop {OptionId.Renew}.");

    internal static int StateOf(DamageRecord record) => Array.IndexOf(States.Names, $"{(int)record.Wear}{(int)record.Crack}");

    internal static CompetingDamage From(double[] parameters) =>
        new(new StagedDamage(parameters[..3]), new StagedDamage(parameters[3..5]), parameters[5]);

    internal static CompetingDamage Read(SpecReader spec) =>
        From(Array.ConvertAll(ParameterNames, name => Require.NonNegative(spec.Number(name, name == "coupling" ? 1 : null), name)))
            .InspectedEvery(spec.Number("period", double.PositiveInfinity));

    private static (int From, int To, int[] Factors) Move(string from, string to, params int[] factors) =>
        (Array.IndexOf(States.Names, from), Array.IndexOf(States.Names, to), factors);
}

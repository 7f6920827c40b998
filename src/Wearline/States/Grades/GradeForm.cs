namespace Wearline.States;

/// <summary>All of a <see cref="GradeChain"/> but its rates and slopes.</summary>
internal sealed record GradeForm(TransitionGraph Graph, int Start, ulong Failed)
{
    public const string GrowthName = "growth";

    public string[] Covariates { get; init; } = [];

    public Effect[] Effects { get; init; } = [];

    /// <summary>The covariates to which the baseline rates refer.</summary>
    public double[] Origin { get; init; } = [];

    /// <summary>The covariates of the unit that the model describes.</summary>
    public double[] Use { get; init; } = [];

    public double Period { get; init; } = double.PositiveInfinity;

    /// <summary>The states that a periodic inspection renews.</summary>
    public ulong Renewed { get; init; }

    /// <summary>Where all rates grow with time, the time at which they have their stated values; else null.</summary>
    public double? ReferenceTime { get; init; }

    /// <summary>The equal stages in which each working grade is passed; with 1, a stay has no memory.</summary>
    public int Stages { get; init; } = 1;

    /// <summary>The grades in whose early stages a fleet was first seen more often than in the late ones, or less often.</summary>
    public int[] Skewed { get; init; } = [];

    /// <summary>Whether the chain is a plain Markov chain in the records' own time.</summary>
    public bool IsSteady => ReferenceTime is null && Stages == 1;

    /// <summary>Whether that time is a year of the calendar, so that nothing says when a unit was new.</summary>
    public bool IsOnCalendar { get; init; }

    public StateNames States => Graph.States;

    /// <summary>The rate of each transition, then the slope of each effect, and last any growth or skews.</summary>
    public string[] ParameterNames =>
    [
        .. Enumerable.Range(0, Graph.Count).Select(move => RateName(States, Graph.From[move], Graph.To[move])),
        .. Effects.Select(effect => SlopeName(Covariates[effect.Covariate], effect.Transition)),
        .. ReferenceTime is null ? [] : (string[])[GrowthName],
        .. Skewed.Select(grade => $"skew_{States[grade]}"),
    ];

    public static GradeForm Read(SpecReader spec)
    {
        var states = new StateNames(StateNames.Read(spec, "states"));
        int[] cells = [.. Enumerable.Range(0, states.Count * states.Count)
            .Where(cell => cell % (states.Count + 1) != 0 && spec.Has(RateName(states, cell / states.Count, cell % states.Count)))];
        var graph = new TransitionGraph(
            states, Array.ConvertAll(cells, cell => cell / states.Count), Array.ConvertAll(cells, cell => cell % states.Count));
        ulong Set(string list) => states.SetOf(StateNames.Read(spec, list), list);
        string[] covariates = spec.List<string>("covariates");
        Require.That(Set("new") == 0 || StateNames.IsSingle(Set("new")), StateNames.Read(spec, "new").Length, "The length of new", "1");
        var form = new GradeForm(
            graph, Set("new") == 0 ? 0 : StateNames.First(Set("new")), Set("failed") is var set and > 0 ? set : graph.UsualFailures)
        {
            ReferenceTime = spec.Has(GrowthName) ? Require.Finite(spec.Number("reference_time", 0), "reference_time") : null,
            IsOnCalendar = spec.Has(GrowthName) && spec.Word("time", "age") == "calendar",
            Covariates = covariates,
            Origin = CovariateScale.ReadValues(spec, "origin", covariates.Length),
            Use = CovariateScale.ReadValues(spec, "use", covariates.Length),
        };
        double stages = spec.Number("stages", 1);
        bool isAllowed = stages == 1 || (double.IsInteger(stages) && stages is > 1 and <= StateNames.Most && covariates.Length == 0
            && form.ReferenceTime is null);
        form = form with { Stages = (int)Require.That(isAllowed, stages, "stages", "a whole number, and 1 with covariates or growth") };
        form = form with { Skewed = [.. states.Members(states.All).Where(grade => stages > 1 && spec.Has($"skew_{states[grade]}"))] };
        IEnumerable<Effect> effects = Effect.All(graph.Count, covariates.Length);
        return form.Inspected(spec.Number("period", double.PositiveInfinity), Set("renew")) with
        {
            Effects = [.. effects.Where(effect => spec.Has(form.SlopeName(covariates[effect.Covariate], effect.Transition)))],
        };
    }

    public GradeForm Inspected(double period, ulong renewed)
    {
        if (PeriodicRenewal.CheckPeriod(period) < double.PositiveInfinity && (renewed == 0 || (renewed & Failed) != 0))
        {
            throw new InputException(
                $"Say which grades an inspection renews ({OptionId.Renew}, or renew=[...]), among {States.Show(States.All & ~Failed)}.");
        }

        if (double.IsFinite(period) && !IsSteady)
        {
            throw new InputException($"Periodic renewal needs constant rates. Fit the chain without {OptionId.Ageing}.");
        }

        return this with { Period = period, Renewed = renewed };
    }

    public ModelSpec Spec(double[] parameters)
    {
        string[] names = ParameterNames;
        if (names.Distinct().Count() < names.Length)
        {
            throw new InputException($"The underscores in the states {States} make two transitions look alike. Rename a state.");
        }

        ModelSpec spec = new ModelSpec("grade-chain", [.. names.Select((name, i) => KeyValuePair.Create(name, (object)parameters[i]))])
            .With("states", States.Write(States.All)).With("new", States.Write(StateNames.Bit(Start))).With("failed", States.Write(Failed));
        spec = Covariates.Length == 0 ? spec : spec.WithList("covariates", Covariates).WithList("use", Use);
        spec = Array.TrueForAll(Origin, value => value == 0) ? spec : spec.WithList("origin", Origin);
        spec = spec.With("reference_time", ReferenceTime).With("time", IsOnCalendar ? "calendar" : null)
            .With("stages", Stages > 1 ? (double)Stages : null);
        return double.IsFinite(Period) ? spec.With("period", Period).With("renew", States.Write(Renewed)) : spec;
    }

    public string SlopeName(string covariate, int move) => $"beta_{covariate}_{States[Graph.From[move]]}_{States[Graph.To[move]]}";

    private static string RateName(StateNames states, int from, int to) => $"rate_{states[from]}_{states[to]}";
}

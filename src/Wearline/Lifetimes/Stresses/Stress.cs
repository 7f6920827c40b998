namespace Wearline.Degradation;

/// <summary>The stresses of a process, their effects, and the conditions under which a new unit is taken to work.</summary>
internal sealed class Stress(StressFactor[] factors, double[] effects, Condition[] use, StressAction action)
{
    private readonly StressFactor[] factors = factors;
    private readonly double[] effects = effects;

    public StressAction Action => action;

    public IReadOnlyList<StressFactor> Factors => factors;

    public IReadOnlyList<Condition> Use => use;

    /// <summary>Reads <c>stress=[arrhenius(name=celsius, reference=80, use=40)], celsius_effect=0.7, stress_acts_on=clock</c>.</summary>
    public static Stress? Read(SpecReader spec)
    {
        (StressFactor Factor, Condition Use)[] terms = Array.ConvertAll(spec.List<ModelSpec>("stress"), ReadTerm);
        return terms.Length == 0 ? null : new Stress(
            [.. terms.Select(term => term.Factor)],
            [.. terms.Select(term => Require.Finite(spec.Number(term.Factor.EffectName), term.Factor.EffectName))],
            [.. terms.Select(term => term.Use)],
            spec.Choice("stress_acts_on", StressAction.Clock));
    }

    /// <summary>Such as "celsius and load on the clock".</summary>
    public static string Title(IEnumerable<string> names, string action) => $"{Words.List(names)} on the {action}";

    /// <summary>The same for a model's spec; null if it has no stress.</summary>
    public static string? TitleIn(ModelSpec spec) => spec["stress"] is object[] terms
        ? Title(terms.OfType<ModelSpec>().Select(term => $"{term["name"]}"), $"{spec["stress_acts_on"] ?? "clock"}")
        : null;

    public static Stress WithUse(Stress? stress, IReadOnlyList<Condition> conditions)
    {
        string[] names = [.. stress?.factors.Select(factor => factor.Name) ?? []];
        bool Names(Condition condition, string name) => condition.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        Condition? stranger = conditions.FirstOrDefault(condition => !names.Any(name => Names(condition, name)));
        if (stress is null || stranger is not null)
        {
            string known = names.Length == 0 ? "It was fitted without any" : $"It has {Words.List(names)}";
            throw new InputException($"The model has no stress or covariate named '{stranger?.Name}'. {known}.");
        }

        Condition Changed(Condition old) =>
            conditions.LastOrDefault(condition => Names(condition, old.Name)) is { } given
                ? new(old.Name, given.Values, given.Changes)
                : old;
        return new Stress(stress.factors, stress.effects, [.. stress.Use.Select(Changed)], stress.Action);
    }

    public ModelSpec Write(ModelSpec spec)
    {
        ModelSpec Term(StressFactor factor, Condition condition)
        {
            ModelSpec term = new ModelSpec(Words.Of(factor.Link)).With("name", factor.Name).With("reference", factor.Reference);
            return condition.Changes.Length == 0
                ? term.With("use", condition.Constant)
                : term.WithList("profile", condition.Values).WithList("changes", condition.Changes);
        }

        spec = spec.WithList("stress", factors.Zip(use, Term)).With("stress_acts_on", Words.Of(action));
        return factors.Zip(effects).Aggregate(spec, (sofar, term) => sofar.With(term.First.EffectName, term.Second));
    }

    /// <summary>How many times faster than at the reference a unit wears, given the stress of each factor.</summary>
    public double Acceleration(Func<int, double> stressOf)
    {
        double log = 0;
        for (int k = 0; k < factors.Length; k++)
        {
            log += effects[k] * (factors[k].Straighten(stressOf(k)) - factors[k].Straighten(factors[k].Reference ?? 0));
        }

        return Math.Exp(log);
    }

    /// <summary>The age at the reference stresses that a unit has lived, under a profile of each factor.</summary>
    public PiecewiseClock ExposureUnder(IReadOnlyList<Condition> profiles)
    {
        double[] ages = Condition.AgesOfChange(profiles);
        return new PiecewiseClock(ages, [.. ages.Prepend(0).Select(age => Acceleration(k => profiles[k].At(age)))]);
    }

    private static (StressFactor Factor, Condition Use) ReadTerm(ModelSpec term)
    {
        var reader = new SpecReader(term);
        double reference = reader.Number("reference");
        var factor = new StressFactor(reader.Word("name"), Words.Parse<StressLink>(term.Name, "A stress's link")) { Reference = reference };
        Condition use = reader.Has("profile")
            ? new Condition(factor.Name, reader.List<double>("profile"), reader.List<double>("changes"))
            : new Condition(factor.Name, reader.Number("use", reference));
        reader.RefuseUnknown();
        return (factor, use);
    }
}

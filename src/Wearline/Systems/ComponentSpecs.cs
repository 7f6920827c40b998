using Wearline.States;

namespace Wearline.Systems;

/// <summary>Components from their specs, and from other models.</summary>
internal static class ComponentSpecs
{
    public static Component ReadBinary(SpecReader spec) => spec.Has("repair_time")
        ? Component.WithFixedRepair(spec.Number("failure_rate"), spec.Number("repair_time"))
        : Component.Repairable(spec.Number("failure_rate"), spec.Number("repair_rate", 0), Whole(spec, "repair_stages", 1));

    public static Component ReadWearing(SpecReader spec) => Component.Wearing(
        spec.Number("wear_rate"), spec.Number("failure_rate", 0), spec.Number("worn_failure_rate"), spec.Number("worn_repair_rate", 0),
        spec.Number("repair_rate", 0), spec.Number("worn_score", 0));

    public static Component ReadTwoModes(SpecReader spec) => Component.WithTwoModes(
        spec.Number("failure_rate"), spec.Number("first_share"), spec.Number("first_repair_rate"), spec.Number("second_repair_rate"));

    public static Component ReadMarkov(SpecReader spec)
    {
        static double[] Row(object[] row) => row.All(rate => rate is double)
            ? [.. row.Cast<double>()]
            : throw new InputException($"Each row of rates must hold numbers; got {ModelSpec.Show(row)}.");
        return Component.FromRates(Array.ConvertAll(spec.List<object[]>("rates"), Row), spec.List<double>("scores"));
    }

    /// <summary>Any model with a time to failure. A grade chain keeps its repairs, and counts as down in its failed grades.</summary>
    public static Component Of(object model) => model switch
    {
        Component component => component,
        GradeChain { Form: { Period: double.PositiveInfinity, IsSteady: true } } chain => FromGrades(chain),
        IDescribed described when (model as Lifetime ?? (model as IHasLifetime)?.TimeToFailure) is Lifetime life =>
            new UnrepairedComponent(life, described.Spec),
        _ => throw new InputException(
            "A system needs a part with a time to failure of its own, such as 'component(failure_rate=0.01, repair_rate=0.5)', "
            + "a lifetime law or a grade chain."),
    };

    public static int Whole(SpecReader spec, string name, int? fallback = null)
    {
        double value = spec.Number(name, fallback);
        return (int)Require.That(value == (int)value, value, name, "a whole number");
    }

    // The new grade changes places with state 0.
    private static MarkovComponent FromGrades(GradeChain chain)
    {
        int start = chain.Form.Start;
        int Swap(int state) => state == start ? 0 : state == 0 ? start : state;
        return new MarkovComponent(
            new Generator(chain.States.Count, chain.Generator.Jumps.Select(jump => new Jump(Swap(jump.From), Swap(jump.To), jump.Rate))),
            [.. chain.States.Select((_, state) => StateNames.Holds(chain.Form.Failed, Swap(state)) ? 1.0 : 0)],
            ((IDescribed)chain).Spec);
    }
}

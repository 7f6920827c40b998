namespace Wearline.Degradation;

/// <summary>A start and a rate, added to the fleet's.</summary>
internal readonly record struct GroupOffset(double Start, double Rate);

/// <summary>How the groups at one depth of nesting, such as circuits, depart from what holds them.</summary>
/// <param name="Column">The column that names them.</param>
/// <param name="Sd">How far such groups scatter, which is all that is known of one that the fit did not see.</param>
/// <param name="Known">The offset of each group that it saw, by the names from the outermost group to this one.</param>
internal sealed record GroupEffects(string Column, GroupOffset Sd, IReadOnlyDictionary<string, GroupOffset> Known)
{
    public static GroupEffects Read(ModelSpec term)
    {
        var spec = new SpecReader(term);
        (string[] names, double[] starts, double[] rates) =
            (spec.List<string>("names"), spec.List<double>("starts"), spec.List<double>("rates"));
        if (starts.Length != names.Length || rates.Length != names.Length || names.Distinct().Count() != names.Length)
        {
            throw new InputException("A group needs distinct names=, with as many starts= and rates=.");
        }

        var effects = new GroupEffects(
            spec.Word("column"),
            new GroupOffset(
                Require.NonNegative(spec.Number("start_sd", 0), "start_sd"), Require.NonNegative(spec.Number("rate_sd"), "rate_sd")),
            names.Index().ToDictionary(name => name.Item, name => new GroupOffset(starts[name.Index], rates[name.Index])));
        spec.RefuseUnknown();
        return effects;
    }

    public ModelSpec Write() => new ModelSpec("group")
        .With("column", Column)
        .With("start_sd", Sd.Start)
        .With("rate_sd", Sd.Rate)
        .WithList("names", Known.Keys)
        .WithList("starts", Known.Values.Select(offset => offset.Start))
        .WithList("rates", Known.Values.Select(offset => offset.Rate));
}

namespace Wearline.Lifetimes;

/// <summary>The life of a unit that fails by the first of several independent modes. Mode k's arguments end in _k.</summary>
internal sealed class CompetingModes : Lifetime, IDescribed
{
    public const string Name = "competing-modes";

    private readonly string[] modes;
    private readonly ModelSpec[] laws;
    private readonly Lifetime first;

    public CompetingModes(string[] modes, ModelSpec[] laws)
    {
        Require.That(laws.Length > 0 && laws.Length == modes.Length, laws.Length, "The number of laws", "that of the modes, 1 or more");
        (this.modes, this.laws) = (modes, laws);
        first = laws.Select(LifetimeLaws.Create).Aggregate(FirstOfTwo.Of);
    }

    public ModelSpec Spec => new(
        Name,
        [
            new("modes", modes.Cast<object>().ToArray()),
            new("laws", laws.Select(law => (object)law.Name).ToArray()),
            .. laws.SelectMany((law, k) => law.Arguments.Select(pair => KeyValuePair.Create(ArgumentName(pair.Key, k), pair.Value))),
        ]);

    protected internal override double TypicalTime => first.TypicalTime;

    internal override IEnumerable<double> Kinks => first.Kinks;

    public static string ArgumentName(string name, int mode) => FormattableString.Invariant($"{name}_{mode + 1}");

    public static CompetingModes Read(SpecReader spec)
    {
        ModelSpec Law(string name, int mode)
        {
            ModelKind kind = LifetimeLaws.All.FirstOrDefault(one => one.Name == name && LifetimeModels.Names.Contains(name))
                ?? throw new InputException($"{Name}: each of the laws must be {Words.List(LifetimeModels.Names, 20, "or")}; got {name}.");
            return ExpressionParser.Parse(kind.Example).Arguments
                .Aggregate(new ModelSpec(name), (law, pair) => law.With(pair.Key, spec.Number(ArgumentName(pair.Key, mode))));
        }

        return new CompetingModes(spec.List<string>("modes"), [.. spec.List<string>("laws").Select(Law)]);
    }

    protected override Tails TailsAt(double time) => first.Tails(time);

    protected override double LogDensityAt(double time) => first.LogDensity(time);

    protected override double HazardAt(double time) => first.Hazard(time);
}

using System.Reflection;

namespace Wearline.Degradation;

/// <summary>
/// The owner of one <see cref="Degradation.Trend"/>: its clock, its parameters, its title, its simpler form and the options that it
/// takes. Expressions, model files, fits, titles and the choice of model all ask it, and know no trend by name.
/// </summary>
internal abstract class TrendShape
{
    /// <summary>In the order of the enum, which names each one's owner.</summary>
    public static IReadOnlyList<TrendShape> All { get; } = [.. Enum.GetValues<Trend>().Select(OwnerOf)];

    public Trend Trend { get; private set; }

    /// <summary>As it stands in a model's title, such as "a power trend"; null if that does not mention it.</summary>
    public abstract string? Title { get; }

    /// <summary>
    /// The argument by which a spec shows that it has this trend. Its clock always writes it, and no earlier trend has it.
    /// </summary>
    public abstract string? Marker { get; }

    /// <summary>The options that mean something with this trend only.</summary>
    public virtual IReadOnlyList<OptionId> Takes => [];

    /// <summary>What is left of it when the readings put a parameter at 0; null if that cannot happen.</summary>
    public virtual Simplification? Simpler => null;

    /// <summary>Whether it has a few parameters that a likelihood can estimate. If not, it needs a fitter of its own.</summary>
    public virtual bool IsParametric => true;

    /// <summary>Whether an analysis tries it unasked.</summary>
    public virtual bool IsSearched => false;

    public static TrendShape Of(Trend trend) => All.FirstOrDefault(shape => shape.Trend == trend)
        ?? throw new InputException($"{OptionId.Trend} must be {Words.List(All.Select(shape => Words.Of(shape.Trend)), 20, "or")}.");

    /// <summary>The trend that the options name or imply; null if they leave it open.</summary>
    public static TrendShape? AskedBy(ProcessOptions options) =>
        options.Trend is Trend trend ? Of(trend) : All.LastOrDefault(shape => shape.IsImpliedBy(options));

    /// <summary>What a process takes if it takes every parametric trend.</summary>
    public static IEnumerable<Setting> Settings(ProcessOptions options) =>
    [
        .. All.Where(shape => shape.IsParametric).Select(shape => Setting.Of(OptionId.Trend, shape.Trend)),
        .. (AskedBy(options)?.Takes ?? []).Select(option => new Setting(option)),
    ];

    /// <summary>Refuses an option that belongs to another trend than the one asked for.</summary>
    public static void RefuseStrayOptions(ProcessOptions options)
    {
        foreach (Setting given in options.Outside([.. Settings(options)]))
        {
            string[] owners = [.. All.Where(shape => shape.Takes.Contains(given.Option)).Select(shape => Words.Of(shape.Trend))];
            if (owners.Length > 0)
            {
                throw new InputException($"{given} is for {OptionId.Trend} {Words.List(owners, last: "or")}. Drop it, or fit that trend.");
            }
        }
    }

    /// <summary>The clock of a spec: that of its trend= if it has one, and else of the last trend whose marker it holds.</summary>
    public static Clock ReadClock(SpecReader spec)
    {
        TrendShape? marked = All.LastOrDefault(shape => shape.Marker is string marker && spec.Peek(marker));
        return Of(spec.Choice("trend", marked?.Trend ?? Trend.Linear)).Read(spec);
    }

    /// <summary>The title of a spec's trend.</summary>
    public static string? TitleIn(ModelSpec spec) => All.LastOrDefault(shape => shape.ShowsIn(spec))?.Title;

    /// <summary>Its clock, from the arguments that <see cref="Clock.Write"/> writes.</summary>
    public abstract Clock Read(SpecReader spec);

    /// <summary>The plan with this trend's parameters, each at the value from which a search should start.</summary>
    public abstract FitPlan AddTo(FitPlan plan);

    /// <summary>Whether options that name no trend make sense with this one only.</summary>
    protected virtual bool IsImpliedBy(ProcessOptions options) => false;

    protected virtual bool ShowsIn(ModelSpec spec) => Marker is string marker && spec[marker] is not null;

    private static TrendShape OwnerOf(Trend trend)
    {
        TrendShape shape = typeof(Trend).GetField($"{trend}")?.GetCustomAttribute<ShapeAttribute>()?.Create()
            ?? throw new InvalidOperationException($"Trend.{trend} needs a [Shape<...>] that names its owner.");
        shape.Trend = trend;
        return shape;
    }
}

/// <summary>Ties a member of <see cref="Trend"/> to its owner.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal abstract class ShapeAttribute : Attribute
{
    public abstract TrendShape Create();
}

/// <inheritdoc/>
internal sealed class ShapeAttribute<TShape> : ShapeAttribute
    where TShape : TrendShape, new()
{
    public override TrendShape Create() => new TShape();
}

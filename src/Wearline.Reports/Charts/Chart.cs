namespace Wearline.Reports;

/// <summary>A chart as data. Series are drawn in order, so bands come first.</summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Series> Series);

/// <summary>An axis. Its range is that of the series unless given.</summary>
internal sealed record ChartAxis(string Label, double? Min = null, double? Max = null)
{
    public bool Logarithmic { get; init; }

    /// <summary>The text of a tick; by default the number.</summary>
    public Func<double, string>? Format { get; init; }

    /// <summary>Where the ticks go; by default at round numbers.</summary>
    public IReadOnlyList<double>? Ticks { get; init; }

    public static ChartAxis Share(string label, double? max = 1) =>
        new(label, 0, max) { Format = share => Words.Percent(Math.Round(share, 9)) };
}

internal enum Mark
{
    Line,
    ThinLine,
    Dashed,

    /// <summary>A staircase that holds each value until the next x.</summary>
    Steps,
    Points,

    /// <summary>Small points, for many.</summary>
    Dots,

    /// <summary>The area between <see cref="Series.Y"/> and <see cref="Series.Upper"/>.</summary>
    Band,

    /// <summary>A column at each x, from <see cref="Series.Y"/> to <see cref="Series.Upper"/> or, without that, from 0 to Y.</summary>
    Bars,

    /// <summary>A dashed line across the chart at each y.</summary>
    Horizontal,

    /// <summary>A dashed line up the chart at each x.</summary>
    Vertical,
}

/// <summary>Colours that stay apart for colour-blind readers (Okabe and Ito).</summary>
internal enum Tone
{
    Blue,
    Red,
    Green,
    Orange,
    Purple,
    Sky,
    Grey,
    Black,
}

/// <summary>One thing drawn. An empty name keeps it out of the legend, and series that share a name share an entry.</summary>
internal sealed record Series(
    string Name, Mark Mark, Tone Tone, IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double>? Upper = null)
{
    /// <summary>The colour of one of several like series, by its place among them.</summary>
    public static Tone ToneOf(int place) =>
        new[] { Tone.Blue, Tone.Orange, Tone.Red, Tone.Purple, Tone.Green, Tone.Sky, Tone.Grey }[place % 7];

    public static Series Horizontal(string name, double y, Tone tone = Tone.Red) => new(name, Mark.Horizontal, tone, [double.NaN], [y]);

    public static Series Vertical(string name, double x, Tone tone = Tone.Green) => new(name, Mark.Vertical, tone, [x], [double.NaN]);

    /// <summary>A curve of estimates, over its confidence band where it has one.</summary>
    public static IEnumerable<Series> Curve(
        string name, IReadOnlyList<double> x, IReadOnlyList<Estimate> y, double confidence, Tone tone = Tone.Blue)
    {
        if (y.Any(point => point.Lower is not null))
        {
            yield return new(
                Phrases.IntervalHeader(confidence),
                Mark.Band,
                tone,
                x,
                [.. y.Select(e => e.Lower ?? e.Value)],
                [.. y.Select(e => e.Upper ?? e.Value)]);
        }

        yield return new(name, Mark.Line, tone, x, [.. y.Select(point => point.Value)]);
    }
}

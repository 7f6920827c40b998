using Wearline.Numerics;
using Wearline.Systems;

namespace Wearline.Reports;

/// <summary>A system at one time, and the chance that one of its parts is down then.</summary>
internal sealed record AvailabilityPoint(double Time, Estimate Availability, Estimate Unavailability, double PartDown);

/// <summary>When the chance of being down rises from the level to 1 less the level.</summary>
internal sealed record WindowEstimate(double Level, Estimate From, Estimate To, Estimate Width);

/// <summary>The availability of a redundant system over time, and its zero-one window.</summary>
internal sealed class AvailabilityResult(Fit<RedundantSystem> system, Func<double[], AvailabilityPoint[]> curve) : IResult
{
    public string Expression => system.Spec.ToString();

    public required IReadOnlyList<AvailabilityPoint> At { get; init; }

    public required AvailabilityPoint LongRun { get; init; }

    public required WindowEstimate Window { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    private string? Label => system.Evidence.TimeLabel;

    private string LongRunShare =>
        LongRun.Unavailability.Value is var down and < 0.5
            ? $"{Words.Number(100 * down, 3)} %"
            : Words.Percent(LongRun.Unavailability.Value);

    public Document Describe() => new(
        "Availability of a redundant system",
        $"For {system.Model.Structure}: {WindowSentence()} In the long run it is down {LongRunShare} of the time.",
        [
            new TextTable(
                [Label ?? "time", "availability", "unavailability", Phrases.IntervalHeader(system.Confidence), "one part down"],
                [.. At.Append(LongRun).Select(point => new[]
                {
                    double.IsFinite(point.Time) ? Words.Number(point.Time, 10) : "long run", Words.Number(point.Availability.Value, 6),
                    Phrases.Number(point.Unavailability.Value), Phrases.Range(point.Unavailability), Phrases.Number(point.PartDown),
                })]).WithoutEmptyColumns(),
            new Figure(Draw),
        ]);

    private string WindowSentence()
    {
        (string low, string high) = (Words.Percent(Window.Level), Words.Percent(1 - Window.Level));
        return !double.IsFinite(Window.From.Value) ? $"the chance of being down does not rise to {low}."
            : $"the chance of being down reaches {low} at {Phrases.Time(Window.From, Label)}" + (double.IsFinite(Window.To.Value)
                ? $" and {high} at {Phrases.Time(Window.To, Label)}, a window of {Words.Number(Window.Width.Value)}."
                : $", and does not rise to {high}.");
    }

    private Chart Draw()
    {
        double end = double.IsFinite(Window.To.Value) && Window.To.Value > 0
            ? 1.5 * Window.To.Value
            : Math.Max(At.Max(point => point.Time), 1e-9);
        double[] times = Grid.Linear(0, end, 121);
        Estimate[] down = [.. curve(times).Select(point => point.Unavailability)];
        return new Chart(
            "Chance that the system is down",
            new ChartAxis(Label ?? "time", 0, end),
            new ChartAxis("down", 0) { Format = share => Words.Number(share) },
            [
                .. Series.Curve("system", times, down, system.Confidence),
                .. new[] { Window.From.Value, Window.To.Value }.Where(time => time < end).Select(time => Series.Vertical("window", time)),
            ]);
    }
}

using Wearline.Maintenance;

namespace Wearline.Reports;

/// <summary>An adaptive rule as a planner looks it up: by the level just read and the unit's age.</summary>
internal static class RuleCharts
{
    public static Block[] Of(IReadOnlyList<RuleStep> steps, string? timeLabel, string valueLabel)
    {
        IGrouping<double, RuleStep>[] ages = [.. steps.GroupBy(step => step.Age)];
        double[] levels = [.. ages[0].Select(step => step.Level).Reverse().Where((_, i) => i % 2 == 1).Reverse()];
        string Cell(IEnumerable<RuleStep> age, double level) => age.FirstOrDefault(step => step.Level == level) switch
        {
            null => "-",
            { Wait: 0 } => "replace now",
            var step => $"{Words.Of(step.Action)} in {Words.Number(step.Wait, 2)}",
        };
        return
        [
            new Figure(() => Waits(ages, timeLabel, valueLabel)),
            new TextTable(
                [$"{valueLabel} read", .. ages.Select(age => $"at age {Words.Number(age.Key)}")],
                [.. levels.Select(level => (string[])[Words.Number(level, 3), .. ages.Select(age => Cell(age, level))])]),
        ];
    }

    private static Chart Waits(IGrouping<double, RuleStep>[] ages, string? timeLabel, string valueLabel)
    {
        Tone[] tones = [Tone.Blue, Tone.Orange, Tone.Green, Tone.Purple];
        static Series Draw(string name, Mark mark, Tone tone, IEnumerable<RuleStep> steps) =>
            new(name, mark, tone, [.. steps.Select(step => step.Level)], [.. steps.Select(step => step.Wait)]);
        return new Chart(
            "After a reading: the time until the next inspection or, at a dot, the replacement",
            new ChartAxis($"{valueLabel} read"),
            new ChartAxis($"wait ({timeLabel ?? "time"})", 0),
            [
                .. ages.Zip(tones, (age, tone) => Draw($"age {Words.Number(age.Key)}", Mark.Line, tone, age)),
                Draw("replace", Mark.Points, Tone.Red, ages.SelectMany(age => age).Where(step => step.Action == NextAction.Replace)),
            ]);
    }
}

using Wearline.Degradation;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The charts of an analysis. Each draws a bounded sample, so that a report stays small for any fleet.</summary>
internal static class WearCharts
{
    public const int MostPaths = 60;

    private const int MostPoints = 50;
    private const int MostResiduals = 400;

    private static readonly Tone[] GroupTones = [Tone.Grey, Tone.Green, Tone.Orange, Tone.Purple, Tone.Sky, Tone.Black];

    public static Chart Paths(Analysis analysis) =>
        Paths(analysis.Average, analysis.Readings, analysis.Threshold, analysis.Life.Model.Quantile(0.9));

    /// <summary>The readings over the band of new units, which runs on to <paramref name="until"/> or for half as long again.</summary>
    public static Chart Paths(Fit<WearProcess> fit, Readings readings, double? threshold, double? until = null)
    {
        (WearProcess model, ReadingSource source) = (fit.Model, readings.Source);
        IReadOnlyList<UnitReadings> units = readings.Sample(0, MostPaths).Units;
        double last = units.Max(unit => unit.Times[^1]);
        double[] ages = Grid.Linear(0, Math.Clamp(until ?? (1.5 * last), last, 4 * last), 61);
        SampledLaw[] levels =
            SampledLaw.OfLevels([.. fit.Plausible.Select(one => one.NewUnit())], ages, 3840, asRead: false, seed: 1);

        double[] seen = [.. units.SelectMany(unit => unit.Values.ToArray()), threshold ?? levels[^1].Quantile(0.5), model.Start];
        double margin = 0.06 * (seen.Max() - seen.Min());
        (double low, double high) = (seen.Min() - (model.Direction == Direction.Up ? 0 : margin), seen.Max() + margin);
        double[] Band(double p) => Array.ConvertAll(levels, law => Math.Clamp(law.Quantile(p), low - (9 * margin), high + (9 * margin)));
        string at = model.Conditions.Count == 0 ? "" : $" at {Words.List(model.Conditions.Select(condition => $"{condition}"))}";
        return new Chart(
            units.Count < readings.Units.Count
                ? $"Wear of {units.Count} of the {readings.Units.Count} units"
                : "Wear of each unit",
            new ChartAxis(source.TimeLabel, 0, ages[^1]),
            new ChartAxis(source.ValueLabel, low, high),
            [
                new Series($"90 % of new units{at}", Mark.Band, Tone.Blue, ages, Band(0.05), Band(0.95)),
                .. PathSeries(units, model),
                new Series("median", Mark.Line, Tone.Blue, ages, Band(0.5)),
                .. threshold is double limit ? [Series.Horizontal("threshold", limit)] : Array.Empty<Series>(),
            ]);
    }

    public static Chart Failures(Analysis analysis)
    {
        WearProcess model = analysis.Average.Model;
        bool InUse(UnitReadings unit) =>
            model.Conditions.All(use => use.Changes.Length == 0 && unit.Condition(use.Name)[^1] == use.Constant);
        LifeRecord RecordOf(UnitReadings unit) => Crossing.Of(unit, model.Levels, analysis.Threshold) is { } crossing
            ? LifeRecord.Failed(crossing.Time)
            : LifeRecord.Running(unit.Times[^1]);
        LifeRecord[] records = [.. analysis.Readings.Sample(0, 2000).Units.Where(InUse).Select(RecordOf).Where(record => record.Lower > 0)];
        List<Series> overlay = [];
        if (records.Length > 0)
        {
            SurvivalStep[] steps = Thin(SurvivalCurve.Of(LifeRecords.From(records)), 200);
            double[] failed = [0, .. steps.Select(step => 1 - step.Survival.Value)];
            double[] times = [0, .. steps.Select(step => step.Time), records.Max(record => record.Lower)];
            overlay.Add(new Series("failures seen", Mark.Steps, Tone.Red, times, [.. failed, failed[^1]]));
        }

        return LifeResult.CdfChart(analysis.Life, "Chance that a new unit has failed", overlay);
    }

    public static Figure[] Residuals(WearStudy study)
    {
        IReadOnlyList<Residual> all = study.Residuals.All;
        Chart ByAge()
        {
            // The largest stay in, whatever the thinning drops.
            Residual[] shown = [.. Thin([.. all.OrderBy(residual => residual.Score)], MostResiduals)];
            return new Chart(
                "Each step against the model: 95 % should lie between the lines",
                new ChartAxis(study.Readings.Source.TimeLabel),
                new ChartAxis("standard deviations"),
                [
                    new Series("", Mark.Points, Tone.Blue, [.. shown.Select(r => r.Time)], [.. shown.Select(r => r.Score)]),
                    Series.Horizontal("", 1.96, Tone.Grey),
                    Series.Horizontal("", -1.96, Tone.Grey),
                ]);
        }

        Chart ByRank()
        {
            double[] expected = Thin([.. all.Select((_, i) => Gaussian.Quantile((i + 0.5) / all.Count))], MostResiduals);
            return new Chart(
                "The same steps in order: they should follow the line",
                new ChartAxis("expected"),
                new ChartAxis("observed"),
                [
                    new Series("", Mark.Dashed, Tone.Grey, [expected[0], expected[^1]], [expected[0], expected[^1]]),
                    new Series("", Mark.Points, Tone.Blue, expected, Thin([.. all.Select(r => r.Score).Order()], MostResiduals)),
                ]);
        }

        return [new Figure(ByAge), new Figure(ByRank)];
    }

    public static Series Path(UnitReadings unit, string name, Tone tone)
    {
        Mark mark = unit.Count > 1 ? Mark.ThinLine : Mark.Dots;
        return new Series(name, mark, tone, Thin(unit.Times.ToArray(), MostPoints), Thin(unit.Values.ToArray(), MostPoints));
    }

    // Units are coloured by the first stress, where it has few settings.
    private static IEnumerable<Series> PathSeries(IReadOnlyList<UnitReadings> units, WearProcess model)
    {
        string? stress = model.Conditions.Count > 0 && units[0].Columns.Conditions.ContainsKey(model.Conditions[0].Name)
            ? model.Conditions[0].Name
            : null;
        List<double> settings = stress is null ? [] : [.. units.Select(unit => unit.Condition(stress)[^1]).Distinct().Order()];
        int GroupOf(UnitReadings unit) => settings.Count is 0 or > 6 ? -1 : settings.IndexOf(unit.Condition(stress!)[^1]);
        return units.OrderBy(GroupOf).Select(unit => Path(
            unit,
            GroupOf(unit) is var group and >= 0 ? $"{stress} = {Words.Number(settings[group])}" : "readings",
            GroupTones[Math.Max(GroupOf(unit), 0)]));
    }

    // Evenly spread items, the first and the last among them.
    private static T[] Thin<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most ? [.. items] : [.. Grid.Linear(0, items.Count - 1, most).Select(at => items[(int)Math.Round(at)])];
}

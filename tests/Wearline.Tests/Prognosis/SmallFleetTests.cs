using Wearline.Degradation;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Tests.Prognosis;

/// <summary>
/// Remaining lives on small fleets of the kinds that mislead one model. The paths are made here, with none of the library's models.
/// WEARLINE_COVERAGE_EFFORT gives more seeds, and the output then holds the table of docs/forecasts.md.
/// </summary>
public class SmallFleetTests(ITestOutputHelper output)
{
    private const double Threshold = 10;
    private const double Tick = 0.05;

    private static readonly int[] Sizes = [12, 6, 30];

    /// <summary>A kind's wear in a tick, from a unit's pace, age and level; and what is read at a level and an age.</summary>
    private static readonly Kind[] Kinds =
    [
        new("plain gamma wear", 5, 1, 0, (_, _, _, random) => random.NextGamma(4 * Tick) / 4),
        new("whole-number gauge", 6, 0.25, 0.25, Steady) { Read = (level, _, _) => Math.Floor(level) },
        new("two surveys", 5, 5, 0.35, Steady) { Read = Noisy(0.1) },
        new("noisy gauge", 4, 1, 0.15, Steady) { Read = Noisy(0.6) },
        new("running-in", 6, 0.5, 0.15, (pace, age, _, _) => Tick * pace * (0.5 + (4 * Math.Exp(-2 * age)))) { Read = Noisy(0.05) },
        new("a knee at 4", 8, 0.5, 0.25, (pace, _, level, _) => Tick * pace * (level < 4 ? 0.5 : 1.5)) { Read = Noisy(0.05) },
        new("a yearly season", 4, 1 / 12.0, 0.15, Steady)
        {
            Read = (level, age, random) => level + (0.6 * double.SinPi(2 * age)) + (0.1 * random.NextNormal()),
        },
        new("wrong readings", 6, 0.5, 0.2, Steady)
        {
            Read = (level, _, random) => (random.NextDouble() < 0.02 ? 10 : 1) * (level + (0.05 * random.NextNormal())),
        },
    ];

    [Fact]
    public void Average_OfCracksFollowedToFailure_KeepsTheModelsThatRunAway()
    {
        // Paris' law with exponent 4: a crack of 1 grows without bound at its unit's own age.
        var random = new RandomStream(5);
        List<Reading> rows = [];
        for (int unit = 0; unit < 12; unit++)
        {
            double end = 10 * Math.Exp(0.15 * random.NextNormal());
            for (double age = 0; age < 0.85 * end; age += 0.5)
            {
                rows.Add(new Reading($"U{unit}", age, (1 / (1 - (age / end))) + (0.01 * random.NextNormal())));
            }
        }

        var study = WearStudy.Of(Readings.From(rows));
        Assert.Contains(study.Members, member => member.Description.Contains("transformed level") && member.Weight > 0.05);

        // The median crack reaches 5 at 0.8 of its end. That of twelve has a standard error of 0.4.
        Assert.InRange(study.Average.Predictive(process => process.TimeToReach(5)).Quantile(0.5), 7.2, 8.8);
    }

    [Fact]
    public void Analysis_OfSmallFleets_HoldsTheTrueLivesAndSeldomRefuses()
    {
        output.WriteLine("| Fleet | Lives held | do-not-plan | Badly wrong | Of those, plan |");
        List<Outcome> all = [];
        foreach ((int k, Kind kind) in Kinds.Index())
        {
            Outcome[] outcomes = Chunks.Map(Fleets.Effort, seed => Play(kind, Sizes[seed % Sizes.Length], new RandomStream(k, seed)));
            Outcome[] wrong = [.. outcomes.Where(one => one.IsBadlyWrong)];
            int refused = outcomes.Count(one => one.Verdict == PlanningVerdict.DoNotPlan);
            output.WriteLine(
                $"| {kind.Name} | {outcomes.Average(one => one.Held):P0} | {refused} "
                + $"| {wrong.Length} | {wrong.Count(one => one.Verdict == PlanningVerdict.Plan)} |");
            all.AddRange(outcomes);
        }

        Assert.InRange(all.Average(one => one.Held), 0.85, 0.995);
        Assert.InRange(all.Count(one => one.Verdict == PlanningVerdict.DoNotPlan), 0, 0.02 * all.Count);

        // Intervals that hold everything by being endless are of no use.
        Assert.InRange(all.Select(one => one.Width).Order().ElementAt(all.Count / 2), 1.2, 4);
    }

    private static double Steady(double pace, double age, double level, Random random) => pace * random.NextGamma(40 * Tick) / 40;

    private static Func<double, double, Random, double> Noisy(double sd) => (level, _, random) => level + (sd * random.NextNormal());

    private static Outcome Play(Kind kind, int units, Random random)
    {
        List<Reading> rows = [];
        double[] left = new double[units];
        for (int unit = 0; unit < units; unit++)
        {
            double pace = Math.Exp(kind.PaceSd * random.NextNormal());
            List<double> path = [0];
            while (path[^1] < Threshold || path.Count * Tick < kind.Seen + 1)
            {
                path.Add(path[^1] + kind.Step(pace, path.Count * Tick, path[^1], random));
            }

            left[unit] = ((path.FindIndex(level => level >= Threshold) - 0.5) * Tick) - kind.Seen;
            for (int i = 0; i <= Math.Round(kind.Seen / kind.Gap); i++)
            {
                double age = i * kind.Gap;
                rows.Add(new Reading($"{unit}", age, i == 0 ? 0 : kind.Read(path[(int)Math.Round(age / Tick)], age, random)));
            }
        }

        Analysis analysis = Analysis.Of(Readings.From(rows), Threshold);
        (UnitForecast Row, double Left)[] alive =
            [.. analysis.Forecast.Units.Zip(left, (row, time) => (row, time + kind.Seen - row.Time)).Where(unit => unit.Item2 > 0)];
        return new Outcome(
            alive.Average(unit => unit.Row.RemainingP05 <= unit.Left && unit.Left <= unit.Row.RemainingP95 ? 1.0 : 0),
            alive.Average(unit => unit.Left < unit.Row.RemainingP05 ? 1.0 : 0),
            alive.Select(unit => unit.Row.RemainingP95 / unit.Row.RemainingP05).Order().ElementAt(alive.Length / 2),
            analysis.Verdict);
    }

    private sealed record Kind(string Name, double Seen, double Gap, double PaceSd, Func<double, double, double, Random, double> Step)
    {
        public Func<double, double, Random, double> Read { get; init; } = (level, _, _) => level;
    }

    private sealed record Outcome(double Held, double Early, double Width, PlanningVerdict Verdict)
    {
        /// <summary>Over a third of the units failed before the date that 5 % were to.</summary>
        public bool IsBadlyWrong => Early > 1 / 3.0;
    }
}

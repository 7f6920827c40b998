using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>How well a model forecasts readings that it was not fitted to: a ranking that needs no likelihood.</summary>
internal static class HeldOutScore
{
    /// <summary>The paths for all units together, which leave the mean score a noise well below a parameter's penalty.</summary>
    private const int TotalPaths = 60_000;

    /// <summary>Each unit has enough to show its tails, and no more than pays.</summary>
    private const int FewestPaths = 200, MostPaths = 2000;

    /// <summary>
    /// The mean CRPS over two folds. Each hides the later half of every second unit's readings, refits, and forecasts the hidden ones.
    /// </summary>
    /// <param name="readings">All the readings.</param>
    /// <param name="survey">Their survey.</param>
    /// <param name="refit">The model for some of them.</param>
    public static double Of(Readings readings, Survey survey, Func<Readings, WearProcess> refit)
    {
        IReadOnlyList<UnitReadings> units = readings.Units;
        int paths = Math.Clamp(TotalPaths / units.Count, FewestPaths, MostPaths);
        static int Seen(UnitReadings unit) => (unit.Count + 1) / 2;
        List<double> scores = [];
        for (int fold = 0; fold < Math.Min(2, units.Count); fold++)
        {
            WearProcess model = refit(readings.Of(units.Select((unit, i) => i % 2 == fold ? unit.First(Seen(unit)) : unit)));
            for (int i = fold; i < units.Count; i += 2)
            {
                var trial = new Trial(units[i], Seen(units[i]));
                SampledLaw[] laws = SampledLaw.OfLevels([model.Outlook(trial.Known)], trial.Spans, paths, asRead: true, seed: i);
                scores.AddRange(laws.Zip(trial.Levels, (law, level) => law.Within(survey).Score(level)));
            }
        }

        return scores.Count > 0 && double.IsFinite(scores.Sum())
            ? scores.Average()
            : throw new NotEstimableException("Its forecasts of held-out readings could not be scored.");
    }
}

using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Some units, each to be forecast from the first third and from the first two thirds of its readings.</summary>
internal sealed class ForecastTrials
{
    /// <summary>All models meet the same trials, so these show a difference of a few per cent between two of them.</summary>
    private const int MostUnits = 40;
    private const int Paths = 192;

    private readonly Trial[] trials;
    private readonly Survey survey;

    public ForecastTrials(Readings readings)
    {
        survey = new Survey(readings);
        Readings scored = readings.Of(readings.Units.Where(unit => unit.Count > 1)).Sample(0, MostUnits);
        UnitCount = scored.Units.Count;
        trials = [.. scored.Units.SelectMany(Trial.ByThirds).Where(trial => trial.Spans.Length > 0)];
    }

    public int UnitCount { get; }

    /// <summary>The mean CRPS of the forecasts that some equally likely models make; infinite if they can make none.</summary>
    public double Error(IReadOnlyList<WearProcess> models)
    {
        List<double> scores = [];
        foreach ((int seed, Trial trial) in trials.Index())
        {
            UnitOutlook[] outlooks = [.. models.Select(model => model.Outlook(trial.Known))];
            SampledLaw[] laws = SampledLaw.OfLevels(outlooks, trial.Spans, Paths, asRead: true, seed);
            scores.AddRange(laws.Zip(trial.Levels, (law, level) => law.Within(survey).Score(level)));
        }

        return scores.Count > 0 && double.IsFinite(scores.Sum()) ? scores.Average() : double.PositiveInfinity;
    }

    /// <summary>The power of age at which the median wear of new units grows just beyond the oldest age seen; 0 if it does not.</summary>
    public double Steepness(IReadOnlyList<WearProcess> models)
    {
        const double Later = 1.25;
        double[] ages = [0, survey.LastTime, Later * survey.LastTime];
        SampledLaw[] laws = SampledLaw.OfLevels([.. models.Select(model => model.NewUnit())], ages, Paths, asRead: false, seed: 1);
        double[] wear = Array.ConvertAll(laws, law => (models[0].Direction == Direction.Up ? 1 : -1) * law.Quantile(0.5));

        // A fleet that was followed until it had worn out leaves no later ages to forecast, and a crack does run away after that.
        if (wear[1] > (models[0].Direction == Direction.Up ? survey.Highest : -survey.Lowest))
        {
            return 0;
        }

        // Where a fleet has hardly worn, any change is large beside that.
        double seen = Math.Max(wear[1] - wear[0], 0.1 * (survey.Highest - survey.Lowest));
        double growth = (wear[2] - wear[1]) / seen;
        return growth > 0 ? Math.Log(1 + Math.Min(growth, 1e6)) / Math.Log(Later) : 0;
    }
}

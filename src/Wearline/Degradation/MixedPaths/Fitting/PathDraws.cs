using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>What follows from the draws of a mixed path's posterior.</summary>
internal static class PathDraws
{
    /// <summary>An effect is named if it is this many of its standard errors from 0, which chance gives about once in 400.</summary>
    private const double Clear = 3;

    /// <summary>
    /// The draws for new units that work under the given stresses and, where none is given, under the mildest that was tested.
    /// </summary>
    public static ModelSpec[] InUse(MixedPathProcess[] draws, Readings readings, IReadOnlyList<Condition> given, out Note[] notes)
    {
        (ModelSpec first, IEnumerable<Note> found) = StressPlan.SetUse(draws[0].Describe(), readings, given);
        notes = [.. found];
        IReadOnlyList<Condition> use = WearModels.Create(first).Conditions;
        return Array.ConvertAll(draws, draw => ((WearProcess)draw.Under(use)).Describe());
    }

    /// <summary>Whether the readings plainly have a yearly season.</summary>
    public static bool ShowSeason(MixedPathProcess[] draws) =>
        IsClear(draws.Select(draw => draw.Errors.SeasonSine)) || IsClear(draws.Select(draw => draw.Errors.SeasonCosine));

    /// <summary>The surveys that are plainly biased. A bias as small as the error of one reading is not worth a word.</summary>
    public static int[] BiasedSurveys(MixedPathProcess[] draws)
    {
        // Biases that rise with age could as well be wear, so each is set against the line through its neighbours.
        double[] middles = [.. draws[0].Errors.Surveys.From.Zip(draws[0].Errors.Surveys.To, (from, to) => (from + to) / 2)];
        double Jump(MixedPathProcess draw, int i)
        {
            (int one, int other) = i == 0 ? (1, 2) : i == middles.Length - 1 ? (i - 2, i - 1) : (i - 1, i + 1);
            double[] biases = draw.Errors.SurveyBiases;
            return biases[i] - double.Lerp(biases[one], biases[other], (middles[i] - middles[one]) / (middles[other] - middles[one]));
        }

        double error = draws.Select(draw => double.Hypot(draw.Errors.Sd, draw.Errors.Growth * draw.Clock.Scale)).Median();
        bool IsBiased(int i) => IsClear(draws.Select(draw => Jump(draw, i))) && Math.Abs(draws.Average(draw => Jump(draw, i))) > 2 * error;
        return middles.Length < 3 ? [] : [.. Enumerable.Range(0, middles.Length).Where(IsBiased)];
    }

    /// <summary>Notes on a season and on biased surveys.</summary>
    public static IEnumerable<Note> Findings(MixedPathProcess[] draws, Readings readings)
    {
        double InLevels(MixedPathProcess draw, double size) => draw.LevelAt(draw.Curve.At(draw.Clock.Scale).Value + size)
            - draw.LevelAt(draw.Curve.At(draw.Clock.Scale).Value);
        if (ShowSeason(draws))
        {
            double swing = draws.Select(draw => InLevels(draw, double.Hypot(draw.Errors.SeasonSine, draw.Errors.SeasonCosine))).Median();
            yield return new Note(
                NoteKind.Season,
                $"The readings swing by {Words.Number(Math.Abs(swing), 2)} either way over each year. That is taken as a season and not "
                + "as wear, so lives follow the trend beneath it.");
        }

        if (BiasedSurveys(draws) is [_, ..] biased)
        {
            SurveyDates surveys = draws[0].Errors.Surveys;
            string Named(int i)
            {
                double when = (surveys.From[i] + surveys.To[i]) / 2;
                double bias = draws.Average(draw => InLevels(draw, draw.Errors.SurveyBiases[i]));
                string date = readings.Source.CalendarUnit is TimeUnit unit && Timeline.DateAt(0, when, unit) is DateOnly day
                    ? Timeline.IsoDate(day)
                    : $"{readings.Source.TimeLabel} {Words.Number(when)}";
                return $"{date} by about {(bias > 0 ? "+" : "")}{Words.Number(bias, 2)}";
            }

            yield return new Note(
                NoteKind.SurveyBias,
                $"Whole surveys read off the trend: {Words.List(biased.Select(Named))}. That is taken as a bias which their readings "
                + "share, as from a crew or a calibration, and it widens the forecasts. Check those surveys.");
        }
    }

    private static bool IsClear(IEnumerable<double> draws) =>
        draws.MeanStandardDeviation() is var (mean, sd) && Math.Abs(mean) > Clear * sd;
}

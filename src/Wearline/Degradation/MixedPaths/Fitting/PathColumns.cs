using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The terms of a fleet's mean reading: a start, a rate, a change of rate between each two knots, a season, and a bias for each survey.
/// The column after them is that of the readings.
/// </summary>
internal sealed class PathColumns
{
    public const int Start = 0;
    public const int Rate = 1;
    public const int FirstBend = 2;

    public PathColumns(PathSetting setting, int bends)
    {
        Bends = bends;
        FirstSeason = FirstBend + bends;
        FirstSurvey = FirstSeason + (setting.Year > 0 ? 2 : 0);
        Count = FirstSurvey + setting.Surveys.Count;
        Width = (Count + Vector<double>.Count) / Vector<double>.Count * Vector<double>.Count;
    }

    public int Bends { get; }

    public int FirstSeason { get; }

    public int FirstSurvey { get; }

    /// <summary>The number of terms, and the place of the readings' column.</summary>
    public int Count { get; }

    /// <summary>The length of a row: the terms and the reading, padded to whole vectors.</summary>
    public int Width { get; }

    /// <summary>Fills in the terms at a reading of the clock, a share of the year and a survey, which is -1 for none.</summary>
    public void Fill(Span<double> row, double clock, double season, int survey)
    {
        row.Clear();
        row[Start] = 1;
        row[Rate] = clock;
        double width = 1.0 / Bends;
        for (int k = 0; k < Bends && clock > k * width; k++)
        {
            double past = clock - (k * width);
            row[FirstBend + k] = past < width ? past * past / (2 * width) : past - (width / 2);
        }

        if (FirstSurvey > FirstSeason)
        {
            (row[FirstSeason], row[FirstSeason + 1]) = double.SinCosPi(2 * season);
        }

        if (survey >= 0)
        {
            row[FirstSurvey + survey] = 1;
        }
    }

    /// <summary>The prior standard deviation of a term; infinite for one that is left to the data alone.</summary>
    public double PriorSd(int column, PathParameters parameters) =>
        column == Start ? parameters.OffsetSd
        : column == Rate ? parameters.RateSd
        : column < FirstSeason ? parameters.BendSd / Math.Sqrt(Bends)
        : column < FirstSurvey ? parameters.SeasonSd
        : parameters.SurveySd;
}

namespace Wearline.Degradation;

/// <summary>The spells of calendar time, in order, within each of which many units were read together.</summary>
internal sealed class SurveyDates
{
    /// <summary>With more surveys than this, their biases average out as a reading's own error does.</summary>
    private const int MostSurveys = 24;

    /// <summary>A survey of fewer readings cannot be told from their own errors.</summary>
    private const int FewestReadings = 5;

    /// <summary>Readings closer than this share of the usual gap between a unit's inspections belong to one survey.</summary>
    private const double SameSurvey = 0.1;

    /// <summary>A spell longer than this share of that gap is rolling inspection, not a survey.</summary>
    private const double LongestSurvey = 0.3;

    public SurveyDates(double[] from, double[] to)
    {
        Require.That(to.Length == from.Length, to.Length, "The number of surveys_to", "that of surveys_from");
        From = from;
        To = to;
    }

    public static SurveyDates None { get; } = new([], []);

    public double[] From { get; }

    public double[] To { get; }

    public int Count => From.Length;

    /// <summary>The surveys among the calendar times of all readings, if nearly all of those fall into a few.</summary>
    public static SurveyDates Among(IEnumerable<double> times, double usualGap)
    {
        double[] sorted = [.. times.Order()];
        List<(double From, double To)> spells = [];
        int covered = 0;
        for (int first = 0, end = 1; end <= sorted.Length; end++)
        {
            if (end < sorted.Length && sorted[end] - sorted[end - 1] <= SameSurvey * usualGap)
            {
                continue;
            }

            if (end - first >= FewestReadings && sorted[end - 1] - sorted[first] <= LongestSurvey * usualGap)
            {
                double margin = SameSurvey * usualGap / 2;
                spells.Add((sorted[first] - margin, sorted[end - 1] + margin));
                covered += end - first;
            }

            first = end;
        }

        return spells.Count is >= 2 and <= MostSurveys && covered >= 0.8 * sorted.Length
            ? new SurveyDates([.. spells.Select(spell => spell.From)], [.. spells.Select(spell => spell.To)])
            : None;
    }

    /// <summary>The survey that holds a calendar time, or -1.</summary>
    public int IndexOf(double when)
    {
        for (int i = 0; i < From.Length && From[i] <= when; i++)
        {
            if (when <= To[i])
            {
                return i;
            }
        }

        return -1;
    }
}

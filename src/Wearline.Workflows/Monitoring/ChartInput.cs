using Wearline.Monitoring;

namespace Wearline.Workflows;

/// <summary>What is asked of a control chart.</summary>
internal sealed record ChartInput
{
    /// <summary>False alarms are called early when the median run is shorter than the target by this factor.</summary>
    private const double EarlyFactor = 5;

    public ChartKind? Kind { get; init; }

    public int? Rank { get; init; }

    public PrecedenceRule[] Rules { get; init; } = [];

    public double? FalseAlarmRate { get; init; }

    public double? RunLength { get; init; }

    public double? Limit { get; init; }

    public bool Randomised { get; init; }

    public double[] HazardRatios { get; init; } = [];

    public double[] EarlyPowers { get; init; } = [];

    public int Seed { get; init; } = Request.UsualSeed;

    /// <summary>Designs the chart, and works out how it performs without a change and under each shift.</summary>
    public ChartStudy Study(int referenceSize, int sampleSize)
    {
        ChartOptions options = Options();
        var chart = ControlChart.Design(referenceSize, sampleSize, options);
        List<Note> notes = [];
        List<ChartPerformance> performance = [];
        bool hasRunLengths = true;
        foreach (LifeShift shift in options.Shifts.Prepend(LifeShift.None))
        {
            double alarmRate = chart.AlarmRate(shift);
            RunLength? runLength = null;
            try
            {
                runLength = hasRunLengths ? chart.RunLength(shift, Seed) : null;
            }
            catch (NotEstimableException error)
            {
                hasRunLengths = false;
                notes.Add(new Note(NoteKind.NoRunLength,
                    $"{error.Message} Its average is at least 1 over the share of samples that signal."));
            }

            performance.Add(new ChartPerformance($"{shift}", LehmannKind(shift), shift.Gamma, alarmRate, runLength));
        }

        return new ChartStudy(chart, Seed, performance, [.. notes, .. Remarks(chart, performance)]);
    }

    /// <summary>The chart for samples of another size; null if they are too small to meet the target.</summary>
    public ControlChart? DesignFor(int referenceSize, int sampleSize)
    {
        if (Limit is not null || Rules.Length > 0)
        {
            throw new InputException("A given limit or rule holds for one size of sample, and these differ. Give a target in its place.");
        }

        try
        {
            return ControlChart.Design(referenceSize, sampleSize, Options());
        }
        catch (NotEstimableException)
        {
            return null;
        }
    }

    private static int LehmannKind(LifeShift shift) => shift switch
    {
        { Gamma: 1 } => 0,
        { IsEarly: true } => 1,
        _ => 2,
    };

    private ChartOptions Options()
    {
        LifeShift[] shifts = [.. HazardRatios.Select(LifeShift.Hazard), .. EarlyPowers.Select(LifeShift.EarlyFailures)];
        var options = new ChartOptions
        {
            Kind = Kind ?? (Rules.Length > 0 ? ChartKind.Combined : ChartKind.Wilcoxon),
            Rank = Rank,
            Rules = Rules,
            FalseAlarmRate = FalseAlarmRate,
            RunLength = RunLength,
            Limit = Limit,
            Randomised = Randomised,
            Seed = Seed,
        };
        return shifts.Length == 0 ? options : options with { Shifts = shifts };
    }

    private IEnumerable<Note> Remarks(ControlChart chart, List<ChartPerformance> performance)
    {
        RunLength? unchanged = performance[0].RunLength;
        if (performance.Any(one => one.RunLength?.Average is double.PositiveInfinity))
        {
            yield return new Note(
                NoteKind.InfiniteRunLength,
                "An average of inf is no error: a reference that happens to hold very short lives makes the chart nearly blind, and often "
                + "enough to make the average infinite. Go by the median, or use a larger reference.");
        }
        else if (unchanged?.TailIndex <= 2 + 1e-9)
        {
            yield return new Note(
                NoteKind.InfiniteVariance,
                "The time to a false alarm depends so much on the luck of the reference that its variance is infinite. Go by the median.");
        }

        if (unchanged?.Median is double median && EarlyFactor * median < RunLength)
        {
            yield return new Note(
                NoteKind.EarlyFalseAlarms,
                $"The target is met by rare, very long runs: half of all charts raise a false alarm by sample {Words.Number(median)}. "
                + "Design for a false-alarm rate instead, or use a larger reference.");
        }

        if (chart.Score.Grid is double step)
        {
            yield return new Note(
                NoteKind.RoundedScores, $"Savage scores are rounded to {step}, both in the design and on samples, so the rates are exact.");
        }
    }
}

namespace Wearline.Maintenance;

/// <summary>The replacements of each simulated future in short bins of time. The counts of several groups of units add up.</summary>
internal sealed class LeadTimeDemand
{
    /// <summary>A lead time is rounded up by a bin, so this many keep it within 1 %.</summary>
    private const int BinsInLeadTime = 128;

    private const int MostCounts = 2_000_000;

    private readonly PlanOptions options;
    private readonly double width;
    private readonly int bins;

    public LeadTimeDemand(PlanOptions options)
    {
        this.options = options;
        width = WidthFor(options);
        bins = options.LeadTime is null ? 0 : (int)(options.End / width) + 1;
        Counts = new int[options.Runs * bins];
    }

    public int[] Counts { get; }

    public static double WidthFor(PlanOptions options) =>
        Math.Max((options.LeadTime ?? 0) / BinsInLeadTime, options.End * options.Runs / MostCounts);

    public void Count(int run, double time)
    {
        if (time / width < bins)
        {
            Counts[(run * bins) + (int)(time / width)]++;
        }
    }

    /// <summary>The most replacements of one future within any lead time that begins in a period.</summary>
    public double Peak(int run, int period)
    {
        ReadOnlySpan<int> own = Counts.AsSpan(run * bins, bins);
        int length = (int)Math.Ceiling((options.LeadTime!.Value / width) - 1e-9) + 1;
        int first = (int)(period * options.Period / width);
        int last = Math.Min((int)(((period + 1) * options.Period / width) - 1e-9), bins - 1);
        int demand = 0;
        int peak = 0;
        for (int end = first; end < Math.Min(last + length, bins); end++)
        {
            demand += own[end] - (end - length >= first ? own[end - length] : 0);
            peak = Math.Max(peak, demand);
        }

        return peak;
    }
}

namespace Wearline.Maintenance;

/// <summary>The replacements of each simulated future in short bins of time. The counts of several groups of units add up.</summary>
internal sealed class LeadTimeDemand
{
    /// <summary>A lead time is rounded up by a bin, so this many keep it within 1 %.</summary>
    private const int BinsInLeadTime = 128;

    private const int MostCounts = 2_000_000;
    private const double Slack = 1e-9;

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

    /// <summary>The least stock that lasts, with the chance of the service level, through each lead time that begins in a period.</summary>
    public int Spares(int period)
    {
        int length = (int)Math.Ceiling((options.LeadTime!.Value / width) - Slack) + 1;
        int first = (int)(period * options.Period / width);
        int last = (int)(((period + 1) * options.Period / width) - Slack);
        int covered = (int)Math.Ceiling((options.ServiceLevel * options.Runs) - Slack);
        int[] demands = new int[options.Runs];
        int spares = 0;
        for (int end = first; end < Math.Min(last + length, bins); end++)
        {
            int enough = 0;
            for (int run = 0; run < demands.Length; run++)
            {
                demands[run] += Counts[(run * bins) + end] - (end - length >= first ? Counts[(run * bins) + end - length] : 0);
                enough += demands[run] <= spares ? 1 : 0;
            }

            if (enough < covered)
            {
                spares = demands.Order().ElementAt(covered - 1);
            }
        }

        return spares;
    }
}

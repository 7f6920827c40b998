namespace Wearline.Degradation;

/// <summary>The outlook of a unit that has any of several, each as likely as the others.</summary>
internal sealed class AveragedOutlook(UnitOutlook[] outlooks) : UnitOutlook
{
    public override double Level => outlooks.Average(outlook => outlook.Level);

    public override double Read(double level, Random random) => outlooks[random.Next(outlooks.Length)].Read(level, random);

    public override Lifetime TimeToReach(double threshold) =>
        SplineLifetime.Of(MixtureLifetime.OfEqual(outlooks.Select(outlook => outlook.TimeToReach(threshold))));

    public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random) =>
        outlooks[random.Next(outlooks.Length)].SamplePath(spans, levels, asRead, random);
}

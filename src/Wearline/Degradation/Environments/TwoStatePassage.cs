namespace Wearline.Degradation;

/// <summary>
/// The life in an environment of two states, as an integral over the time spent in the first (Paroissin, 2015, section 3.4.2).
/// That time fixes the shape on the exposure clock, and on the calendar clock too if there is a single jump.
/// </summary>
internal sealed class TwoStatePassage(Pacing pacing, Generator switches, int first, Moment now, double x) : IntegratedLifetime
{
    private int Second => 1 - first;

    protected internal override double TypicalTime => Math.Min(pacing.Span(now, 0, x + 0.5), pacing.Span(now, 1, x + 0.5));

    protected override double LogTail(double time, bool upper)
    {
        OccupationTime occupation = Occupation(time);
        double Tail(double stay) => IncompleteGamma.Logs(Shape(stay, time), x) is var tails && upper ? tails.LogLower : tails.LogUpper;
        return Elementary.LogAdd(
            occupation.LogChanceOfStaying + Tail(time),
            LogQuadrature.Integrate(stay => occupation.LogDensity(stay, 1, 1) + Tail(stay), occupation.Cuts()));
    }

    protected override double LogDensityAt(double time)
    {
        OccupationTime occupation = Occupation(time);
        double Rate(double stay, int state) => pacing.Rate(pacing.After(pacing.After(now, first, stay), Second, time - stay), state);
        double Sloped(double stay, Func<double> logWeight) =>
            IncompleteGamma.Evaluate(Shape(stay, time), x).LogSlope is var slope and > double.NegativeInfinity
                ? slope + logWeight()
                : double.NegativeInfinity;
        double Integrand(double stay) => Sloped(stay, () => occupation.LogDensity(stay, Rate(stay, first), Rate(stay, Second)));
        return Elementary.LogAdd(
            Sloped(time, () => occupation.LogChanceOfStaying + Math.Log(Rate(time, first))),
            LogQuadrature.Integrate(Integrand, occupation.Cuts()));
    }

    private OccupationTime Occupation(double time) => new(switches.Outflow[first], switches.Outflow[Second], time);

    private double Shape(double stay, double time) =>
        pacing.Gain(now, first, stay) + pacing.Gain(pacing.After(now, first, stay), Second, Math.Max(time - stay, 0));
}

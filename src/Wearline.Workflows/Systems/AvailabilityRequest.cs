using Wearline.Prognosis;
using Wearline.States;
using Wearline.Systems;

namespace Wearline.Workflows;

/// <summary>The chance that a redundant system is up, and the window in which it goes down.</summary>
internal sealed record AvailabilityRequest : IntervalRequest
{
    private const double UsualWindow = 0.05;

    public required SystemInput System { get; init; }

    public double[]? At { get; init; }

    public double? Window { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<RedundantSystem> fit = System.Read(files, Confidence);
        double[]? times = Checked.Times(At);
        return new AvailabilityResult(fit, curve: ages => Points(fit, ages))
        {
            Window = EstimateWindow(fit, Window ?? UsualWindow),
            At = Points(fit, times ?? ReliabilityPoint.UsualTimes(fit.Model.Part.TimeToFailure)),
            LongRun = Points(fit, [double.PositiveInfinity])[0],
            Notes = [.. Caveats.Of(fit, null).Append(RedundantSystem.Independence).Distinct()],
        };
    }

    private static WindowEstimate EstimateWindow(Fit<RedundantSystem> fit, double level)
    {
        static double[] Figures(FailureWindow span) => [span.From, span.To, span.Width];
        Estimate[] window = fit.EstimateAll(model => Figures(model.Window(level)), _ => Domain.Positive);
        return new WindowEstimate(level, window[0], window[1], window[2]);
    }

    private static AvailabilityPoint[] Points(Fit<RedundantSystem> fit, double[] times)
    {
        Estimate[] upAndDown = fit.EstimateShares(model =>
            [.. times.SelectMany(time => DerivedFits.EachAgainstRest([model.Availability(time), model.Unavailability(time)]))]);
        return [.. times.Zip(upAndDown.Chunk(2), (time, pair) => new AvailabilityPoint(time, pair[0], pair[1],
            fit.Model.Part.MeanScore(time)))];
    }
}

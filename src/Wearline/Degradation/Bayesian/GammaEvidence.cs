namespace Wearline.Degradation;

/// <summary>
/// All that readings say of a linear gamma process, with the scale kept apart from the shape rate. The log-likelihood is
/// K(alpha) - alpha Td ln(scale) - Y/scale, plus ln P(alpha t, z/scale) for each unit that was never seen above its limit z.
/// </summary>
internal sealed class GammaEvidence
{
    private readonly (double Span, int Count)[] gaps;
    private readonly ((double Hidden, double Seen, double Share) Detection, int Count)[] detections;
    private readonly double spansTimesLogs;
    private readonly double logs;

    public GammaEvidence(Readings readings, LevelScale levels)
    {
        List<(double Span, double Wear)> steps = [];
        List<(double, double, double)> firsts = [];
        List<(double, double)> unseen = [];
        foreach (UnitReadings unit in readings.Units)
        {
            int measured = 0;
            double Span(int i) => unit.Times[i] - unit.Times[measured];
            double Wear(int i) => levels.WearAt(unit.Values[i]) - levels.WearAt(unit.Values[measured]);
            foreach (int i in Enumerable.Range(1, unit.Count - 1).Where(i => !unit.IsBelowLimit(i)))
            {
                steps.Add((Span(i), Wear(i)));
                firsts.AddRange(
                    i > measured + 1 && Wear(i - 1) < Wear(i) ? [(Span(i - 1), Span(i) - Span(i - 1), Wear(i - 1) / Wear(i))] : []);
                measured = i;
            }

            unseen.AddRange(measured < unit.Count - 1 ? [(Span(unit.Count - 1), Wear(unit.Count - 1))] : []);
        }

        gaps = [.. steps.CountBy(step => step.Span).Select(pair => (pair.Key, pair.Value))];
        detections = [.. firsts.CountBy(first => first).Select(pair => (pair.Key, pair.Value))];
        Unseen = [.. unseen.CountBy(unit => unit).Select(pair => (pair.Key.Item1, pair.Key.Item2, pair.Value))];
        (MeasuredTime, MeasuredWear) = (steps.Sum(step => step.Span), steps.Sum(step => step.Wear));
        (spansTimesLogs, logs) = (steps.Sum(step => step.Span * Math.Log(step.Wear)), steps.Sum(step => Math.Log(step.Wear)));
        TotalTime = MeasuredTime + Unseen.Sum(group => group.Count * group.Span);
        MeanGap = TotalTime / (readings.Count - readings.Units.Count);
        RatesDiffer = steps.Any(step => Math.Abs((step.Wear / step.Span / (MeasuredWear / MeasuredTime)) - 1) > 1e-9);
    }

    /// <summary>The units that were never seen above the limit, grouped by their time on test and their room below it.</summary>
    public (double Span, double Room, int Count)[] Unseen { get; }

    public double MeasuredTime { get; }

    public double MeasuredWear { get; }

    public double TotalTime { get; }

    public double MeanGap { get; }

    /// <summary>Whether two measured steps wore at different rates, without which the Jeffreys posterior is improper.</summary>
    public bool RatesDiffer { get; }

    /// <summary>K: the part of the log-likelihood that is free of the scale.</summary>
    public double ScaleFree(double shapeRate)
    {
        double sum = (shapeRate * spansTimesLogs) - logs;
        foreach ((double span, int count) in gaps)
        {
            sum -= count * GammaFunctions.LogGamma(shapeRate * span);
        }

        foreach (((double hidden, double seen, double share), int count) in detections)
        {
            sum += count * GammaLaw.LogBridgeBelow(shapeRate, hidden, seen, share, 1);
        }

        return sum;
    }

    /// <summary>The rest of the log-likelihood. It takes the log of the scale, which under weak data leaves the range of doubles.</summary>
    public double GivenShape(double shapeRate, double logScale)
    {
        double inverse = Math.Exp(-logScale);
        double sum = -(shapeRate * MeasuredTime * logScale) - (MeasuredWear * inverse);
        foreach ((double span, double room, int count) in Unseen)
        {
            (double shape, double x) = (shapeRate * span, room * inverse);
            sum += count * (x < 1e-30
                ? (shape * (Math.Log(room) - logScale)) - GammaFunctions.LogGammaOnePlus(shape)
                : IncompleteGamma.Logs(shape, x).LogLower);
        }

        return sum;
    }
}

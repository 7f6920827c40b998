namespace Wearline.States;

/// <summary>
/// The wear that parts would show without maintenance, from field rates that already include the effect of periodic inspection
/// (Paroissin, 2015, section 2.3.4). The problem is ill-conditioned: read <see cref="Alternatives"/> beside any prediction.
/// </summary>
public sealed class IntrinsicWear
{
    /// <summary>How far the rates may go beyond the field's, as a factor.</summary>
    private const double Leeway = 100;

    /// <summary>Another fit counts as about as good if its distance is within this factor.</summary>
    private const double NearlyAsGood = 1.25;

    private readonly ReliabilityDistance distance;
    private readonly double middle;
    private readonly double reach;
    private readonly Lazy<StagedDamage[]> alternatives;

    internal IntrinsicWear(Lifetime target, IReadOnlyList<double> field, double period)
    {
        distance = new ReliabilityDistance(target, field.Max(), period);
        middle = (Math.Log(field.Max()) + Math.Log(field.Min())) / 2;
        reach = Math.Log(Leeway * field.Max()) - middle;
        (double a, double b, double c) = (field[0], field[1], field[2]);
        double[][] starts =
            [[a, 1.1 * b, c], [2 * a, 2.2 * b, 2 * c], [a / 2, 0.6 * b, 10 * field.Max()], [field.Min(), 5 * field.Max(), field.Max()]];
        double[] rates = starts.Select(start => Minimize(start, [])).MinBy(distance.To)!;
        Model = Sorted(rates, period);
        Distance = distance.To(rates);
        IsOnBound = rates.Any(rate => Math.Abs(Math.Log(rate) - middle) > reach - 0.01);
        alternatives = new(FindAlternatives);
    }

    /// <summary>The intrinsic rates under the present period. The first two can be swapped with no effect, and are given sorted.</summary>
    public StagedDamage Model { get; }

    /// <summary>
    /// The mean squared gap between the reliability of <see cref="Model"/> and that of the field, over the field's failures.
    /// </summary>
    public double Distance { get; }

    /// <summary>Whether a rate ran to 100 times the fastest field rate, or to a hundredth of the slowest.</summary>
    public bool IsOnBound { get; }

    /// <summary>Models with another last rate whose distance is at most a quarter larger.</summary>
    public IReadOnlyList<StagedDamage> Alternatives => alternatives.Value;

    /// <summary>The weaknesses of this fit.</summary>
    public IReadOnlyList<Note> Notes =>
    [
        new Note(
            NoteKind.IllConditioned,
            "The intrinsic rates are ill-conditioned: very different ones match the field almost equally well, and the first two can be "
            + "swapped. They have no intervals. The best match still misses the field reliability by "
            + $"{Words.Number(Math.Sqrt(Distance), 2)} (root mean square). Take what follows for other periods as a rough guide."),
        .. IsOnBound
            ? [new Note(NoteKind.EstimateOnBound, "A rate ran to the edge of the search, so its value means nothing by itself.")]
            : Array.Empty<Note>(),
    ];

    /// <summary>Finds the rates whose reliability under the present inspections is nearest to that of the field.</summary>
    /// <param name="field">Three stages of wear, fitted to records of units that were inspected every period.</param>
    /// <param name="period">The time between those inspections.</param>
    public static IntrinsicWear Of(StagedDamage field, double period)
    {
        Require.That(field.Rates.Count == 3, field.Rates.Count, "The number of stages of wear", "3");
        return field.Rates.Min() > 0
            ? new IntrinsicWear(new StagedDamage(field.Rates).TimeToFailure, field.Rates, period)
            : throw new NotEstimableException("A field rate is 0, so no unit fails by wear and there is no reliability to match.");
    }

    private static StagedDamage Sorted(double[] rates, double period) =>
        new StagedDamage(Math.Min(rates[0], rates[1]), Math.Max(rates[0], rates[1]), rates[2]).InspectedEvery(period);

    // A log rate is middle + reach sin(x / reach), so that a bound is an ordinary point of the search.
    private double[] Minimize(double[] start, double[] held)
    {
        double[] Rates(double[] point) => [.. point.Select(x => Math.Exp(middle + (reach * Math.Sin(x / reach)))), .. held];
        double[] origin = [.. start.Select(rate => reach * Math.Asin(Math.Clamp((Math.Log(rate) - middle) / reach, -0.99, 0.99)))];
        return Rates(QuasiNewton.Minimize(point => Math.Log(distance.To(Rates(point)) + 1e-24), origin, tolerance: 1e-11).Point);
    }

    private StagedDamage[] FindAlternatives()
    {
        IEnumerable<StagedDamage> Along(double factor)
        {
            double[] rates = [.. Model.Rates];
            for (double last = rates[2] * factor; Math.Abs(Math.Log(last) - middle) < reach; last *= factor)
            {
                rates = Minimize([rates[0], 1.05 * rates[1]], [last]);
                if (distance.To(rates) > NearlyAsGood * Distance)
                {
                    yield break;
                }

                yield return Sorted(rates, Model.Period);
            }
        }

        return [.. Along(1 / 1.5).Reverse(), .. Along(1.5)];
    }
}

namespace Wearline.Degradation;

/// <summary>The outlook of a unit whose level is read exactly, and whose further steps do not depend on its past.</summary>
/// <param name="scale">The map from levels to wear.</param>
/// <param name="wear">Its wear now.</param>
/// <param name="passage">The time to wear by a further positive distance.</param>
/// <param name="step">Draws the wear from a time ahead over a positive span.</param>
internal sealed class MarkovOutlook(
    LevelScale scale, double wear, Func<double, Lifetime> passage, Func<double, double, Random, double> step) : UnitOutlook
{
    public override double Level => scale.LevelAt(wear);

    /// <summary>The time to wear by a random distance, where each fixed one is too costly to average them by quadrature.</summary>
    public Func<DistanceLaw, Lifetime>? RandomPassage { get; init; }

    /// <summary>The wear at a unit's last reading, which must be a measured one.</summary>
    public static double LastWear(UnitReadings unit, LevelScale scale, string model) => unit.IsBelowLimit(unit.Count - 1)
        ? throw new InputException(
            $"{unit.Place(unit.Count - 1)}: the last reading is below the detection limit, which {model} cannot take. "
            + "Use a gamma, Wiener or inverse Gaussian process.")
        : scale.WearAt(unit.Values[^1]);

    /// <summary>A score for each step between measured readings, from the age at its start, its span and its wear.</summary>
    public static double[] Scores(UnitReadings unit, LevelScale scale, Func<double, double, double, double> score) =>
    [
        .. Enumerable.Range(1, unit.Count - 1).Select(
            i => unit.IsBelowLimit(i) || unit.IsBelowLimit(i - 1) || unit.Times[i] == unit.Times[i - 1]
                ? double.NaN
                : score(
                    unit.Times[i - 1], unit.Times[i] - unit.Times[i - 1], scale.WearAt(unit.Values[i]) - scale.WearAt(unit.Values[i - 1]))),
    ];

    public override Lifetime TimeToReach(double threshold) =>
        scale.WearAt(threshold) - wear is var distance and > 0 ? passage(distance) : AlreadyFailed.Instance;

    public override Lifetime TimeToReach(Margin margin) =>
        RandomPassage?.Invoke(new DistanceLaw(margin, scale, wear)) ?? base.TimeToReach(margin);

    public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random)
    {
        (double reached, double before) = (wear, 0);
        for (int i = 0; i < spans.Length; before = spans[i++])
        {
            reached += spans[i] > before ? step(before, spans[i] - before, random) : 0;
            levels[i] = scale.LevelAt(reached);
        }
    }
}

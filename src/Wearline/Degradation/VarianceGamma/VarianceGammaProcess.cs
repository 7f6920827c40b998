using System.Collections.Concurrent;
using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// Wear less recovery, each an independent gamma process, so that the level jumps both ways. Failure is the first crossing.
/// </summary>
public sealed class VarianceGammaProcess : WearProcess
{
    /// <summary>A process with the given shape rates and scales.</summary>
    public VarianceGammaProcess(double shapeRate, double scale, double recoveryShapeRate, double recoveryScale)
        : this(shapeRate, scale, recoveryShapeRate, recoveryScale, new LevelScale())
    {
    }

    private VarianceGammaProcess(double shapeRate, double scale, double recoveryShapeRate, double recoveryScale, LevelScale levels)
        : base(levels)
    {
        (ShapeRate, Scale) = (Require.Positive(shapeRate, "shape_rate"), Require.Positive(scale, "scale"));
        RecoveryShapeRate = Require.Positive(recoveryShapeRate, "recovery_shape_rate");
        RecoveryScale = Require.Positive(recoveryScale, "recovery_scale");
    }

    /// <summary>The shape that wear gains in each unit of time.</summary>
    public double ShapeRate { get; }

    /// <summary>The scale of wear.</summary>
    public double Scale { get; }

    /// <summary>The shape that recovery gains in each unit of time.</summary>
    public double RecoveryShapeRate { get; }

    /// <summary>The scale of recovery. If recovery is on average the faster, a unit may never fail.</summary>
    public double RecoveryScale { get; }

    /// <summary>The Wiener-Hopf factors that lives under random thresholds share, by the place and length of two bands of nodes.</summary>
    internal ConcurrentDictionary<(double, int, double, int), Lazy<Complex[][]>> Factors { get; } = new();

    internal static VarianceGammaProcess Read(SpecReader spec) => new(
        spec.Number("shape_rate"), spec.Number("scale"), spec.Number("recovery_shape_rate"), spec.Number("recovery_scale"),
        LevelScale.Read(spec));

    internal override ModelSpec Describe() => Levels.Write(new ModelSpec("variance-gamma-process")
        .With("shape_rate", ShapeRate).With("scale", Scale)
        .With("recovery_shape_rate", RecoveryShapeRate).With("recovery_scale", RecoveryScale));

    internal override UnitOutlook NewUnit() => From(0);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        From(MarkovOutlook.LastWear(unit, Levels, "a variance-gamma process"));

    private MarkovOutlook From(double wear) => new(
        Levels,
        wear,
        distance => new WienerHopfPassage(this, distance).Law(),
        (_, span, random) => (Scale * random.NextGamma(ShapeRate * span)) - (RecoveryScale * random.NextGamma(RecoveryShapeRate * span)))
    {
        RandomPassage = law => new WienerHopfPassage(this, law.Median, law).Law(),
    };
}

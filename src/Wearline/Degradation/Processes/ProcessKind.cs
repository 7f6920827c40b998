namespace Wearline.Degradation;

/// <summary>A wear process in the catalogue. One that can also be fitted is a <see cref="FittableProcess"/>.</summary>
internal class ProcessKind(string example, Func<SpecReader, WearProcess> read) : ModelKind(example, read)
{
    protected sealed override IEnumerable<string?> Features(ModelSpec spec) =>
        [TrendShape.TitleIn(spec), LevelScale.TitleIn(spec), Stress.TitleIn(spec), .. OwnFeatures(spec), .. Gauge.TitlesIn(spec)];

    /// <summary>What its title says beside the trend, the level's scale, the stresses and the gauge.</summary>
    protected virtual IEnumerable<string?> OwnFeatures(ModelSpec spec) => [];
}

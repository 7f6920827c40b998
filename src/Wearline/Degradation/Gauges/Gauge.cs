namespace Wearline.Degradation;

/// <summary>How a reading differs from the true level. It owns the arguments, titles and options of gauge error and rounding.</summary>
/// <param name="Sd">The standard deviation of each reading's independent error, on the scale of wear.</param>
/// <param name="Resolution">The step to which readings are rounded; 0 for none.</param>
internal sealed record Gauge(double Sd = 0, double Resolution = 0)
{
    public const string ErrorTitle = "gauge error";

    private const string SdName = "gauge_sd";
    private const string ResolutionName = "resolution";

    /// <summary>A first guess of the error is rough, so its coordinate is scaled to this many times that guess.</summary>
    private const double GuessMargin = 3;

    public static Gauge Exact { get; } = new();

    /// <summary>What a process takes if it takes any gauge.</summary>
    public static IReadOnlyList<Setting> Settings => [OptionId.GaugeError, OptionId.Resolution];

    public static Simplification WithoutError => new(
        [SdName], new Note(NoteKind.NoGaugeError, "The readings show no gauge error, so the model was fitted without it."), IsSpread: true);

    public bool HasError => Sd > 0;

    public bool Rounds => Resolution > 0;

    public bool IsExact => !HasError && !Rounds;

    public static Gauge Read(SpecReader spec) =>
        new(Require.NonNegative(spec.Number(SdName, 0), SdName), Require.NonNegative(spec.Number(ResolutionName, 0), ResolutionName));

    public static IEnumerable<string?> TitlesIn(ModelSpec spec) =>
        [spec[SdName] is null ? null : ErrorTitle, spec[ResolutionName] is null ? null : "rounding"];

    /// <summary>The parameter for the error, given a first guess of it.</summary>
    public static Parameter Error(double guess) => new(SdName, Domain.Magnitude, GuessMargin * guess);

    public ModelSpec Write(ModelSpec spec) => spec.With(SdName, HasError ? Sd : null).With(ResolutionName, Rounds ? Resolution : null);

    /// <summary>One step of the gauge at a level, on the scale of wear.</summary>
    public double StepAt(LevelScale levels, double level) => Resolution * levels.Slope(level);

    /// <summary>The variance of a reading on that scale, with rounding taken as a uniform error.</summary>
    public double VarianceAt(LevelScale levels, double level)
    {
        double step = StepAt(levels, level);
        return (Sd * Sd) + (step * step / 12);
    }

    /// <summary>One random reading of a true amount of wear.</summary>
    public double Show(LevelScale levels, double wear, Random random)
    {
        double level = levels.LevelAt(HasError ? wear + (Sd * random.NextNormal()) : wear);

        // Dividing by the reciprocal gives 0.3 for three steps of 0.1, where multiplying gives 0.30000000000000004.
        return Rounds ? Math.Round(level / Resolution) / (1 / Resolution) : level;
    }
}

namespace Wearline.Repairs;

/// <summary>The sequence b of an extended geometric process, whose n-th gap is a^b(n) times as long as its first.</summary>
public sealed record GapSequence
{
    private readonly double[]? terms;

    private GapSequence(SequenceKind kind, double power, double[]? terms = null) =>
        (Kind, Exponent, this.terms) = (kind, Require.Positive(power, "The power of the sequence"), terms);

    /// <summary>The three that are compared unless one is chosen.</summary>
    internal static GapSequence[] Usual { get; } = [Power(), Power(0.5), Log()];

    internal SequenceKind Kind { get; }

    internal double Exponent { get; }

    internal bool IsListed => terms is not null;

    /// <summary>(n - 1)^power. The power 1 gives Lam's geometric process.</summary>
    public static GapSequence Power(double power = 1) => new(SequenceKind.Power, power);

    /// <summary>(ln n)^power.</summary>
    public static GapSequence Log(double power = 1) => new(SequenceKind.Log, power);

    /// <summary>Any terms that start at 0 and never fall. They serve <see cref="GapRegression"/>, but cannot forecast.</summary>
    public static GapSequence Listed(IEnumerable<double> terms) =>
        terms.ToArray() is [0, .., > 0 and < double.PositiveInfinity] all && all.SequenceEqual(all.Order())
            ? new(SequenceKind.Power, 1, all)
            : throw new InputException("The terms of a sequence must start at 0, never fall, and end above 0.");

    /// <summary>Its formula.</summary>
    public override string ToString() =>
        IsListed ? "as listed"
        : (Kind == SequenceKind.Log ? "ln n" : "n - 1") is var inner && Exponent == 1 ? inner
        : $"({inner})^{Words.Number(Exponent)}";

    internal static GapSequence Of(SequenceKind kind, double power) => new(kind, power);

    internal double At(double n) =>
        terms is null ? Math.Pow(Kind == SequenceKind.Log ? Math.Log(n) : n - 1, Exponent)
        : n <= terms.Length ? terms[(int)n - 1]
        : throw new InputException($"The sequence has {terms.Length} terms, and a system has more gaps than that. List one for each.");
}

internal enum SequenceKind
{
    Power,
    Log,
}

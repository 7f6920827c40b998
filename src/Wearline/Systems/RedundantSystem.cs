namespace Wearline.Systems;

/// <summary>The limit of a k-out-of-n system as n grows with k/n fixed: its life is normal (Paroissin, 2015, section 2.1.1).</summary>
/// <param name="Time">When the mean score of a part reaches k/n. Infinite if it peaks or levels off first; there is then no limit.</param>
/// <param name="StandardDeviation">That of the life at this n; null without a limit.</param>
public sealed record LargeSystemLimit(double Time, double? StandardDeviation);

/// <summary>
/// The span in which a system goes from nearly surely up to nearly surely down. A level that is never reached gives infinity.
/// </summary>
/// <param name="From">The first time at which the chance of being down is the small level.</param>
/// <param name="To">The first time at which the chance of being up is.</param>
public sealed record FailureWindow(double From, double To)
{
    /// <summary>The length of the span, which shrinks as a system grows.</summary>
    public double Width => double.IsFinite(To) ? To - From : double.PositiveInfinity;
}

/// <summary>Identical, independent parts in a structure. Each part is repaired on its own, whether or not the system is up.</summary>
public sealed class RedundantSystem : IDescribed, IHasLifetime
{
    private readonly Lazy<Lifetime?> exact;

    /// <summary>A system whose parts all start new.</summary>
    public RedundantSystem(SystemStructure structure, Component part)
    {
        (Structure, Part) = (structure, part);
        if (structure.Kind == StructureKind.KOutOfN)
        {
            double most = structure.PartCount * ((part as MarkovComponent)?.Scores.Max() ?? 1);
            Require.That(structure.K <= most, structure.K, "k", $"at most {Words.Number(most, 10)}, which all parts together reach");
        }
        else
        {
            RequireBinary();
        }

        exact = new(FindExactLife);
    }

    /// <summary>The arrangement.</summary>
    public SystemStructure Structure { get; }

    /// <summary>Each of the parts.</summary>
    public Component Part { get; }

    /// <summary>The exact time until the system is first down, or its normal limit for a system from <see cref="Approximated"/>.</summary>
    /// <exception cref="NotEstimableException">It cannot be computed for this system; the message says what can.</exception>
    public Lifetime TimeToFailure => (IsApproximated ? LimitLife() : exact.Value) ?? throw NoLife();

    ModelSpec IDescribed.Spec
    {
        get
        {
            ModelSpec part = ((IDescribed)Part).Spec;
            ModelSpec own =
                new ModelSpec("redundant-system").With("structure", Words.Of(Structure.Kind)).With("n", (double)Structure.PartCount)
                .With("k", Structure.K).With("law", IsApproximated ? "normal" : null);

            // The part's arguments stand beside the system's, where a fit can estimate them.
            return Part is UnrepairedComponent && part.Name == own.Name
                ? own.With("part", part)
                : new ModelSpec(own.Name, [.. own.With("part", part.Name).Arguments, .. part.Arguments]);
        }
    }

    internal bool IsApproximated { get; private init; }

    internal static Note Independence { get; } =
        new(NoteKind.IndependentParts,
            "The parts are taken to fail, and to be repaired, independently. A common cause would make the system worse.");

    /// <summary>The chance of being up at a time; at an infinite time, in the long run. With repairs it is above the reliability.</summary>
    public double Availability(double time) => Down(time).Upper;

    /// <summary>The chance of being down at a time, accurate however small it is.</summary>
    public double Unavailability(double time) => Down(time).Lower;

    /// <summary>When the chance of being down rises from <paramref name="level"/> to 1 - <paramref name="level"/>.</summary>
    public FailureWindow Window(double level = 0.05)
    {
        RequireBinary();
        Tails early = Tails.FromLower(Require.That(level is > 0 and < 0.5, level, "The level of the window", "above 0 and below 0.5"));
        return new FailureWindow(
            Part.FirstReaching(Structure.PartDownAt(early).Lower), Part.FirstReaching(Structure.PartDownAt(early.Swapped).Lower));
    }

    /// <summary>The large-n limit, for a k-out-of-n structure.</summary>
    public LargeSystemLimit Limit() => Structure.Kind == StructureKind.KOutOfN
        ? LimitOf(Part, Structure.K / Structure.PartCount, Structure.PartCount)
        : throw new InputException("Only a k-out-of-n structure has a normal limit.");

    /// <summary>The same system, with the large-n limit as its time to failure.</summary>
    public RedundantSystem Approximated() => new(Structure, Part) { IsApproximated = true };

    internal static LargeSystemLimit LimitOf(Component part, double share, int n)
    {
        double time = part.FirstReaching(share);
        ScoreMoments? score = time is > 0 and < double.PositiveInfinity ? part.ScoreAt(time) : null;
        return new LargeSystemLimit(time, time == 0 ? 0 : score is null ? null : Math.Sqrt(score.Variance / n) / score.Slope);
    }

    internal static RedundantSystem Read(SpecReader spec, Func<ModelSpec, object> createPart)
    {
        var structure =
            new SystemStructure(spec.Choice("structure", StructureKind.KOutOfN), ComponentSpecs.Whole(spec, "n"), spec.Number("k"));
        bool normal = spec.Choice("law", SystemLaw.Exact) == SystemLaw.Normal;
        return new RedundantSystem(structure, ComponentSpecs.Of(createPart(spec.Inner("part")))) { IsApproximated = normal };
    }

    /// <summary>What whoever uses this system's life should know.</summary>
    internal IEnumerable<Note> Notes()
    {
        yield return Independence;
        if (IsApproximated && Limit() is { StandardDeviation: double spread, Time: > 0 and var time })
        {
            yield return new Note(
                NoteKind.NormalLimit,
                $"This is the limit for many parts, and its tails are rough. Its spread is {Words.Percent(spread / time, 2)} of its mean"
                + (spread > 0.15 * time ? ", which is too wide for it to be trusted: prefer the exact law." : "."));
        }
    }

    private Tails Down(double time)
    {
        RequireBinary();
        return Structure.Down(Part.Down(Require.That(time >= 0, time, "The time", "0 or more")));
    }

    private void RequireBinary()
    {
        if (!Part.IsBinary)
        {
            throw new InputException(
                "This part has scores other than 0 and 1, so it is not simply up or down. Only the life of a k-out-of-n system "
                + "can use it.");
        }
    }

    private Lifetime? LimitLife() => Limit() switch
    {
        { Time: 0 } => AlreadyFailed.Instance,
        { StandardDeviation: double spread } limit => new LimitLifetime(limit.Time, spread),
        _ => null,
    };

    private Lifetime? FindExactLife()
    {
        (int n, int k) = (Structure.PartCount, Structure.WholeK);
        if (Part is MarkovComponent counted && Structure.Kind == StructureKind.KOutOfN
            && (Part.IsRepaired || !Part.IsBinary))
        {
            return SystemChain.FromCounts(counted, n, Structure.K);
        }

        // Where one failure brings the system down, repairs come too late to matter.
        if (!Part.IsRepaired || (k == 1 && Structure.Kind != StructureKind.ParallelOfSeries))
        {
            return new StructureLifetime(Structure, Part.TimeToFailure);
        }

        if (Part is not MarkovComponent part)
        {
            return null;
        }
        if (Structure.Kind != StructureKind.SeriesOfParallel)
        {
            return SystemChain.OfParts(part, Structure);
        }

        // Blocks are independent, and the first to go down ends the series.
        return SystemChain.FromCounts(part, k, k) is Lifetime block
            ? new StructureLifetime(SystemStructure.KOutOfN(1, n / k), block)
            : null;
    }

    private NotEstimableException NoLife()
    {
        if (IsApproximated)
        {
            return new(
                "The mean score of a part never reaches k/n, so this system fails only by a rare run of bad luck, and its life has no "
                + "normal limit.");
        }
        string cause = Part is MarkovComponent
            ? $"The exact life of this system needs more than {SystemChain.MostStates} states."
            : "With a fixed repair time there is no exact life; repair_stages=10 with a repair_rate comes near it.";
        string remedy = Structure.Kind == StructureKind.KOutOfN
            ? $"For many parts, use the normal limit ({OptionId.Law} normal)."
            : "Its availability can still be found.";
        return new($"{cause} {remedy}");
    }
}

/// <summary>Which law of a system's life is meant.</summary>
internal enum SystemLaw
{
    Exact,
    Normal,
}

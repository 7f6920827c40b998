namespace Wearline.Systems;

/// <summary>The laws that can be fitted to the parts of a system from its lifetimes alone.</summary>
public enum PartFamily
{
    /// <summary>A constant hazard.</summary>
    Exponential,

    /// <summary>A hazard that is a power of age.</summary>
    Weibull,
}

/// <summary>How well one value of k explains the lifetimes.</summary>
/// <param name="K">The number of failed parts that brings a system down.</param>
/// <param name="LogLikelihood">Null where only the parts' mean life is known.</param>
/// <param name="PartMean">The mean life of a part under this k.</param>
/// <param name="Part">The law of a part under this k; null where only its mean is known.</param>
public sealed record RedundancyCandidate(int K, double? LogLikelihood, double PartMean, Lifetime? Part);

/// <summary>
/// How many of a system's n parts must fail to bring it down, estimated from the lifetimes of whole systems, each of which is the k-th
/// smallest of n (Paroissin, 2015, section 6.1.1). Unless the law of the parts is known, the data say little: read the notes.
/// </summary>
public sealed class Redundancy
{
    private const int MostParts = 1000;

    private Redundancy(RedundancyCandidate[] candidates, RedundancyCandidate best, Note weakness) =>
        (Candidates, K, Notes) = (candidates, best.K, [weakness]);

    /// <summary>The best number of failed parts; the smallest on a tie.</summary>
    public int K { get; }

    /// <summary>Every k from 1 to n.</summary>
    public IReadOnlyList<RedundancyCandidate> Candidates { get; }

    /// <summary>The system at the best k, which its intervals take as known; null where only the parts' mean life is known.</summary>
    public Fit<RedundantSystem>? System { get; private init; }

    /// <summary>The weakness of the method.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>By likelihood, where the law of the parts is known. They must not be repaired.</summary>
    public static Redundancy WithKnownLaw(IReadOnlyList<double> lifetimes, int partCount, Component component)
    {
        Lifetime part = component.IsRepaired || !component.IsBinary
            ? throw new InputException("The estimate of redundancy needs parts that are up or down, and are never repaired.")
            : component.TimeToFailure;
        RedundancyCandidate[] all = [.. Ranks(lifetimes, partCount)
            .Select(k => new RedundancyCandidate(k, LogLikelihood(lifetimes, partCount, k, part), part.Mean, part))];
        RedundancyCandidate best = all.MaxBy(candidate => candidate.LogLikelihood)!;
        if (!double.IsFinite(best.LogLikelihood ?? 0))
        {
            throw new NotEstimableException("The data cannot determine k: some of these lifetimes are impossible for such parts.");
        }

        var weakness =
            new Note(NoteKind.LawTakenAsKnown, "The law of the parts is taken as exact. An error in its scale passes for another k.");
        var system = new RedundantSystem(SystemStructure.KOutOfN(best.K, partCount), component);
        ParameterLaw known = ParameterLaw.Known(((IDescribed)system).Spec);
        return new Redundancy(all, best, weakness) { System = new(known, _ => system, EvidenceOf(lifetimes, best, weakness)) };
    }

    /// <summary>By likelihood, fitting the law of the parts for each k. The profile is often flat.</summary>
    /// <exception cref="NotEstimableException">The lifetimes cannot identify that law, as when they are all equal.</exception>
    public static Redundancy WithFamily(IReadOnlyList<double> lifetimes, int partCount, PartFamily family)
    {
        int[] ranks = [.. Ranks(lifetimes, partCount)];
        Fit<Lifetime>[] fits = Chunks.Map(partCount, i => FitPart(lifetimes, partCount, ranks[i], family));
        RedundancyCandidate[] all =
            [.. fits.Select((fit, i) => new RedundancyCandidate(ranks[i], fit.LogLikelihood, fit.Model.Mean, fit.Model))];
        RedundancyCandidate best = all.MaxBy(candidate => candidate.LogLikelihood)!;
        var weakness = new Note(
            NoteKind.WeaklyIdentified,
            "With the parts' law fitted too, k rests only on the shape of the lifetimes' distribution, which differs little from one k to "
            + "the next. The best k is often wrong even with dozens of systems, and the intervals of the saved model take it as known.");
        static RedundantSystem Build(ModelSpec spec) =>
            SpecReader.Build(spec, reader => RedundantSystem.Read(reader, LifetimeLaws.Create));
        IDescribed system = new RedundantSystem(SystemStructure.KOutOfN(best.K, partCount), Component.Unrepaired(best.Part!));
        return new Redundancy(all, best, weakness)
        {
            System = fits[best.K - 1].Restated(system.Spec, Build).With(EvidenceOf(lifetimes, best, weakness)),
        };
    }

    /// <summary>Without any law: the k under which the lifetimes imply the mean life of a part that is nearest to the known one.</summary>
    public static Redundancy WithKnownMean(IReadOnlyList<double> lifetimes, int partCount, double partMean)
    {
        Require.Positive(partMean, "The mean life of a part");
        double[] times = [0, .. lifetimes.Order()];
        double ImpliedMean(SystemStructure structure) => Enumerable.Range(0, lifetimes.Count)
            .Sum(j => (times[j + 1] - times[j]) * (j == 0 ? 1 : structure.PartDownAt(Tails.FromLower((double)j / lifetimes.Count)).Upper));
        int[] ranks = [.. Ranks(lifetimes, partCount)];
        RedundancyCandidate[] all =
            Chunks.Map(
                partCount, i => new RedundancyCandidate(ranks[i], null, ImpliedMean(SystemStructure.KOutOfN(ranks[i], partCount)), null));
        return new Redundancy(all, all.MinBy(candidate => Math.Abs(candidate.PartMean - partMean))!, new Note(
            NoteKind.WeaklyIdentified,
            "Parts that outlive the longest system life are not seen, so this method understates their mean and tends to give too small "
            + "a k. It has no measure of confidence, and is often wrong even with dozens of systems."));
    }

    /// <summary>The values of k that a likelihood-ratio test does not reject; null without a likelihood.</summary>
    public IReadOnlyList<int>? Plausible(double confidence = 0.95)
    {
        double z = Significance.CriticalValue(Require.Confidence(confidence));
        return Candidates[K - 1].LogLikelihood is double top
            ? [.. Candidates.Where(c => c.LogLikelihood >= top - (z * z / 2)).Select(c => c.K)]
            : null;
    }

    private static IEnumerable<int> Ranks(IReadOnlyList<double> lifetimes, int partCount)
    {
        Require.That(partCount is >= 1 and <= MostParts, partCount, "n", $"from 1 to {MostParts}");
        Require.AtLeast(lifetimes.Count, 1, "The number of lifetimes");
        foreach (double time in lifetimes)
        {
            Require.Positive(time, "Each lifetime");
        }

        return Enumerable.Range(1, partCount);
    }

    private static Evidence EvidenceOf(IReadOnlyList<double> lifetimes, RedundancyCandidate best, Note weakness) =>
        new(lifetimes.Count, lifetimes.Count, best.LogLikelihood) { Notes = [weakness] };

    private static double LogLikelihood(IReadOnlyList<double> lifetimes, int n, int k, Lifetime part) =>
        lifetimes.Sum(new StructureLifetime(SystemStructure.KOutOfN(k, n), part).LogDensity);

    // The start puts the median system life at the parts' quantile k/(n + 1), and matches the spread of the log lifetimes.
    private static Fit<Lifetime> FitPart(IReadOnlyList<double> lifetimes, int n, int k, PartFamily family)
    {
        double logMean = lifetimes.Average(Math.Log);
        double logSpread = Math.Sqrt(lifetimes.Average(time => Math.Pow(Math.Log(time) - logMean, 2)));
        if (family == PartFamily.Weibull && logSpread < 1e-9)
        {
            throw new NotEstimableException(
                "The data cannot determine shape: the lifetimes are all equal. Add data, or fit a simpler model.");
        }

        double shape = family == PartFamily.Weibull ? Math.Sqrt(GammaFunctions.Trigamma(k)) / logSpread : 1;
        double scale = Math.Exp(logMean) / Math.Pow(-Math.Log(1 - (k / (n + 1.0))), 1 / shape);
        Coordinates coordinates = family == PartFamily.Weibull
            ? new(((IDescribed)new Weibull(shape, scale)).Spec, [new("shape"), new("scale", Unit: scale)])
            : new(((IDescribed)new Exponential(scale)).Spec, [new("mean", Unit: scale)]);
        (ParameterLaw law, double top) =
            MaximumLikelihood.Fit(coordinates, spec => LogLikelihood(lifetimes, n, k, LifetimeLaws.Create(spec)));
        return new Fit<Lifetime>(law, LifetimeLaws.Create, new Evidence(lifetimes.Count, lifetimes.Count, top));
    }
}

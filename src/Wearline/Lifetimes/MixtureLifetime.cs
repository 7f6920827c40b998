namespace Wearline.Lifetimes;

/// <summary>The life of a unit that follows one of several laws, with known chances.</summary>
internal sealed class MixtureLifetime : Lifetime
{
    private readonly (double Weight, Lifetime Life)[] parts;

    private MixtureLifetime((double Weight, Lifetime Life)[] parts) => this.parts = parts;

    public IReadOnlyList<(double Weight, Lifetime Life)> Parts => parts;

    public override double FailureProbability => 1 - parts.Sum(part => part.Weight * (1 - part.Life.FailureProbability));

    public override double Mean => parts.Any(part => part.Life.FailureProbability < 1) ? double.PositiveInfinity : base.Mean;

    protected internal override double TypicalTime =>
        parts.Where(part => part.Life is not AlreadyFailed).Select(part => part.Life.TypicalTime)
        .Order().ToArray() is [_, ..] times ? times[times.Length / 2] : 1;

    internal override IEnumerable<double> Kinks => parts[0].Life.Kinks;

    internal override double SmallestSureTail => parts.Max(part => part.Life.SmallestSureTail);

    internal override IReadOnlyList<Lifetime> Replicas => parts is [(_, AlreadyFailed) failed, var rest]
        ? [.. rest.Life.Replicas.Select(replica => Of([failed, (rest.Weight, replica)]))]
        : [];

    /// <summary>The weights need not sum to 1.</summary>
    public static Lifetime Of(IEnumerable<(double Weight, Lifetime Life)> parts)
    {
        List<(double Weight, Lifetime Life)> kept = [];
        BoundedLifetime? bound = null;
        foreach ((double weight, Lifetime given) in parts.Where(part => part.Weight > 0))
        {
            // A mixture is known for as long as all of its parts are.
            bound = given is BoundedLifetime own && !(bound?.KnownUntil <= own.KnownUntil) ? own : bound;
            Lifetime life = (given as BoundedLifetime)?.Extended ?? given;
            if (life is MixtureLifetime inner)
            {
                kept.AddRange(inner.parts.Select(part => (weight * part.Weight, part.Life)));
            }
            else
            {
                kept.Add((weight, life));
            }
        }

        double total = kept.Sum(part => part.Weight);
        Lifetime mixed = kept.Count == 1 || kept.All(part => part.Life is AlreadyFailed)
            ? kept[0].Life
            : new MixtureLifetime([.. kept.Select(part => (part.Weight / total, part.Life))]);
        return bound?.Around(mixed) ?? mixed;
    }

    public static Lifetime OfEqual(IEnumerable<Lifetime> lives) => Of(lives.Select(life => (1.0, life)));

    public override void Cdf(ReadOnlySpan<double> times, Span<double> result)
    {
        double[] sum = new double[times.Length];
        double[] one = new double[times.Length];
        foreach ((double weight, Lifetime life) in parts)
        {
            life.Cdf(times, one);
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] = Math.Min(1, sum[i] + (weight * one[i]));
            }
        }

        sum.CopyTo(result);
    }

    public override double Sample(Random random)
    {
        double u = random.NextDouble();
        return parts.FirstOrDefault(part => (u -= part.Weight) < 0, parts[^1]).Life.Sample(random);
    }

    protected override Tails TailsAt(double time)
    {
        double lower = double.NegativeInfinity;
        double upper = double.NegativeInfinity;
        foreach ((double weight, Lifetime life) in parts)
        {
            Tails tails = life.Tails(time);
            double logWeight = Math.Log(weight);
            lower = Elementary.LogAdd(lower, logWeight + tails.LogLower);
            upper = Elementary.LogAdd(upper, logWeight + tails.LogUpper);
        }

        return Numerics.Tails.FromSmaller(lower, upper);
    }

    protected override double LogDensityAt(double time) =>
        parts.Aggregate(double.NegativeInfinity, (sum, part) => Elementary.LogAdd(sum, Math.Log(part.Weight) + part.Life.LogDensity(time)));
}

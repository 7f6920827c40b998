namespace Wearline.Degradation;

/// <summary>What is known of a unit's true wear now, and of the law that it follows from here.</summary>
internal abstract record UnitState(double Wear)
{
    /// <summary>
    /// Weighted exact states that stand for this one. Those at or past <paramref name="limit"/> carry exactly the chance of that.
    /// </summary>
    public abstract IEnumerable<(double Weight, ExactState State)> Nodes(double limit);

    public abstract ExactState Draw(Random random);

    // A rule that is smooth in the parameters, with the mass past the limit set apart.
    private protected static IEnumerable<(double Weight, ExactState State)> Spread(
        double low, double high, double limit, double chancePast, Func<double, double> density, Func<double, UnitLaw> law, int order)
    {
        GaussRule rule = GaussRule.Legendre(order);
        double[] wears = Array.ConvertAll(rule.Nodes, node => low + (node * (Math.Min(high, limit) - low)));
        double[] weights = [.. wears.Zip(rule.Weights, (wear, weight) => weight * density(wear))];
        double share = low < limit ? (1 - chancePast) / weights.Sum() : 0;
        return wears.Zip(weights, (wear, weight) => (weight * share, new ExactState(wear, law(wear))))
            .Append((low < limit ? chancePast : 1, new ExactState(limit, law(limit))));
    }
}

internal sealed record ExactState(double Wear, UnitLaw Law) : UnitState(Wear)
{
    public override IEnumerable<(double Weight, ExactState State)> Nodes(double limit) => [(1, this)];

    public override ExactState Draw(Random random) => this;
}

/// <summary>Wear that is known up to a normal error.</summary>
internal sealed record NormalState(double Wear, double Sd, Func<double, UnitLaw> LawAt) : UnitState(Wear)
{
    private const double Reach = 6;

    public override IEnumerable<(double Weight, ExactState State)> Nodes(double limit)
    {
        double score = (limit - Wear) / Sd;
        if (score < Reach)
        {
            double low = Wear + ((Math.Min(score, 0) - Reach + 1) * Sd);
            double Density(double wear) => Math.Exp(Gaussian.LogDensity((wear - Wear) / Sd));
            return Spread(score < -Reach ? limit : low, limit, limit, Gaussian.Cdf(-score), Density, LawAt, 20);
        }

        GaussRule rule = GaussRule.Hermite(7);
        return rule.Nodes.Zip(rule.Weights, (z, weight) => (weight, At(z)));
    }

    public override ExactState Draw(Random random) => At(random.NextNormal());

    private ExactState At(double score) => new(Wear + (score * Sd), LawAt(Wear + (score * Sd)));
}

/// <summary>Wear that lies anywhere within one step of the gauge.</summary>
internal sealed record UniformState(double Wear, double Width, UnitLaw Law) : UnitState(Wear)
{
    public override IEnumerable<(double Weight, ExactState State)> Nodes(double limit)
    {
        double high = Wear + (Width / 2);
        return Spread(
            high - Width, high, limit, Math.Clamp((high - limit) / Width, 0, 1), _ => 1, _ => Law, limit > high + (2 * Width) ? 3 : 8);
    }

    public override ExactState Draw(Random random) => new(Wear + (Width * (random.NextDouble() - 0.5)), Law);
}

/// <summary>Wear that has grown from <paramref name="From"/> by a step known only to be below <paramref name="Room"/>.</summary>
internal sealed record HiddenState(double From, double Room, StepLaw Step, Func<double, UnitLaw> LawAfter)
    : UnitState(From + Growth(Step, Room, 0.5))
{
    public override IEnumerable<(double Weight, ExactState State)> Nodes(double limit)
    {
        // The quantile is singular at both ends, so the nodes are drawn towards them by a smooth step.
        GaussRule rule = GaussRule.Legendre(20);
        return rule.Nodes.Zip(
            rule.Weights, (u, weight) => (weight * 30 * Math.Pow(u * (1 - u), 2), At(u * u * u * (10 - (15 * u) + (6 * u * u)))));
    }

    public override ExactState Draw(Random random) => At(random.NextDouble());

    private static double Growth(StepLaw step, double room, double share)
    {
        double target = step.TailsAt(room).LogLower + Math.Log(share);
        return Math.Min(room, Roots.OfIncreasing(wear => step.TailsAt(wear).LogLower - target, Math.Min(room, step.Mean)));
    }

    private ExactState At(double share)
    {
        double growth = Growth(Step, Room, share);
        return new ExactState(From + growth, LawAfter(growth));
    }
}

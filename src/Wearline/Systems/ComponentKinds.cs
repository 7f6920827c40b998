using Wearline.States;

namespace Wearline.Systems;

/// <summary>A part that follows a continuous-time Markov chain from its state 0.</summary>
internal sealed class MarkovComponent(Generator chain, double[] scores, ModelSpec spec) : Component(spec)
{
    public Generator Chain => chain;

    public double[] Scores => scores;

    public override Lifetime TimeToFailure => ChainLifetime.Of(chain, 0, state => scores[state] == scores.Max());

    internal override bool IsBinary => scores.All(score => score is 0 or 1);

    internal override bool IsRepaired => chain.Jumps.Any(jump => scores[jump.To] < scores[jump.From]);

    private double Pace => Math.Max(chain.Outflow.Max(), 1e-300);

    /// <summary>The Laplace transform of the chance of being down, for a constant failure rate and a repair of Erlang stages.</summary>
    public static double ErlangTransform(double failureRate, double repairRate, int stages, double s)
    {
        double g = -Elementary.Expm1(-stages * Elementary.Log1p(s / (stages * repairRate)));
        return failureRate * g / (s * (s + (failureRate * g)));
    }

    internal override ScoreMoments ScoreAt(double time)
    {
        double[] law = LawAt(time);
        double mean = Spans.Dot(law, scores);
        return new ScoreMoments(
            mean,
            chain.Jumps.Sum(jump => law[jump.From] * jump.Rate * (scores[jump.To] - scores[jump.From])),
            law.Select((share, state) => share * (scores[state] - mean) * (scores[state] - mean)).Sum());
    }

    internal override Tails Down(double time)
    {
        double[] law = LawAt(time);
        return Tails.FromSmaller(Math.Log(Spans.Dot(law, scores)), Math.Log(law.Where((_, state) => scores[state] == 0).Sum()));
    }

    internal override double FirstReaching(double level)
    {
        if (scores[0] >= level)
        {
            return 0;
        }

        double pace = Pace;
        for (double time = 0; time * pace < 1e25 && chain.Jumps.Length > 0;)
        {
            double next = time + Math.Max(0.02 / pace, 0.02 * time);
            ScoreMoments score = ScoreAt(next);
            if (score.Mean >= level)
            {
                return Crossing(level, time, next);
            }

            if (score.Slope < 0 && ScoreAt(time).Slope > 0)
            {
                return Crossing(level, time, Roots.Between(t => ScoreAt(t).Slope, time, next));
            }

            bool hasLevelledOff = next * pace > 1e3 && score.Slope * next < 1e-13 * score.Mean;
            time = score.Slope < 0 || hasLevelledOff ? double.PositiveInfinity : next;
        }

        return double.PositiveInfinity;
    }

    private protected override double Covariance(double earlier, double later)
    {
        double[] law = chain.LawAt(0, earlier);
        double[] ahead = Array.ConvertAll(chain.Transition(later - earlier), row => Spans.Dot(row, scores));
        (double meanEarlier, double meanLater) = (Spans.Dot(law, scores), Spans.Dot(law, ahead));
        return law.Select((share, state) => share * (scores[state] - meanEarlier) * (ahead[state] - meanLater)).Sum();
    }

    /// <summary>
    /// When a rising mean score passes a level between two times; infinite if it does not, or only by rounding at its limit.
    /// </summary>
    private double Crossing(double level, double from, double to)
    {
        double Excess(double time) => ScoreAt(time).Mean - level;
        double root = Excess(to) >= 0 ? Roots.Between(Excess, from, to) : double.PositiveInfinity;
        return double.IsFinite(root) && ScoreAt(root).Slope * root > 1e-11 * level ? root : double.PositiveInfinity;
    }

    // Squaring keeps the rows' sums, so a very long time gives the limit.
    private double[] LawAt(double time) => chain.LawAt(0, double.IsFinite(time) ? time : Math.Min(1e60 / Pace, double.MaxValue));
}

/// <summary>
/// A part that fails at rate λ, and whose repair takes exactly d (Paroissin, 2015, example 2.1.2, with its sum corrected).
/// </summary>
internal sealed class FixedRepairComponent(double rate, double repairTime)
    : Component(new ModelSpec("component").With("failure_rate", rate).With("repair_time", repairTime))
{
    public override Lifetime TimeToFailure => new Exponential(1 / rate);

    internal override bool IsRepaired => true;

    internal override ScoreMoments ScoreAt(double time)
    {
        double down = DownAt(time);
        double slope = !double.IsFinite(time) ? 0 : rate * (time <= repairTime ? Math.Exp(-rate * time) : DownAt(time - repairTime) - down);
        return new ScoreMoments(down, slope, down * (1 - down));
    }

    // The chance of being down is highest at the end of the first possible repair.
    internal override double FirstReaching(double level) =>
        -Elementary.Log1p(-Math.Min(level, 1)) / rate is var time && time <= repairTime ? Math.Max(time, 0) : double.PositiveInfinity;

    // A part that is up is as good as new.
    private protected override double Covariance(double earlier, double later) =>
        (1 - DownAt(earlier)) * (DownAt(later) - DownAt(later - earlier));

    // A part is up at t after j repairs if it has had j failures in an uptime of t - jd.
    private double DownAt(double time)
    {
        double load = rate * repairTime;
        if (time / repairTime > 60 * Math.Max(1, load * load))
        {
            return load / (1 + load);
        }

        double likeliest = rate * time / (1 + load);
        double spread = (14 * Math.Sqrt(likeliest) / (1 + load)) + 60;
        double down = -Elementary.Expm1(-rate * time);
        for (double j = Math.Max(1, Math.Floor(likeliest - spread)); j * repairTime < time && j < likeliest + spread; j++)
        {
            down -= Math.Exp(GammaFunctions.LogPoissonTerm(j, rate * (time - (j * repairTime))));
        }

        return down;
    }
}

/// <summary>A part with any law of life, which stays down once it has failed.</summary>
internal sealed class UnrepairedComponent(Lifetime life, ModelSpec spec) : Component(spec)
{
    public override Lifetime TimeToFailure => life;

    internal override bool IsRepaired => false;

    internal override ScoreMoments ScoreAt(double time) => new(life.Cdf(time), life.Density(time), life.Cdf(time) * life.Survival(time));

    internal override Tails Down(double time) => life.Tails(time);

    internal override double FirstReaching(double level) => level >= 1 ? double.PositiveInfinity : life.Quantile(Math.Max(level, 0));

    private protected override double Covariance(double earlier, double later) => life.Cdf(earlier) * life.Survival(later);
}

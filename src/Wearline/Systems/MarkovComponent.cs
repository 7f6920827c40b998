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

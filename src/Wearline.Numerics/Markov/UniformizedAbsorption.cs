namespace Wearline.Numerics;

/// <summary>
/// The failure time of a large sparse chain as a Poisson mixture over the steps of a discrete one (Jensen, 1953).
/// Steps are tabulated as they are needed. Once the law of the survivors stops changing, the rest of the life is exponential,
/// so a mean of 1e18 steps costs no more than a short one.
/// </summary>
internal sealed class UniformizedAbsorption
{
    private const double MostWork = 4e9;
    private const int MostSteps = 5_000_000;

    private readonly Generator working;
    private readonly double[] exits;
    private readonly double[] stays;
    private readonly double pace;
    private readonly int depth;
    private readonly List<Step> steps = [];
    private readonly Lock growing = new();
    private double[] law;
    private double[] next;
    private bool settled;

    /// <summary>The chain starts in state 0, from which every state can be reached.</summary>
    public UniformizedAbsorption(Generator working, double[] exits)
    {
        (this.working, this.exits) = (working, exits);
        double[] outflow = [.. working.Outflow.Zip(exits, (moving, failing) => moving + failing)];

        // A little above the fastest rate, so that the steps cannot cycle.
        pace = 1.05 * outflow.Max();
        stays = Array.ConvertAll(outflow, rate => 1 - (rate / pace));
        (law, next) = (new double[working.Size], new double[working.Size]);
        law[0] = 1;
        depth = Depth(working);
        steps.Add(new Step(double.NegativeInfinity, 0, exits[0]));
    }

    public Absorption At(double time)
    {
        lock (growing)
        {
            Extend(LastTerm(pace * time));
            double hazard = steps[^1].Hazard;
            double exponentialFrom = settled ? (steps.Count + (20 * Math.Sqrt(steps.Count)) + 200) / (pace - hazard) : time;
            if (time <= exponentialFrom)
            {
                return Mixture(pace * time);
            }

            Tails before = Mixture(pace * exponentialFrom).Tails;
            double decay = -hazard * (time - exponentialFrom);
            double logFailed = Elementary.LogAdd(before.LogLower, before.LogUpper + Elementary.LogComplement(decay));
            return new Absorption(Tails.FromSmaller(logFailed, before.LogUpper + decay), before.LogUpper + decay + Math.Log(hazard));
        }
    }

    private static int Depth(Generator working)
    {
        ILookup<int, int> neighbours = working.Jumps.ToLookup(jump => jump.From, jump => jump.To);
        HashSet<int> seen = [0];
        int levels = 0;
        for (int[] level = [0]; level.Length > 0; levels++)
        {
            level = [.. level.SelectMany(state => neighbours[state]).Where(seen.Add)];
        }

        return levels;
    }

    private double LastTerm(double mean) => mean + (14 * Math.Sqrt(mean)) + (2 * depth) + 60;

    // Far in the tail the weight lies with few steps, so the sum runs down until even a certain event would add nothing.
    private Absorption Mixture(double mean)
    {
        if (mean == 0)
        {
            return new Absorption(Tails.AllAbove, Math.Log(exits[0]));
        }

        (double failed, double alive, double flow) = (double.NegativeInfinity, double.NegativeInfinity, double.NegativeInfinity);
        for (int j = (int)LastTerm(mean); j >= 0; j--)
        {
            double weight = GammaFunctions.LogPoissonTerm(j, mean);
            Step step = StepAt(j);
            failed = Elementary.LogAdd(failed, weight + step.LogFailed);
            alive = Elementary.LogAdd(alive, weight + step.LogAlive);
            flow = Elementary.LogAdd(flow, weight + step.LogAlive + Math.Log(step.Hazard));
            if (j < mean && weight < Math.Min(alive, flow - Math.Log(pace)) - 45)
            {
                break;
            }
        }

        return new Absorption(Tails.FromSmaller(failed, alive), flow);
    }

    private Step StepAt(int index) => index < steps.Count ? steps[index] : Later(steps[^1], index - steps.Count + 1);

    private Step Later(Step step, int count)
    {
        double decay = count * Elementary.Log1p(-step.Hazard / pace);
        return new Step(
            Elementary.LogAdd(step.LogFailed, step.LogAlive + Elementary.LogComplement(decay)), step.LogAlive + decay, step.Hazard);
    }

    private void Extend(double last)
    {
        while (!settled && steps.Count <= last)
        {
            if (steps.Count > MostSteps || (double)steps.Count * working.Jumps.Length > MostWork)
            {
                throw new ConvergenceException("The failure time of a large chain with very unequal rates", steps.Count);
            }

            double change = Move();
            Step before = steps[^1];
            Step step = Later(before, 1) with { Hazard = Spans.Dot(law, exits) };
            steps.Add(step);
            bool steady = change < 4e-15 && Math.Abs(step.Hazard - before.Hazard) <= (4e-15 * step.Hazard) + (1e-305 * pace);
            settled = steps.Count > 2 * depth && (steady || step.LogAlive < -1e4);
        }
    }

    /// <summary>Takes the law of the survivors one step on, and returns how far it moved.</summary>
    private double Move()
    {
        for (int state = 0; state < law.Length; state++)
        {
            next[state] = law[state] * stays[state];
        }

        double perRate = 1 / pace;
        foreach (Jump jump in working.Jumps)
        {
            next[jump.To] += law[jump.From] * (jump.Rate * perRate);
        }

        Spans.Normalize(next);
        double change = 0;
        for (int state = 0; state < law.Length; state++)
        {
            // Arithmetic on subnormal numbers is very slow.
            next[state] = next[state] < 1e-305 ? 0 : next[state];
            change += Math.Abs(next[state] - law[state]);
        }

        (law, next) = (next, law);
        return change;
    }

    private readonly record struct Step(double LogFailed, double LogAlive, double Hazard);
}

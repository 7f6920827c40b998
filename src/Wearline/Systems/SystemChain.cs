using Wearline.States;

namespace Wearline.Systems;

/// <summary>The Markov chain of a whole system of repairable parts, up to its first failure.</summary>
internal static class SystemChain
{
    public const int MostStates = 10_000;

    /// <summary>The exact life of a system that fails when the scores add up to k. Only the count of parts in each state matters.</summary>
    public static Lifetime? FromCounts(MarkovComponent part, int n, double k)
    {
        IEnumerable<(int[], double)> Moves(int[] counts) => part.Chain.Jumps.Where(jump => counts[jump.From] > 0).Select(jump =>
        {
            int[] next = [.. counts];
            next[jump.From]--;
            next[jump.To]++;
            return (next, counts[jump.From] * jump.Rate);
        });

        // Scores such as 0.1 must reach their sum despite rounding.
        return Explore(
            [n, .. new int[part.Chain.Size - 1]], Moves, counts => counts.Zip(part.Scores, (x, f) => x * f).Sum() >= k * (1 - 1e-12));
    }

    /// <summary>The exact life of any structure, from the state of every part. It is only feasible for about a dozen parts.</summary>
    public static Lifetime? OfParts(MarkovComponent part, SystemStructure structure)
    {
        IEnumerable<(int[], double)> Moves(int[] states) => states.SelectMany((state, i) =>
            part.Chain.Jumps.Where(jump => jump.From == state)
                .Select(jump => ((int[])[.. states[..i], jump.To, .. states[(i + 1)..]], jump.Rate)));
        return structure.PartCount > 200
            ? null
            : Explore(
                new int[structure.PartCount], Moves, states => structure.IsDown(Array.ConvertAll(states, state => part.Scores[state] > 0)));
    }

    /// <summary>Breadth first, which keeps the generator banded. State 0 is failure. Null if there are too many states.</summary>
    private static Lifetime? Explore(int[] start, Func<int[], IEnumerable<(int[] State, double Rate)>> moves, Func<int[], bool> isDown)
    {
        if (isDown(start))
        {
            return AlreadyFailed.Instance;
        }

        List<int[]> states = [[], start];
        Dictionary<string, int> index = new() { [string.Join(',', start)] = 1 };
        List<Jump> jumps = [];
        for (int from = 1; from < states.Count; from++)
        {
            foreach ((int[] state, double rate) in moves(states[from]))
            {
                string key = string.Join(',', state);
                if (!index.TryGetValue(key, out int to) && (index[key] = to = isDown(state) ? 0 : states.Count) > 0)
                {
                    states.Add(state);
                }

                jumps.Add(new Jump(from, to, rate));
            }

            if (states.Count > MostStates + 1)
            {
                return null;
            }
        }

        return ChainLifetime.Of(new Generator(states.Count, jumps), 1, state => state == 0);
    }
}

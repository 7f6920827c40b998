using Wearline.Numerics;
using Wearline.States;

namespace Wearline.Tests.States;

/// <summary>Paths drawn jump by jump, with none of the product's matrix code.</summary>
internal static class Simulate
{
    /// <summary>The state at the end of a span, or the absorbing state and the time at which it was entered.</summary>
    public static (int State, double Time) Move(Random random, double[][] rates, int state, double span)
    {
        for (double time = 0; rates[state].Sum() is var total;)
        {
            if (total == 0)
            {
                return (state, time);
            }

            time += random.NextExponential() / total;
            if (time > span)
            {
                break;
            }

            double pick = random.NextDouble() * total;
            state = Array.FindIndex(rates[state], rate => (pick -= rate) < 0);
        }

        return (state, span);
    }

    /// <summary>
    /// Grades 0 and 1, which can recover, and an exactly timed failure 2. The covariate x speeds the first move by e^0.5x.
    /// </summary>
    public static List<GradeRecord> Panel(int seed, int units)
    {
        var random = new RandomStream(seed);
        List<GradeRecord> records = [];
        for (int unit = 0; unit < units; unit++)
        {
            (int state, double time) = (0, 0);
            for (int visit = 0; visit < 7; visit++)
            {
                double x = random.Next(3);
                records.Add(new GradeRecord($"u{unit}", time, $"{state}") { Covariates = new Dictionary<string, double> { ["x"] = x } });
                if (state == 2)
                {
                    break;
                }

                (state, double gap) =
                    Move(random, [[0, 0.2 * Math.Exp(0.5 * x), 0], [0.15, 0, 0.3], [0, 0, 0]], state, 0.5 + random.NextDouble());
                time += gap;
            }
        }

        return records;
    }

    public static string Example(string name) => Path.Combine(Accuracy.Folders.Root, "examples", $"simulated-{name}.csv");
}

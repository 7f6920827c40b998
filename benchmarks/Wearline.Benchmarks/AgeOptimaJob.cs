using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Benchmarks;

/// <summary>The best replacement ages of one Weibull law for 1000 failure costs, on one thread.</summary>
internal static class AgeOptimaJob
{
    public static object Run(double discountRate)
    {
        double[] costs = Grid.Linear(2, 20, 1000);
        double[] ages = [];
        double seconds = Timing.Best(5000, () =>
        {
            // A new law each time, so that nothing is kept from the run before.
            var life = new Weibull(3.5, 80);
            ages = Array.ConvertAll(
                costs, cost => ((Optimum)new AgeReplacement(1, cost) { DiscountRate = discountRate }.Optimize(life)).Interval);
        });
        return new { ms = 1e3 * seconds, ages };
    }
}

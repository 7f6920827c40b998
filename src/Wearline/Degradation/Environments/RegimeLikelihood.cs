using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Degradation;

/// <summary>
/// The likelihood of gamma steps whose shapes are sums of a rate for each state times the time spent in it. With the scale profiled
/// out it is concave in those rates, so Newton's method finds its one peak.
/// </summary>
/// <param name="times">A row for each step, and a column for each state.</param>
/// <param name="wears">The steps, all above 0.</param>
internal sealed class RegimeLikelihood(Matrix<double> times, Vector<double> wears)
{
    private const int MaxSteps = 200;

    private readonly Vector<double> totals = times.ColumnSums();

    public double Scale(Vector<double> rates) => wears.Sum() / totals.DotProduct(rates);

    public double At(Vector<double> rates)
    {
        (Vector<double> shapes, double scale) = (times * rates, Scale(rates));
        return shapes.Minimum() > 0
            ? shapes.Zip(wears, (shape, wear) => GammaFunctions.LogDensity(shape, wear / scale) - Math.Log(scale)).Sum()
            : double.NegativeInfinity;
    }

    /// <summary>The states whose times move together from step to step, so that their rates cannot be told apart.</summary>
    public int[] Confounded()
    {
        Matrix<double> unitColumns = times.NormalizeColumns(2);
        Evd<double> system = unitColumns.TransposeThisAndMultiply(unitColumns).Evd(Symmetricity.Symmetric);
        return system.D[0, 0] > 1e-11
            ? []
            : [.. Enumerable.Range(0, times.ColumnCount).Where(j => Math.Abs(system.EigenVectors[j, 0]) > 1e-3)];
    }

    /// <summary>The most likely rates, some of which may be 0.</summary>
    public Vector<double> Maximize()
    {
        Vector<double> rates = Vector<double>.Build.Dense(times.ColumnCount, wears.Count / totals.Sum());
        for (int step = 0; step < MaxSteps && totals.DotProduct(rates) < 1e11 * wears.Count; step++)
        {
            Vector<double> slope = Slope(rates);
            Vector<double> move = NewtonStep(rates, slope);
            if (move.DotProduct(slope) < 1e-16)
            {
                return rates;
            }

            double floor = At(rates) - (1e-11 * wears.Count);
            for (int halving = 0; halving < 60 && !(At((rates + move).PointwiseMaximum(0)) >= floor); halving++)
            {
                move /= 2;
            }

            rates = (rates + move).PointwiseMaximum(0);
        }

        throw new NotEstimableException(
            "The steps show no scatter about the wear of each state, so the scale cannot be estimated. Add readings.");
    }

    /// <summary>The information on the logs of the rates that are above 0, and last on the log of the scale.</summary>
    public Matrix<double> Information(Vector<double> rates)
    {
        int[] free = [.. Enumerable.Range(0, rates.Count).Where(j => rates[j] > 0)];
        Matrix<double> own = RateInformation(rates);
        double Shape(int i) => i < free.Length ? rates[free[i]] * totals[free[i]] : totals.DotProduct(rates);
        return Matrix<double>.Build.Dense(free.Length + 1, free.Length + 1, (i, j) =>
            Math.Max(i, j) == free.Length ? Shape(Math.Min(i, j)) : rates[free[i]] * rates[free[j]] * own[free[i], free[j]]);
    }

    private Vector<double> Slope(Vector<double> rates)
    {
        double scale = Scale(rates);
        return times.TransposeThisAndMultiply(
            (times * rates).MapIndexed(
                (n, shape) => Math.Log(wears[n] / (scale * shape)) + GammaFunctions.LogMinusDigamma(shape), Zeros.Include));
    }

    private Matrix<double> RateInformation(Vector<double> rates)
    {
        Vector<double> bends = (times * rates).Map(GammaFunctions.Trigamma, Zeros.Include);
        return times.TransposeThisAndMultiply(times.MapIndexed((n, _, time) => time * bends[n]));
    }

    // A rate at 0 is held there if the likelihood, or the step itself, would take it lower.
    private Vector<double> NewtonStep(Vector<double> rates, Vector<double> slope)
    {
        Matrix<double> curvature = RateInformation(rates) - (totals.OuterProduct(totals) / totals.DotProduct(rates));
        bool[] held = [.. rates.Select((rate, j) => rate == 0 && slope[j] <= 0)];
        while (true)
        {
            Vector<double> move = curvature.MapIndexed((i, j, value) => held[i] || held[j] ? (i == j ? 1 : 0) : value, Zeros.Include)
                .Solve(slope.MapIndexed((j, value) => held[j] ? 0 : value));
            int blocked = Enumerable.Range(0, held.Length).FirstOrDefault(j => !held[j] && rates[j] == 0 && move[j] < 0, -1);
            if (blocked < 0)
            {
                return move;
            }

            held[blocked] = true;
        }
    }
}

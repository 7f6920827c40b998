using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace Wearline.Populations;

/// <summary>The searches in one variable behind the growth fits. None needs a starting value.</summary>
internal static class GrowthEstimators
{
    public static NotEstimableException NoAsymptote() =>
        new("Growth does not level off over these lengths, so the asymptote cannot be estimated. Add records of larger animals.");

    public static double[] Misses(GrowthCurve curve, Recapture[] records) =>
        Array.ConvertAll(records, record => record.Growth - curve.Increment(record.ReleasedLength, record.Released, record.Recaptured));

    /// <summary>The asymptote and the rate of least squares. For a given rate the asymptote is a regression coefficient.</summary>
    public static double[] Fabens(Recapture[] records)
    {
        double gap = records.Average(record => record.Gap);
        GrowthCurve At(double logRate)
        {
            double rate = Math.Exp(logRate) / gap;
            double[] g = Array.ConvertAll(records, record => -Elementary.Expm1(-rate * record.Gap));
            return new GrowthCurve(
                records.Zip(g, (r, share) => share * (r.Growth + (share * r.ReleasedLength))).Sum() / g.Sum(share => share * share), rate);
        }

        LineMinimum best = LineSearch.Scan(u => Misses(At(u), records).Sum(miss => miss * miss), Grid.Linear(-9, 3.5, 51));
        GrowthCurve curve = At(best.Point);
        if (best.Point < -8.99 || !(curve.Asymptote > 0))
        {
            throw NoAsymptote();
        }
        return !best.AtEdge ? [curve.Asymptote, curve.Rate] : throw new NotEstimableException(
            "Every animal had all but finished growing when it was recaptured, so the rate cannot be estimated.");
    }

    /// <summary>
    /// The asymptote and the coefficients at which ln((asymptote - first length)/(asymptote - second length)) is best explained.
    /// The criterion is relative, since a plain sum of squares only falls as the asymptote grows.
    /// </summary>
    public static (double[] Values, double Criterion, bool AtLargest) Profile(Recapture[] records, bool seasonal, double? asymptote)
    {
        double largest = records.Max(record => Math.Max(record.ReleasedLength, record.RecapturedLength));
        Matrix<double>? design = seasonal ? Matrix<double>.Build.DenseOfRowArrays(records.Select(record => record.Regressors)) : null;
        QR<double>? factors = design?.QR();
        (double[] Values, double Misfit) At(double limit)
        {
            Vector<double> y = Vector<double>.Build.Dense(
                records.Length, i => Elementary.Log1p(records[i].Growth / (limit - records[i].RecapturedLength)));
            if (factors?.Solve(y) is { } coefficients)
            {
                return ([limit, .. coefficients], Math.Pow((y - (design! * coefficients)).L2Norm() / y.L2Norm(), 2));
            }

            (double mean, double variance) = y.Select((value, i) => value / records[i].Gap).MeanVariance();
            return ([limit, mean], variance / (mean * mean));
        }

        double? u = asymptote is null
            ? LineSearch.Scan(v => At(largest * (1 + Math.Exp(v))).Misfit, Grid.Linear(-14, 9, 47), 1e-10).Point
            : null;
        double chosen = asymptote ?? largest * (1 + Math.Exp(u ?? 0));
        (double[] values, double misfit) =
            At(Require.That(chosen > largest, chosen, "The asymptote", $"above every length, so above {Words.Exact(largest)}"));
        return u > 8.9 ? throw NoAsymptote()
            : values[1] > 0 ? (values, seasonal ? misfit : Math.Sqrt(misfit), u < -13.9)
            : throw new NotEstimableException("On the whole the animals did not grow, so there is no curve to fit.");
    }
}

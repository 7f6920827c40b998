namespace Wearline.Degradation;

/// <summary>The exact likelihood of independent steps under a perturbed gamma process.</summary>
internal sealed class PerturbedLikelihood(double[] spans, double[] wears, double[][]? covariates = null)
{
    /// <summary>From this many steps with one law, tabulating its density is cheaper than a contour for each.</summary>
    private const int WorthTabulating = 200;

    private readonly (int First, double[] Wears)[] groups =
    [
        .. Enumerable.Range(0, spans.Length)
            .GroupBy(i => (spans[i], covariates is null ? "" : string.Join(' ', covariates[i].Select(Words.Exact))))
            .Select(group => (group.First(), group.Select(i => wears[i]).ToArray())),
    ];

    /// <summary>The log-likelihood, given the effect of each covariate on the log of the gamma part's pace.</summary>
    public double At(PerturbedGammaProcess process, params double[] effects) => Chunks.Sum(groups.Length, 512, (first, end) =>
    {
        double sum = 0;
        foreach ((int step, double[] alike) in groups.AsSpan(first..end))
        {
            double pace = Math.Exp(effects.Select((effect, k) => effect * covariates![step][k]).Sum());
            sum += Sum(process.Accelerated(pace), spans[step], alike);
        }

        return sum;
    });

    private static double Sum(PerturbedMotion motion, double span, double[] alike)
    {
        if (alike.Length < WorthTabulating)
        {
            return alike.Sum(wear => LevelContour.LogDensity(motion, span, wear));
        }

        // The density bends most sharply where the jumps add nothing.
        double sd = Math.Sqrt(motion.VarianceRate * span);
        bool skewed = (motion.MeanRate - motion.Drift) * span < 4 * sd;
        var table = new SmoothTable(
            wear => LevelContour.LogDensity(motion, span, wear) + Math.Log(sd),
            (skewed ? motion.Drift : motion.MeanRate) * span,
            2 * (skewed ? Math.Sqrt(motion.Diffusion * span) : sd),
            1e-11);
        return alike.Sum(table.At) - (alike.Length * Math.Log(sd));
    }
}

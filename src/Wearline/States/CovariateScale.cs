using MathNet.Numerics.LinearAlgebra;

namespace Wearline.States;

/// <summary>Where a covariate lies. A search works with its standard scores, so no result depends on its unit of measure.</summary>
internal sealed record CovariateScale(string Name, double Mean, double Spread)
{
    /// <summary>The value to which baselines refer: 0, unless that is absurdly far from the data, as it is for a calendar year.</summary>
    public double Origin => Math.Abs(Mean) > 20 * Spread ? Mean : 0;

    /// <exception cref="NotEstimableException">A covariate is constant.</exception>
    public static CovariateScale[] Of(IReadOnlyList<string> names, IEnumerable<double[]> rows) => [.. names.Select((name, j) =>
    {
        double[] values = [.. rows.Select(row => row[j])];
        double mean = values.Average();
        double spread = Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
        return spread > 1e-12 * Math.Abs(mean) && values.Any(value => value != values[0])
            ? new CovariateScale(name, mean, spread)
            : throw new NotEstimableException(
                $"The data cannot determine the effect of {name}: it is {Words.Number(mean)} throughout. Leave that covariate out.");
    })];

    public static double[] Scores(CovariateScale[] scales, double[] values) =>
        [.. values.Select((value, j) => (value - scales[j].Mean) / scales[j].Spread)];

    /// <summary>
    /// The law of a model's own coordinates, from that of the centred ones: first a baseline for each transition, then the effects.
    /// </summary>
    public static ParameterLaw Uncentered(
        Coordinates coordinates, double[] center, Matrix<double> covariance, IReadOnlyList<Effect> effects, CovariateScale[] scales)
    {
        Matrix<double> shift = Matrix<double>.Build.DenseIdentity(center.Length);
        for (int i = 0; i < effects.Count; i++)
        {
            CovariateScale scale = scales[effects[i].Covariate];
            shift[effects[i].Transition, center.Length - effects.Count + i] = (scale.Origin - scale.Mean) / scale.Spread;
        }

        double[] moved = (shift * Vector<double>.Build.Dense(center)).ToArray();
        return ParameterLaw.Normal(coordinates, moved, (shift * covariance).TransposeAndMultiply(shift), double.PositiveInfinity);
    }

    public static IEnumerable<Note> Notes(CovariateScale[] scales) => scales.Where(scale => scale.Origin != 0).Select(scale => new Note(
        NoteKind.CovariateOrigin,
        $"The baseline parameters are those at {scale.Name} = {Words.Number(scale.Origin, 6)}, since 0 is far from the data."));

    /// <summary>The position of the covariate that a condition names.</summary>
    public static int IndexOf(string[] names, Condition condition) =>
        Array.FindIndex(names, name => name.Equals(condition.Name, StringComparison.OrdinalIgnoreCase)) is var index and >= 0
            ? index
            : throw new InputException(
                $"The model has no covariate named '{condition.Name}'. It has {(names.Length == 0 ? "none" : Words.List(names, 20))}.");

    /// <summary>A list in a spec with one number for each covariate; all 0 if it is absent.</summary>
    public static double[] ReadValues(SpecReader spec, string list, int count)
    {
        double[] values = spec.Has(list) ? spec.List<double>(list) : new double[count];
        Require.That(values.Length == count, values.Length, $"The length of {list}", $"{count}, one for each covariate");
        return Array.ConvertAll(values, value => Require.Finite(value, $"Each value of {list}"));
    }
}

namespace Wearline.Inference;

/// <summary>Further things that follow from a fit.</summary>
internal static class DerivedFits
{
    /// <summary>The fit of a model in the catalogue, for code that serves every kind.</summary>
    public static Fit<IDescribed> Described<TModel>(this Fit<TModel> fit)
        where TModel : class => fit.Select(model => (IDescribed)model);

    /// <summary>The fit of another model that has the same estimated arguments, such as a system made of a fitted part.</summary>
    public static Fit<TResult> Restated<TModel, TResult>(this Fit<TModel> fit, ModelSpec spec, Func<ModelSpec, TResult> build)
    {
        ParameterLaw law = fit.Law.Dimension == 0
            ? ParameterLaw.Known(spec)
            : ParameterLaw.FromNamedCovariance(
                new Coordinates(spec, fit.Law.Coordinates.Parameters), fit.Law.NamedCovariance(), fit.Law.DegreesOfFreedom);
        return new Fit<TResult>(law, build, fit.Evidence, fit.Confidence);
    }

    /// <summary>
    /// Probabilities, each given as a weight for and a weight against, in turn. The interval is built for the smaller share and
    /// mirrored, since rounding would pass for uncertainty in a share that is nearly 1.
    /// </summary>
    public static Estimate[] EstimateShares<TModel>(this Fit<TModel> fit, Func<TModel, double[]> pairs)
    {
        double[] center = pairs(fit.Model);
        bool IsLarge(int i) => center[2 * i] > center[(2 * i) + 1];
        double[] Smaller(double[] weights)
        {
            double[] shares = new double[weights.Length / 2];
            for (int i = 0; i < shares.Length; i++)
            {
                shares[i] = weights[(2 * i) + (IsLarge(i) ? 1 : 0)] / (weights[2 * i] + weights[(2 * i) + 1]);
            }

            return shares;
        }

        Estimate[] shares =
            fit.EstimateAll(model => Smaller(ReferenceEquals(model, fit.Model) ? center : pairs(model)), _ => Domain.Probability);
        for (int i = 0; i < shares.Length; i++)
        {
            shares[i] = IsLarge(i) ? Complement(shares[i]) : shares[i];
        }

        return shares;
    }

    /// <summary>For each weight, itself and the sum of the others: the pairs that <see cref="EstimateShares"/> takes.</summary>
    public static double[] EachAgainstRest(double[] weights)
    {
        double[] pairs = new double[2 * weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            pairs[2 * i] = weights[i];
            pairs[(2 * i) + 1] = Spans.Sum(weights.AsSpan(0, i)) + Spans.Sum(weights.AsSpan(i + 1));
        }

        return pairs;
    }

    public static Estimate Complement(Estimate share) => new(1 - share.Value, share.StandardError, 1 - share.Upper, 1 - share.Lower);

    public static Estimate Times(this Estimate estimate, double factor) =>
        new(factor * estimate.Value, factor * estimate.StandardError, factor * estimate.Lower, factor * estimate.Upper);
}

using Wearline.Inference;

namespace Wearline.CrossChecks;

/// <summary>The delta method in the parameters as named, to more digits than an interval needs.</summary>
internal static class Sensitivity
{
    private const double RelativeStep = 4e-4;

    /// <summary>The derivative of a quantity in each parameter, by five-point differences.</summary>
    public static double[] Gradient<TModel>(this Fit<TModel> fit, Func<TModel, double> quantity)
    {
        double Slope(Parameter parameter)
        {
            double value = fit.Spec.Number(parameter.Name);
            double step = RelativeStep * (parameter.Domain == Domain.Positive ? value : parameter.Unit);
            double Beside(double offset) => quantity(fit.Build(fit.Spec.With(parameter.Name, value + offset)));
            return ((8 * (Beside(step) - Beside(-step))) - Beside(2 * step) + Beside(-2 * step)) / (12 * step);
        }

        return [.. fit.Law.Coordinates.Parameters.Select(Slope)];
    }

    /// <summary>The first-order variance of a quantity.</summary>
    public static double Variance<TModel>(this Fit<TModel> fit, Func<TModel, double> quantity)
    {
        double[] slopes = fit.Gradient(quantity);
        return fit.Covariance.Zip(slopes, (row, slope) => slope * row.Zip(slopes, (entry, other) => entry * other).Sum()).Sum();
    }
}

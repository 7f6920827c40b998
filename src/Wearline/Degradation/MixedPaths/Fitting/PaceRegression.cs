using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>
/// The log paces of a fleet's units, regressed on their stresses. What the line explains belongs to the fleet's clock and to the
/// stresses' effects, and the scatter about it is that of the pace (parameter-expanded EM; Liu, Rubin and Wu, 1998).
/// </summary>
internal sealed class PaceRegression
{
    /// <summary>The prior for the standard deviation of the log pace: about this size, with the weight of so many units.</summary>
    private const double PriorSd = 0.2;
    private const double PriorUnits = 1;

    private readonly Matrix<double> root;
    private readonly double squares;
    private readonly double degrees;

    /// <param name="stresses">Each unit's standardised stresses.</param>
    /// <param name="paces">The mean and standard deviation of each unit's log pace.</param>
    public PaceRegression(IReadOnlyList<double[]> stresses, IReadOnlyList<(double Mean, double Sd)> paces)
    {
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(stresses.Select(own => (double[])[1, .. own]));
        Vector<double> means = Vector<double>.Build.DenseOfEnumerable(paces.Select(pace => pace.Mean));

        // The ridge is for stresses that change within units, and so hardly differ between them.
        Matrix<double> ridge = 0.05 * Matrix<double>.Build.DenseIdentity(design.ColumnCount);
        Matrix<double> inverse = (design.TransposeThisAndMultiply(design) + ridge).Inverse();
        Vector<double> line = inverse * design.TransposeThisAndMultiply(means);
        root = ((inverse + inverse.Transpose()) / 2).Cholesky().Factor;
        Effects = [.. line.Skip(1)];
        Residuals = [.. means - (design * line)];
        squares = Residuals.Sum(one => one * one) + paces.Sum(pace => pace.Sd * pace.Sd) + (PriorUnits * PriorSd * PriorSd);
        degrees = Math.Max(paces.Count - design.ColumnCount, 0) + PriorUnits + 1;
    }

    /// <summary>What is to be added to each standardised effect.</summary>
    public double[] Effects { get; }

    public double[] Residuals { get; }

    /// <summary>The standard deviation of the log pace, and the errors of the fleet's own log pace and of the effects.</summary>
    public (double Sd, double LogPace, double[] Effects) Draw(Func<double> score)
    {
        // The cube root of a chi-square variable is nearly normal (Wilson and Hilferty, 1931).
        double spread = 2 / (9 * degrees);
        double sd = Math.Sqrt(squares / degrees / Math.Pow(Math.Max(1 - spread + (Math.Sqrt(spread) * score()), 0.4), 3));
        Vector<double> errors = sd * (root * Vector<double>.Build.Dense(root.ColumnCount, _ => score()));
        return (sd, errors[0], [.. errors.Skip(1)]);
    }
}

namespace Wearline.Inference;

/// <summary>The parameters that the data allow. A quantity's interval is its range over them, in place of a normal law's.</summary>
internal interface IConfidenceRegion
{
    /// <summary>The least and the greatest value of each quantity; NaN where it has none.</summary>
    /// <param name="quantities">The quantities at a point of the coordinates, each on the scale of its domain.</param>
    /// <param name="confidence">The level.</param>
    (double Least, double Most)[] Ranges(Func<double[], double[]> quantities, double confidence);
}

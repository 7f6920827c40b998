using System.Numerics;
using System.Runtime.InteropServices;

namespace Wearline.Degradation;

/// <summary>The weighted cross-products of some columns, the last being the readings; only the lower triangle is meaningful.</summary>
internal sealed class CrossProducts(int size, int width)
{
    private readonly double[] cells = new double[size * width];

    /// <summary>The log determinant of the readings' covariance, and of all that has been integrated out.</summary>
    public double LogDeterminant { get; private set; }

    public ref double this[int row, int column] => ref cells[(row * width) + column];

    public void Add(double[] row, double weight)
    {
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(row);
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(cells.AsSpan());
        for (int i = 0; i < size; i++)
        {
            // Bends and surveys that a unit has not reached are 0.
            if (row[i] != 0)
            {
                var factor = new Vector<double>(weight * row[i]);
                Span<Vector<double>> line = target.Slice(i * source.Length, (i / Vector<double>.Count) + 1);
                for (int k = 0; k < line.Length; k++)
                {
                    line[k] += factor * source[k];
                }
            }
        }
    }

    /// <summary>Adds to the readings' sum of squares, and counts the variance that <paramref name="count"/> of them had.</summary>
    public void AddScatter(double squares, double variance, double count)
    {
        this[size - 1, size - 1] += squares;
        LogDeterminant += count * Math.Log(variance);
    }

    /// <summary>Adds another's sums to these, and empties it.</summary>
    public void Absorb(CrossProducts other)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] += other.cells[i];
        }

        LogDeterminant += other.LogDeterminant;
        Array.Clear(other.cells);
        other.LogDeterminant = 0;
    }

    /// <summary>
    /// Integrates out a normal effect of mean 0 that multiplies one of the columns. Gives what is needed to draw it: given all that
    /// is left, it has this precision, and a mean of (the last entry of the row, less the rest times their terms) over that.
    /// </summary>
    public (double[] Row, double Precision) IntegrateOut(int column, double priorSd)
    {
        double[] own = new double[width];
        for (int k = 0; k < size; k++)
        {
            own[k] = k < column ? this[column, k] : this[k, column];
        }

        double precision = own[column] + (1 / (priorSd * priorSd));
        Add(own, -1 / precision);
        LogDeterminant += Math.Log(precision * priorSd * priorSd);
        return (own, precision);
    }
}

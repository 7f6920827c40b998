namespace Wearline.Numerics;

/// <summary>An iteration reached its cap without meeting its tolerance, so it has no trustworthy value.</summary>
public sealed class ConvergenceException : ArithmeticException
{
    internal ConvergenceException(string what, int cap)
        : base($"{what} did not converge in {cap} steps.")
    {
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>Newton steps from near a maximum of a likelihood, which end with the observed information or with why there is none.</summary>
internal static class NewtonPolish
{
    /// <summary>A coordinate is of order 1, so a standard error beyond this says that the data hold no information on it.</summary>
    public const double Uninformed = 30;

    /// <summary>A move below this many standard errors changes the log-likelihood by 2e-4, and no answer that a user can see.</summary>
    public const double Near = 0.02;

    /// <summary>Newton's method needs a handful of steps near a peak, so one that needs this many is following a ridge.</summary>
    private const int MaxSteps = 25;

    /// <summary>A standard error this long will not come back within <see cref="Uninformed"/>.</summary>
    private const double Hopeless = 10 * Uninformed;

    /// <summary>A smaller gain in log-likelihood is rounding.</summary>
    private const double NoGain = 1e-9;

    /// <summary>Differences need this many steps to settle on their axes, before a step without gain means anything.</summary>
    private const int SettlingSteps = 3;

    /// <summary>A step that goes uphill is cut to a third, this often at most: to 1/2187 of its length.</summary>
    private const int MaxAttempts = 8;

    /// <summary>A message names the parameters that have at least this share of the largest part in a direction.</summary>
    private const double NamedShare = 0.15;

    /// <summary>The peak, the loss there, and the last step, which holds the covariance.</summary>
    /// <param name="named">Names the coordinates in messages.</param>
    /// <param name="objective">What to minimise.</param>
    /// <param name="near">The start.</param>
    /// <param name="value">The loss at the start.</param>
    /// <exception cref="NotEstimableException">There is no proper maximum; the message names the parameters at fault.</exception>
    public static (Vector<double> Point, double Loss, NewtonStep Last) Run(
        Coordinates named, Objective objective, double[] near, double value)
    {
        if (!double.IsFinite(value))
        {
            throw new NotEstimableException($"The data are impossible under every {named.Template.Name} that was tried.");
        }

        Vector<double> x = Vector<double>.Build.DenseOfArray([.. near]);
        Matrix<double> axes = objective.FirstAxes(x, value);
        (double tolerance, double slack) = (objective.Tolerance(value), objective.Slack(value));
        for (int count = 0; ; count++)
        {
            Curvature local = objective.Measure(x, value, axes, precise: count > 0) ?? throw AtEdge(named, axes.Column(0));
            var step = NewtonStep.Of(local, axes);
            double before = value;
            (x, value) = Descend(objective, x, value, step.Move, slack);

            bool stalled = before - value < NoGain && (objective.HasGradient || count >= SettlingSteps);
            bool arrived = step.Distance < tolerance || (stalled && step.Distance < Near);
            bool lost = count == MaxSteps || step.Flattest.L2Norm() > Hopeless || (stalled && objective.HasGradient);
            if ((arrived || lost) && (objective.HasGradient || count > 0))
            {
                RefuseUnlessPeak(named, step, arrived);
                return (x, value, step);
            }

            axes = objective.NextAxes(axes, step);
        }
    }

    private static void RefuseUnlessPeak(Coordinates named, NewtonStep last, bool arrived)
    {
        if (last.Flattest.L2Norm() > Uninformed || last.Rising is not null)
        {
            string[] names = Involved(named, last.Rising ?? last.Flattest);
            throw new NotEstimableException(names.Length == 1
                ? $"The data cannot determine {names[0]}: the likelihood has no peak in it. Add data, or fit a simpler model."
                : $"The data cannot tell {Words.List(names)} apart: the likelihood has no peak in them. Add data, or fit a simpler model.");
        }

        if (!arrived)
        {
            throw AtEdge(named, last.Flattest);
        }
    }

    private static NotEstimableException AtEdge(Coordinates named, Vector<double> direction) => new(
        $"The likelihood keeps rising towards the edge of what {Words.List(Involved(named, direction))} can be, "
        + "so there is no estimate. Fit a simpler model.");

    private static string[] Involved(Coordinates named, Vector<double> direction) =>
        [.. named.Parameters.Where((_, i) => Math.Abs(direction[i]) >= NamedShare * direction.AbsoluteMaximum()).Select(p => p.Name)];

    private static (Vector<double> Point, double Value) Descend(
        Objective objective, Vector<double> x, double value, Vector<double> move, double slack)
    {
        move /= Math.Max(1, move.L2Norm());
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            double next = objective.At(x + move);
            if (next <= value + slack)
            {
                return (x + move, next);
            }

            move /= 3;
        }

        return (x, value);
    }
}

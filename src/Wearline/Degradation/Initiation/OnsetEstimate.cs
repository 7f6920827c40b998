using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>The law of the onset from the inspections between which it fell, by Fisher scoring with the expected information.</summary>
internal sealed class OnsetEstimate
{
    private const int MaxSteps = 300;

    private readonly OnsetHistories histories;
    private readonly (double After, double By, int Units)[] cells;

    public OnsetEstimate(OnsetHistories histories, string law)
    {
        this.histories = histories;
        cells = [.. histories.Windows.CountBy(window => (window.After, window.By)).Select(
            pair => (pair.Key.After, pair.Key.By, pair.Value))];
        Coordinates = Start(law);
        RefuseDegenerate();
        Point = QuasiNewton.Minimize(MaximumLikelihood.Loss(Coordinates, spec => LogLikelihoodOf(Law(spec))), Coordinates.Origin).Point;
        for (int step = 0; ; step++)
        {
            Covariance = Information().Inverse();
            Vector<double> move = Covariance * Slopes(onset => [LogLikelihoodOf(onset)]).Row(0);
            if (step == MaxSteps || !(Covariance.Diagonal().Maximum() < NewtonPolish.Uninformed * NewtonPolish.Uninformed))
            {
                throw Undetermined();
            }

            // Scoring can overshoot for ever where the expected information is far from the observed.
            Point = [.. Point.Select((x, i) => x + (move[i] / (1 + (step / 20))))];
            if (move.AbsoluteMaximum() < 1e-11)
            {
                break;
            }
        }
    }

    public static IReadOnlyList<string> Laws { get; } = ["exponential", "weibull", "lognormal", "gamma"];

    public Coordinates Coordinates { get; }

    public double[] Point { get; private set; }

    /// <summary>Of the coordinates.</summary>
    public Matrix<double> Covariance { get; private set; }

    public ModelSpec Spec => Coordinates.SpecAt(Point);

    public double LogLikelihood => LogLikelihoodOf(Law(Spec));

    private static Lifetime Law(ModelSpec spec) => LifetimeLaws.Create(spec);

    private static double LogChance(Lifetime onset, double after, double by) => double.IsInfinity(by) ? onset.LogSurvival(after)
        : onset.Cdf(by) < 0.5 ? Elementary.LogSubtract(onset.LogCdf(by), onset.LogCdf(after))
        : Elementary.LogSubtract(onset.LogSurvival(after), onset.LogSurvival(by));

    private Coordinates Start(string law)
    {
        double mean = cells.Sum(cell => cell.Units * (double.IsFinite(cell.By) ? (cell.After + cell.By) / 2 : cell.After))
            / Math.Max(1, histories.Windows.Length - histories.QuietCount);
        var spec = new ModelSpec(law);
        return law switch
        {
            "exponential" => new(spec.With("mean", mean), [new("mean", Unit: mean)]),
            "weibull" or "gamma" => new(spec.With("shape", 1.0).With("scale", mean), [new("shape"), new("scale", Unit: mean)]),
            "lognormal" => new(spec.With("mu", Math.Log(mean) - 0.4).With("sigma", 1.0), [new("mu", Domain.Real), new("sigma")]),
            _ => throw new InputException($"{OptionId.Onset} must be {Words.List(Laws, last: "or")}; got '{law}'."),
        };
    }

    private void RefuseDegenerate()
    {
        if (histories.QuietCount == histories.Windows.Length)
        {
            throw new NotEstimableException("No unit has begun to wear, so the onset is known only to be later than the readings.");
        }

        if (cells.All(cell => cell.After == 0))
        {
            throw new NotEstimableException(
                "Every unit had begun to wear by its first inspection, so no quiet period can be seen. Fit wiener-process.");
        }

        // One age could hold every onset, or none was seen between two inspections.
        bool oneAge = cells.Max(cell => cell.After) <= cells.Min(cell => cell.By);
        if (Coordinates.Parameters.Count > 1 && (oneAge || cells.All(cell => cell.After == 0 || double.IsInfinity(cell.By))))
        {
            throw Undetermined();
        }
    }

    private NotEstimableException Undetermined() => new(
        $"The onsets fall between too few inspections to determine a {Coordinates.Template.Name} law. "
        + (Coordinates.Parameters.Count > 1 ? $"Use {OptionId.Onset} exponential, or inspect more often." : "Inspect more often."));

    private double LogLikelihoodOf(Lifetime onset) => cells.Sum(cell => cell.Units * LogChance(onset, cell.After, cell.By));

    // The sum over every cell of (grad p)(grad p)'/p, as p (grad ln p)(grad ln p)'.
    private Matrix<double> Information()
    {
        Lifetime law = Law(Spec);
        (double After, double By, double Expected)[] all =
        [
            .. from schedule in histories.Schedules
               from cell in schedule.Ages.Zip(schedule.Ages.Skip(1).Append(double.PositiveInfinity))
               let expected = schedule.Units * Math.Exp(LogChance(law, cell.First, cell.Second))
               where expected > 1e-30
               select (cell.First, cell.Second, expected),
        ];
        Matrix<double> slopes =
            Slopes(onset => Array.ConvertAll(all, cell => Math.Sqrt(cell.Expected) * LogChance(onset, cell.After, cell.By)));
        return slopes.TransposeThisAndMultiply(slopes);
    }

    /// <summary>Central differences of the sixth order: a row for each figure, and a column for each coordinate.</summary>
    public Matrix<double> Slopes(Func<Lifetime, double[]> figures)
    {
        const double Step = 3e-3;
        Vector<double> Column(int axis)
        {
            Vector<double> At(int steps) => Vector<double>.Build.DenseOfArray(
                figures(Law(Coordinates.SpecAt([.. Point.Select((x, i) => i == axis ? x + (steps * Step) : x)]))));
            return ((45 * (At(1) - At(-1))) - (9 * (At(2) - At(-2))) + (At(3) - At(-3))) / (60 * Step);
        }

        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, Point.Length).Select(Column));
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace Wearline.States;

/// <summary>
/// Fits a <see cref="StepChain"/> with any choice among the candidate effects, and remembers each fit. One caller at a time.
/// </summary>
internal sealed class StepFitter
{
    private const int MostActiveSetChanges = 200;

    private readonly StepHistories data;
    private readonly StepOptions options;
    private readonly CovariateScale[] scales;
    private readonly StepLikelihood likelihood;
    private readonly Summit plain;
    private readonly Dictionary<string, Summit> fitted = [];

    public StepFitter(StepHistories data, StepOptions options)
    {
        (this.data, this.options) = (data, options);
        double[] start = [.. Enumerable.Range(0, Transitions).Select(CrudeLogit), .. new double[Candidates.Length]];
        scales = CovariateScale.Of(data.Covariates.Names, data.Units.SelectMany(unit => unit.Path));

        // Steps that share a row keep sharing it, which saves the likelihood its exponentials.
        Dictionary<double[], double[]> scores = [];
        double[] Scores(double[] row) =>
            scores.TryGetValue(row, out double[]? known) ? known : scores[row] = CovariateScale.Scores(scales, row);
        likelihood = new StepLikelihood(
            Array.ConvertAll(data.Units, unit => unit with { Path = Array.ConvertAll(unit.Path, Scores) }), Transitions, Candidates);
        plain = Over([]).Climb(start);
    }

    public Effect[] Candidates => data.Covariates.Effects;

    private int Transitions => data.Graph.Count;

    /// <summary>Akaike's criterion with these candidates, given by ascending position. A slope that ends at 0 still counts.</summary>
    public double Aic(int[] chosen) => (2 * (Transitions + chosen.Length)) - (2 * Best(chosen).LogLikelihood);

    public Fit<StepChain> Fit(int[] chosen, Evidence evidence)
    {
        Summit best = Best(chosen);
        int[] free = Array.FindAll(chosen, k => options.AllowNegativeSlopes || best.Point[Transitions + k] > 0);
        var form = new StepForm(
            data.States, options.Step, data.Covariates.Names, Array.ConvertAll(chosen, k => Candidates[k]),
            [.. scales.Select(scale => scale.Origin)], MeanPath());
        Parameter[] parameters =
        [
            .. form.ParameterNames[..Transitions].Select(name => new Parameter(name, Domain.Real)),
            .. free.Select(k => new Parameter(form.SlopeName(Candidates[k]), Domain.Real, 1 / scales[Candidates[k].Covariate].Spread)),
        ];
        var coordinates = new Coordinates(StepChain.SpecOf(form, new double[Transitions + chosen.Length]), parameters);
        (Summit peak, Matrix<double> covariance) = Over(free).Conclude(coordinates, best);
        double[] center = [.. peak.Point[..Transitions], .. free.Select(k => peak.Point[Transitions + k])];
        string[] atZero = [.. chosen.Except(free).Select(k => form.SlopeName(Candidates[k]))];
        Note[] bound = atZero.Length == 0 ? [] : [new Note(
            NoteKind.EstimateOnBound,
            $"{Words.List(atZero)}: held at the bound 0, with no standard error. If a covariate may slow wear, use "
            + $"{OptionId.AllowNegative}.")];
        return new Fit<StepChain>(
            CovariateScale.Uncentered(coordinates, center, covariance, Array.ConvertAll(free, k => Candidates[k]), scales),
            spec => SpecReader.Build(spec, StepChain.Read),
            evidence with
            {
                LogLikelihood = peak.LogLikelihood,
                Context = evidence.Context.With("on_bound", (double)atZero.Length),
                Notes = [.. evidence.Notes, .. CovariateScale.Notes(scales), .. bound],
            });
    }

    private ScoreSearch Over(IEnumerable<int> free) =>
        new(likelihood.Evaluate, [.. Enumerable.Range(0, Transitions), .. free.Select(k => Transitions + k)]);

    private Summit Best(int[] chosen)
    {
        string key = string.Join(',', chosen);
        return fitted.TryGetValue(key, out Summit? known)
            ? known
            : fitted[key] = options.AllowNegativeSlopes ? Over(chosen).Climb(plain.Point) : BestNonNegative(chosen);
    }

    // The active-set method of Lawson and Hanson (1974): free a slope that wants to rise, and hold one at 0 where it would cross it.
    private Summit BestNonNegative(int[] chosen)
    {
        double[] point = plain.Point;
        double[] gradient = new double[point.Length];
        List<int> free = [.. chosen];
        for (int change = 0; change < MostActiveSetChanges; change++)
        {
            Summit target = Over(free).Climb(point);
            double Room(int k) => point[Transitions + k] / (point[Transitions + k] - target.Point[Transitions + k]);
            if (free.FindAll(k => target.Point[Transitions + k] < 0) is [_, ..] crossing)
            {
                int first = crossing.MinBy(Room);
                double share = Room(first);
                point = [.. point.Select((x, i) => i == Transitions + first ? 0 : x + (share * (target.Point[i] - x)))];
                free.Remove(first);
                continue;
            }

            likelihood.Evaluate(point = target.Point, gradient);
            int[] rising = [.. chosen.Except(free).Where(k => gradient[Transitions + k] > 1e-4 * Math.Sqrt(data.Units.Length))];
            if (rising.Length == 0)
            {
                return target;
            }

            free.Add(rising.MaxBy(k => gradient[Transitions + k]));
        }

        throw new ConvergenceException("The search for slopes of 0 or more", MostActiveSetChanges);
    }

    /// <summary>As if each unit had spent equal times in the states that it is known to have reached.</summary>
    private double CrudeLogit(int transition)
    {
        (double moves, double exposure) = (0, 0);
        foreach (StepHistory unit in data.Units)
        {
            (int from, int reached) = (StateNames.First(unit.Seen[0]), unit.Seen.Max(StateNames.First));
            moves += from <= transition && transition < reached ? 1 : 0;
            exposure += from <= transition && transition <= reached ? (double)unit.Path.Length / (reached - from + 1) : 0;
        }

        return moves > 0 ? Math.Log(moves / exposure) : throw new NotEstimableException(
            $"The data cannot determine alpha_{data.States[transition]}: no unit is known to have made the move "
            + $"{data.Graph.Show(transition)}. Drop a state from {OptionId.States}, or add data.");
    }

    /// <summary>The mean covariates of the units that are still followed at each step, without repeats at the end.</summary>
    private double[][] MeanPath()
    {
        int length = scales.Length == 0 ? 1 : data.Units.Max(unit => unit.Path.Length);
        double[] MeanAt(int t) =>
            [.. scales.Select((_, j) => data.Units.Where(unit => t < unit.Path.Length).Average(unit => unit.Path[t][j]))];
        double[][] path = [.. Enumerable.Range(0, length).Select(MeanAt)];
        return path[..(Array.FindLastIndex(path, row => !row.SequenceEqual(path[^1])) + 2)];
    }
}

namespace Wearline.Populations;

/// <summary>The cholera model fitted to monthly counts by least squares, in the logs of the free parameters.</summary>
/// <param name="Fit">Its intervals take the errors of the counts as independent and of one size.</param>
/// <param name="SumOfSquares">Of the errors in the counts.</param>
/// <param name="SingularValues">Of the Jacobian; a small one is a combination of parameters that the counts do not feel.</param>
/// <param name="Unidentified">The free parameters whose logs have a standard error above 1.</param>
public sealed record CholeraFit(
    Fit<CholeraModel> Fit, double SumOfSquares, IReadOnlyList<double> SingularValues, IReadOnlyList<string> Unidentified)
{
    /// <param name="start">The fixed parameters, and starting values for the free ones.</param>
    /// <param name="forcing">It must cover the months of the counts, less the lag.</param>
    /// <param name="cases">For months 1, 2, ...; NaN where a count is missing.</param>
    /// <param name="free">Names such as <c>half_saturation</c>; by default that and <c>exposure</c>.</param>
    public static CholeraFit Of(CholeraModel start, Forcing forcing, IReadOnlyList<double> cases, IReadOnlyList<string>? free = null)
    {
        string[] names = [.. (free is null or [] ? ["exposure", "half_saturation"] : free).Distinct()];
        var coordinates = new Coordinates(
            start.Spec,
            Array.ConvertAll(names, name => new Parameter(name, Unit: Require.Positive(start.Spec.Number(name), $"The starting {name}"))));
        int[] counted = [.. Enumerable.Range(0, cases.Count).Where(i => !double.IsNaN(cases[i]))];
        if (counted.Length <= names.Length)
        {
            throw new NotEstimableException(
                $"{counted.Length} counts cannot determine {names.Length} parameters. Free fewer, or add months.");
        }

        // If the answer needs finer steps than the start did, the search is taken up again with those.
        LeastSquares solution = Solve(coordinates, coordinates.Origin);
        solution = Steps(solution.Point) > Steps(coordinates.Origin) ? Solve(coordinates, solution.Point) : solution;
        ParameterLaw law = LeastSquaresLaw.Of(coordinates, solution);
        string[] loose = [.. names.Where((_, i) => law.Factor[i].Sum(part => part * part) > 1)];
        Note[] notes = loose.Length == 0
            ? []
            : [new Note(
                NoteKind.NotIdentified,
                $"The counts do not determine {Words.List(loose)} to within a factor of 3. Fix them, and do not quote their values.")];
        var fit = new Fit<CholeraModel>(law, CholeraModel.Read, new Evidence(1, counted.Length, null) { Notes = notes });
        return new CholeraFit(fit, solution.SumOfSquares, [.. solution.Jacobian.Svd(false).S], loose);

        int Steps(double[] point) => CholeraModel.Read(coordinates.SpecAt(point)).StepsFor(forcing, cases.Count);

        LeastSquares Solve(Coordinates space, double[] from)
        {
            int steps = Steps(from);
            return LeastSquares.Solve(point => Misses(CholeraModel.Read(space.SpecAt(point)), steps), from);
        }

        double[] Misses(CholeraModel model, int steps)
        {
            try
            {
                EpidemicMonth[] course = model.Run(forcing, cases.Count, steps);
                return Array.ConvertAll(counted, i => cases[i] - course[i + 1].Cases);
            }
            catch (InputException)
            {
                return Array.ConvertAll(counted, _ => double.NaN);
            }
        }
    }
}

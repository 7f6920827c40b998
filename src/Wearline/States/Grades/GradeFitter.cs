using MathNet.Numerics.LinearAlgebra;

namespace Wearline.States;

/// <summary>The fit of a <see cref="GradeChain"/> to one set of histories.</summary>
internal sealed class GradeFitter
{
    private readonly GradeHistories data;
    private readonly GradeForm form;

    public GradeFitter(GradeHistories data, GradeOptions options, GradeClock? clock = null)
    {
        this.data = data;
        TransitionGraph graph = TransitionGraph.Parse(options.Transitions, data.Columns.Labels);
        CovariateChoice covariates = CovariateChoice.Of(data, options.Covariates, graph.Count, graph.IndexOf);
        ulong failed = options.FailedStates.Count > 0 ? graph.States.SetOf(options.FailedStates, OptionId.Failed)
            : options.ExactFailures.Count > 0 ? graph.States.SetOf(options.ExactFailures, OptionId.ExactFailure) | graph.Absorbing
            : graph.UsualFailures;
        int start = options.NewState is null ? 0 : graph.States.IndexOf(options.NewState, OptionId.NewState);
        if (StateNames.Holds(failed, start))
        {
            throw new InputException(
                $"State {graph.States[start]} cannot be both new and failed. Set {OptionId.NewState} or {OptionId.Failed}.");
        }

        form = new GradeForm(graph, start, failed) { Covariates = covariates.Names, Effects = covariates.Effects };
        Panel = new Panel(data, form, options, covariates, clock ?? GradeClock.Steady);
    }

    public Panel Panel { get; }

    private TransitionGraph Graph => form.Graph;

    /// <summary>The log-likelihood in the log rates and the slopes, for the panel's patterns of covariates on some scale.</summary>
    public PanelLikelihood Likelihood(List<double[]> patterns) =>
        new(Graph, Panel.Spells, patterns, PanelLikelihood.Terms(Graph.Count, form.Effects));

    public Fit<GradeChain> Fit()
    {
        RefuseUnseenStates();
        CovariateScale[] scales = CovariateScale.Of(form.Covariates, Panel.Steps.Select(step => Panel.Patterns[step.Pattern]));
        PanelLikelihood likelihood = Likelihood(Panel.Patterns.ConvertAll(z => CovariateScale.Scores(scales, z)));
        GradeForm fitted = form with { Origin = [.. scales.Select(scale => scale.Origin)], Use = [.. scales.Select(scale => scale.Mean)] };
        Parameter Named(string name, int i) =>
            i < Graph.Count ? new(name) : new(name, Domain.Real, 1 / scales[form.Effects[i - Graph.Count].Covariate].Spread);
        double[] start = [.. CrudeRates().Select(rate => Math.Log(rate)), .. new double[form.Effects.Length]];
        var coordinates = new Coordinates(fitted.Spec(start), [.. fitted.ParameterNames.Select(Named)]);
        (Summit peak, Matrix<double> covariance) = Maximize(likelihood, coordinates, start);
        var evidence = new Evidence(Panel.Units.Count, Panel.RecordCount, peak.LogLikelihood + Panel.LogPace)
        {
            Context = new ModelSpec("data").With("time", data.Columns.TimeLabel).With("gap", Panel.MedianGap()),
            Notes =
                [.. data.Notes, .. Panel.BlankNotes(), .. Panel.FitNotes(), .. CovariateScale.Notes(scales), .. Notes(fitted, covariance)],
        };
        ParameterLaw law = CovariateScale.Uncentered(coordinates, peak.Point, covariance, form.Effects, scales);
        return new Fit<GradeChain>(law, spec => SpecReader.Build(spec, GradeChain.Read), evidence);
    }

    private static IEnumerable<Note> Notes(GradeForm fitted, Matrix<double> covariance)
    {
        string use = Words.List(fitted.Covariates.Select((name, j) => $"{name} = {Words.Number(fitted.Use[j])}"));
        yield return new Note(
            NoteKind.States,
            $"A new unit is in state {fitted.States[fitted.Start]}, and has failed in state {fitted.States.Show(fitted.Failed)}."
            + (use.Length > 0 ? $" Unless {OptionId.Use} says otherwise, it has the mean covariates: {use}." : ""));
        string[] weak = [.. fitted.ParameterNames.Where((_, i) => covariance[i, i] > 1.5 * 1.5)];
        if (weak.Length > 0)
        {
            yield return new Note(
                NoteKind.WeaklyIdentified, $"The data say little about {Words.List(weak)}, so intervals that rest on them are only rough.");
        }
    }

    // A ridge seen from one start may be a poor local path, so faster and slower starts are tried before giving up.
    private (Summit Peak, Matrix<double> Covariance) Maximize(PanelLikelihood likelihood, Coordinates coordinates, double[] start)
    {
        var search = new ScoreSearch(likelihood.Evaluate, [.. Enumerable.Range(0, start.Length)]);
        Summit From(double shift) => search.Climb([.. start.Select((x, i) => i < Graph.Count ? x + shift : x)]);
        Summit best = form.Effects.Length == 0
            ? From(0)
            : search.Climb(new ScoreSearch(likelihood.Evaluate, [.. Enumerable.Range(0, Graph.Count)]).Climb(start).Point);
        try
        {
            return search.Conclude(coordinates, best);
        }
        catch (NotEstimableException)
        {
            best = new[] { From(1), From(-1) }.Aggregate(best, (a, b) => b.LogLikelihood > a.LogLikelihood + 1e-4 ? b : a);
        }

        try
        {
            return search.Conclude(coordinates, best);
        }
        catch (NotEstimableException error)
        {
            throw new NotEstimableException(error.Message + Remedy(best.Point, start));
        }
    }

    private string Remedy(double[] point, double[] start)
    {
        Effect[] tame = [.. form.Effects.Where((_, i) => Math.Abs(point[Graph.Count + i]) < 3)];
        if (tame.Length < form.Effects.Length)
        {
            string kept = string.Join(',', tame.Select(effect => $"{form.Covariates[effect.Covariate]}@{Graph.Show(effect.Transition)}"));
            return " A slope runs to infinity; to leave it out, "
                + $"{(tame.Length > 0 ? $"use {OptionId.Covariates} {kept}" : $"drop {OptionId.Covariates}")}.";
        }

        string Moves(Func<double, bool> ran) =>
            Words.List(Enumerable.Range(0, Graph.Count).Where(e => ran(point[e] - start[e])).Select(Graph.Show));
        return Moves(shift => shift < -8) is { Length: > 0 } idle ? $" The rate of {idle} runs to 0: drop it from {OptionId.Transitions}."
            : Moves(shift => shift > 5) is { Length: > 0 } fast ? $" The move {fast} is too fast for these inspections: merge its states."
            : "";
    }

    private void RefuseUnseenStates()
    {
        if (Panel.Spells.Count == 0)
        {
            throw new NotEstimableException("No unit has two grades in a row, so the data cannot determine any rate.");
        }

        ulong seen = 0;
        foreach (PanelStep step in Panel.Steps)
        {
            seen |= step.From | step.To;
        }

        if (seen != form.States.All)
        {
            IEnumerable<string> rates = form.ParameterNames.Take(Graph.Count)
                .Where((_, e) => !StateNames.Holds(seen, Graph.From[e]) || !StateNames.Holds(seen, Graph.To[e]));
            throw new NotEstimableException(
                $"The data cannot determine {Words.List(rates)}: no history visits state {form.States.Show(form.States.All & ~seen)}. "
                + $"Drop that state from {OptionId.Transitions}, or add data.");
        }
    }

    /// <summary>
    /// The direct moves seen, over the time spent in intervals that start in their state; a little more keeps each above 0.
    /// </summary>
    private IEnumerable<double> CrudeRates()
    {
        int size = form.States.Count;
        double[] moves = new double[size * size];
        double[] exposure = new double[size];
        (double total, int count) = (0, 0);
        foreach (PanelStep step in Panel.Steps)
        {
            int from = StateNames.First(step.From);
            exposure[from] += step.Gap;
            moves[(from * size) + StateNames.First(step.To)]++;
            (total, count) = (total + step.Gap, count + 1);
        }

        double Departures(int from) => Spans.Sum(moves.AsSpan(from * size, size)) - moves[from * (size + 1)];
        return Graph.From.Select((from, e) =>
            (Math.Max(moves[(from * size) + Graph.To[e]], 0.1 * Departures(from)) + 0.5) / (exposure[from] + (2 * total / count)));
    }
}

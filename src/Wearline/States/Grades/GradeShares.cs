using System.Runtime.CompilerServices;

namespace Wearline.States;

/// <summary>The share of one grade among the inspections made within a span of time since the start of their histories.</summary>
/// <param name="From">The start of the span.</param>
/// <param name="To">Its end.</param>
/// <param name="Inspections">The number of inspections in it.</param>
/// <param name="State">The grade.</param>
/// <param name="Observed">The share of them that found it.</param>
/// <param name="Expected">The share that the model expects.</param>
public sealed record GradeShare(double From, double To, int Inspections, string State, double Observed, Estimate Expected);

/// <summary>
/// Observed against expected grade shares. Each inspection is predicted from the first grade of its history, and from the one thing
/// that its taking place reveals: that the unit was still in service. Grades in between are not used, so errors show as they build up.
/// Where repairs end histories, the worn units leave first and would pass for a misfit, so each grade is predicted from the one before.
/// </summary>
public sealed class GradeShares
{
    private const int MostSpans = 5;

    private readonly Panel panel;
    private readonly TransitionGraph graph;
    private readonly double[] edges;

    /// <summary>The states whose entries are timed exactly, and which an inspection therefore never finds.</summary>
    private readonly ulong timed;

    internal GradeShares(Fit<GradeChain> fit, Panel panel)
    {
        this.panel = panel;
        graph = fit.Model.Form.Graph;
        if (fit.Model.Stages is not null)
        {
            (edges, Rows) = ([], []);
            return;
        }

        ulong inspected = 0;
        foreach (PanelStep step in panel.Steps)
        {
            timed |= step.Kind == ObservationKind.Snapshot ? 0 : step.To;
            inspected |= step.Kind == ObservationKind.Snapshot && (step.From & ~graph.Absorbing) != 0 && step.From != step.To ? step.To : 0;
        }

        timed &= graph.Absorbing & ~inspected;
        edges = Edges();
        var tally = new Tally(Cells);
        double[] center = Expected(fit.Model, tally);
        Estimate[] expected = fit.EstimateShares(model =>
            [.. (model == fit.Model ? center : Expected(model, null)).Chunk(Size).SelectMany(DerivedFits.EachAgainstRest)]);
        GradeShare Row(int cell)
        {
            int span = cell / Size;
            double count = Spans.Sum(tally.Seen.AsSpan(span * Size, Size));
            return new(
                span == 0 ? 0 : edges[span - 1],
                edges[span],
                (int)count,
                graph.States[cell % Size],
                tally.Seen[cell] / count,
                expected[cell]);
        }

        int[] shown = [.. Enumerable.Range(0, Cells).Where(cell => !StateNames.Holds(timed, cell % Size))];
        Rows = Array.ConvertAll(shown, Row);
        Misfit = Rows.Where((_, i) => Math.Abs(tally.Seen[shown[i]] - center[shown[i]]) > 4 * Math.Sqrt(tally.Scatter[shown[i]]))
            .Where(row => row.Inspections >= 30 && Miss(row) > 0.03).MaxBy(Miss);
    }

    /// <summary>Each grade in each of up to five spans of about equally many inspections; none for a chain with stages.</summary>
    public IReadOnlyList<GradeShare> Rows { get; }

    internal string PredictedFrom => panel.HasRepairs ? "previous" : "first";

    /// <summary>The share that the model misses most, if any is off by 3 points and by four standard errors.</summary>
    public GradeShare? Misfit { get; }

    internal IEnumerable<Note> Notes => Misfit is not { } worst ? [] : [new Note(
        NoteKind.PoorFit,
        $"The model misses the grade shares: from {Words.Number(worst.From, 3)} to {Words.Number(worst.To, 3)} after the first grade, "
        + $"{Words.Percent(worst.Observed)} of inspections found state {worst.State}, where it expects "
        + $"{Words.Percent(worst.Expected.Value)}. Rates may change with age or differ between units, which no interval here covers. Try "
        + "covariates.")];

    private int Size => graph.States.Count;

    private int Cells => edges.Length * Size;

    /// <summary>Checks a model against histories, which may be others than it was fitted to.</summary>
    /// <param name="fit">The model.</param>
    /// <param name="histories">The grades.</param>
    /// <param name="options">How the records are to be taken; its transitions and covariates are not used.</param>
    public static GradeShares Of(Fit<GradeChain> fit, GradeHistories histories, GradeOptions options) =>
        new(fit, Panel.For(fit.Model, histories, options));

    private static double Miss(GradeShare row) => Math.Abs(row.Observed - row.Expected.Value);

    private bool Counts(PanelStep step) =>
        step.Kind == ObservationKind.Snapshot && StateNames.IsSingle(step.To) && (step.From & ~graph.Absorbing) != 0;

    /// <summary>The ends of spans that hold about equally many inspections.</summary>
    private double[] Edges()
    {
        List<double> ages = [];
        foreach (PanelStep[] spell in panel.Spells)
        {
            double age = 0;
            foreach (PanelStep step in spell)
            {
                age += step.Gap;
                if (Counts(step))
                {
                    ages.Add(age);
                }
            }
        }

        ages.Sort();
        int spans = ages.Count == 0 ? 0 : Math.Clamp(ages.Count / 30, 1, MostSpans);
        double[] ends = [.. Enumerable.Range(1, spans).Select(span => ages[(int)((long)span * ages.Count / spans) - 1])];
        return [.. ends.Where((end, span) => span == 0 || !IsWithin(end, ends[span - 1]))];
    }

    // Sums of gaps differ in their last digits from one unit of time to another.
    private static bool IsWithin(double age, double edge) => age <= edge * (1 + 1e-9);

    /// <summary>The expected count of each state in each span.</summary>
    private double[] Expected(GradeChain model, Tally? tally)
    {
        var walker = new GradeWalker(model, panel.Patterns);
        double[] total = new double[Cells];
        double[] own = tally is null ? total : new double[Cells];
        double[] law = new double[Size];
        foreach (PanelStep[] spell in panel.Spells)
        {
            Follow(spell, walker, law, own, tally);
            tally?.CloseSpell(own, total);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(PanelStep[] spell, GradeWalker walker, double[] law, double[] expected, Tally? tally)
    {
        StateNames.Indicate(spell[0].From, law);
        (double age, int span) = (0, 0);
        foreach (PanelStep step in spell)
        {
            // An exactly timed record is no inspection, and the forecast starts afresh from it.
            age += step.Gap;
            if (step.Kind != ObservationKind.Snapshot)
            {
                StateNames.Indicate(step.To, law);
                continue;
            }

            StateNames.Keep(~graph.Absorbing, law);
            walker.At(step.Pattern).Series.Advance(law, step.Gap);
            StateNames.Keep(~timed, law);
            Spans.Normalize(law);
            if (Counts(step))
            {
                while (!IsWithin(age, edges[span]))
                {
                    span++;
                }

                Spans.AddScaled(expected.AsSpan(span * law.Length, law.Length), 1, law);
                tally?.Observe((span * law.Length) + StateNames.First(step.To));
            }

            StateNames.Keep(panel.HasRepairs ? step.To : ulong.MaxValue, law);
        }
    }

    /// <summary>The observed counts, and the squared misses summed by history, since one unit's inspections are not independent.</summary>
    private sealed class Tally(int cells)
    {
        private readonly double[] own = new double[cells];

        public double[] Seen { get; } = new double[cells];

        public double[] Scatter { get; } = new double[cells];

        public void Observe(int cell) => own[cell]++;

        public void CloseSpell(double[] expected, double[] total)
        {
            for (int cell = 0; cell < cells; cell++)
            {
                Scatter[cell] += (own[cell] - expected[cell]) * (own[cell] - expected[cell]);
                Seen[cell] += own[cell];
                total[cell] += expected[cell];
                own[cell] = expected[cell] = 0;
            }
        }
    }
}

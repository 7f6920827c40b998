namespace Wearline.States;

/// <summary>One unit, step by step.</summary>
/// <param name="Seen">The states that it may be in at each step, from the first; all of them where it was not seen.</param>
/// <param name="Path">The covariates that drive each step to the next.</param>
internal sealed record StepHistory(ulong[] Seen, double[][] Path);

/// <summary>Graded histories on a clock of whole steps, for a chain that moves on by at most one state in a step.</summary>
internal sealed class StepHistories
{
    private const int MostSteps = 20_000_000;

    private readonly GradeHistories data;
    private readonly StepOptions options;
    private readonly ulong[] setOfLabel;
    private int stepCount;
    private int backfilled;
    private int blanks;

    public StepHistories(GradeHistories data, StepOptions options)
    {
        (this.data, this.options) = (data, options);
        Require.Positive(options.Step, OptionId.Step);
        States = new StateNames(options.States.Count > 0 ? options.States : NumberedStates());
        int[] moves = [.. Enumerable.Range(0, States.Count - 1)];
        Graph = new TransitionGraph(States, moves, [.. moves.Select(move => move + 1)]);
        Covariates = CovariateChoice.Of(data, options.Covariates, Graph.Count, Graph.IndexOf);
        setOfLabel = data.SetsOfLabels(States, options.StateSets, $"add it to {OptionId.States}");
        Units = [.. data.RowsOfUnit.Select(HistoryOf).OfType<StepHistory>()];
    }

    public StateNames States { get; }

    public TransitionGraph Graph { get; }

    public CovariateChoice Covariates { get; }

    public StepHistory[] Units { get; }

    public int RecordCount { get; private set; }

    private ulong Failed => StateNames.Bit(States.Count - 1);

    public IEnumerable<Note> Notes()
    {
        yield return new Note(
            NoteKind.States,
            $"The states run {string.Join(", ", States.Names)} from new to failed, and every history starts "
            + (options.FromFirstGrade ? "at its first grade." : $"new at time 0 (see {OptionId.FromFirstGrade})."));
        double earliest = data.Columns.Times.Min();
        if (!options.FromFirstGrade && earliest > 0.9 * data.Columns.Times.Max())
        {
            yield return new Note(
                NoteKind.CalendarTimes,
                $"No time is below {Words.Number(earliest, 6)}. If these are dates and not ages, this fit is wrong: use "
                + $"{OptionId.FromFirstGrade}.");
        }

        if (blanks > 0)
        {
            string meaning = options.Blanks == BlankGrades.Working ? "taken as 'not failed'" : "used for their covariates only";
            yield return new Note(NoteKind.RowsLeftOut, $"{Words.Count(blanks, "row")} without a grade {meaning}.");
        }

        if (data.Units.Count - Units.Length is var unused and > 0)
        {
            yield return new Note(NoteKind.RowsLeftOut, $"{Words.Count(unused, "unit")} without a grade after the start left out.");
        }

        if (backfilled > 0)
        {
            yield return new Note(
                NoteKind.CovariatesBackfilled,
                $"{Words.Count(backfilled, "unit has", "units have")} no row at time 0, so the covariates of the first row hold "
                + "from then.");
        }
    }

    private IEnumerable<string> NumberedStates()
    {
        IEnumerable<string> codes = options.StateSets?.Keys.Select(StateNames.Key) ?? [];
        string[] names = [.. data.Columns.Labels.SelectMany(label => label.Split('|')).Select(StateNames.Key).Except(codes)];
        if (names.Any(name => Words.AsNumber(name) is null))
        {
            throw new InputException(
                $"The grades {Words.List(names)} have no order of their own. List them from new to failed with {OptionId.States}.");
        }

        double[] numbers = [.. names.Select(name => Words.AsNumber(name) ?? 0).Order()];
        if (numbers.Skip(1).Where((number, i) => number != numbers[i] + 1).Any())
        {
            throw new InputException(
                $"The grades {Words.List(numbers.Select(Words.Exact), 20)} leave a gap, so one may be missing or mistyped. "
                + $"Correct the file, or list them from new to failed with {OptionId.States}.");
        }

        return numbers.Length >= 2
            ? numbers.Select(Words.Exact)
            : throw new NotEstimableException("The records hold fewer than two grades, so the data cannot determine any transition.");
    }

    private StepHistory? HistoryOf(int[] rows)
    {
        ulong[] sets = Array.ConvertAll(rows, SetAt);
        int first = Array.FindIndex(sets, set => set != 0);
        int last = Array.FindLastIndex(sets, set => set != 0);
        if (first < 0)
        {
            return null;
        }

        int from = options.FromFirstGrade ? first : 0;
        double origin = options.FromFirstGrade ? data.Columns.Times[rows[first]] : 0;
        (rows, sets) = (rows[from..(last + 1)], sets[from..(last + 1)]);
        int[] steps = Array.ConvertAll(rows, row => StepOf(row, origin));
        stepCount += steps[^1];
        Require.That(
            stepCount <= MostSteps, stepCount,
                "The number of steps in all histories", $"at most {MostSteps} (use a longer {OptionId.Step})");
        ulong[] seen = Observations(rows, sets, steps);
        return steps[^1] == 0 ? null : new StepHistory(seen, PathOf(rows, steps));
    }

    private ulong[] Observations(int[] rows, ulong[] sets, int[] steps)
    {
        ulong[] seen = [.. Enumerable.Repeat(States.All, steps[^1] + 1)];
        ulong possible = seen[0] = options.FromFirstGrade ? sets[0] : 1;
        int now = 0;
        foreach (int i in Enumerable.Range(0, rows.Length).Where(i => sets[i] != 0))
        {
            if (options.TimedFailures && sets[i] == Failed && possible != Failed && steps[i] > 0)
            {
                seen[steps[i] - 1] &= ~Failed;
            }

            ulong before = possible;
            for (; now < steps[i]; now++)
            {
                possible = (possible | (possible << 1)) & seen[now + 1];
            }

            seen[now] &= sets[i];
            possible &= sets[i];
            RecordCount++;
            if (possible == 0)
            {
                throw new InputException(
                    $"{data.Where(rows[i])}: state {States.Show(sets[i])} is impossible after state {States.Show(before)}, "
                    + "since this chain never improves and moves on by at most one state in a step. Correct the record, check "
                    + $"{OptionId.States} "
                    + $"and {OptionId.Step}, or use 'states fit', which allows any transitions.");
            }
        }

        return seen;
    }

    private double[][] PathOf(int[] rows, int[] steps)
    {
        double[][] path = new double[steps[^1]][];
        backfilled += steps[0] > 0 && Covariates.Names.Length > 0 ? 1 : 0;
        for (int i = 0; i < Math.Max(1, rows.Length - 1); i++)
        {
            path.AsSpan((i == 0 ? 0 : steps[i])..steps[Math.Min(i + 1, rows.Length - 1)]).Fill(Covariates.At(data, rows[i]));
        }

        return path;
    }

    private ulong SetAt(int row)
    {
        int label = data.Columns.LabelOf[row];
        label = label >= 0 && setOfLabel[label] == 0 ? -1 : label;
        blanks += label < 0 ? 1 : 0;
        return label >= 0 ? setOfLabel[label] : options.Blanks.SetFor(States.All & ~Failed, data, row);
    }

    private int StepOf(int row, double origin)
    {
        double steps = (data.Columns.Times[row] - origin) / options.Step;
        return steps is >= 0 and <= MostSteps && Math.Abs(steps - Math.Round(steps)) <= 1e-3
            ? (int)Math.Round(steps)
            : throw new InputException(
                $"{data.Where(row)}: the time {Words.Number(data.Columns.Times[row], 10)} is not a whole number of steps of "
                + $"{Words.Number(options.Step)} from the start, between 0 and {MostSteps}. Set {OptionId.Step}, or use 'states fit', "
                + "which takes "
                + "any times.");
    }
}

namespace Wearline.States;

/// <summary>The interval between two records of a unit: the sets of states at its ends, and the covariates that held through it.</summary>
internal sealed record PanelStep(ulong From, ulong To, ObservationKind Kind, int Pattern, double Gap);

/// <summary>A unit at its last record. Where that is a set of states, <c>Since</c> holds the intervals that weigh its members.</summary>
internal sealed record LastSeen(string Unit, double Time, ulong States, int Pattern, PanelStep[] Since);

/// <summary>Graded histories as intervals that are possible under a graph of transitions.</summary>
internal sealed class Panel
{
    private readonly GradeHistories data;
    private readonly TransitionGraph graph;
    private readonly GradeOptions options;
    private readonly CovariateChoice covariates;
    private readonly ulong[] setOfLabel;
    private readonly GradeClock clock;
    private readonly List<double> gaps = [];
    private readonly ulong exact;
    private readonly ulong failed;
    private readonly ulong newState;
    private readonly ulong newGrade;
    private readonly Dictionary<double[], int> patternIndex = new(new SameValues());
    private readonly List<int> blanks = [];
    private readonly List<int> upgrades = [];
    private readonly List<int> impossible = [];
    private string? firstImpossible;
    private int intervalsAfterUpgrades;
    private int singles;

    /// <exception cref="InputException">A record is impossible after the one before it; the message gives its unit and line.</exception>
    public Panel(GradeHistories data, GradeForm form, GradeOptions options, CovariateChoice covariates, GradeClock clock)
    {
        GradeStages? stages = form.Stages > 1 ? new GradeStages(form) : null;
        GradeForm walked = stages?.Hidden ?? form;
        (this.data, this.options, this.covariates, this.clock) = (data, options, covariates, clock);
        (graph, failed, newState) = (walked.Graph, walked.Failed, StateNames.Bit(walked.Start));
        setOfLabel = data.SetsOfLabels(form.States, options.StateSets, $"add it to {OptionId.Transitions}");
        setOfLabel = stages is null ? setOfLabel : Array.ConvertAll(setOfLabel, stages.Expand);
        newGrade = stages?.Expand(StateNames.Bit(form.Start)) ?? newState;
        exact = graph.States.SetOf(options.ExactFailures, OptionId.ExactFailure);
        Array.ForEach(data.RowsOfUnit, AddUnit);
        if (firstImpossible is not null)
        {
            string others = impossible.Count == 1
                ? ""
                : $" {Words.Count(impossible.Count - 1, "more record is", "more records are")} impossible: {data.Places(impossible[1..])}.";
            throw new InputException(firstImpossible + others);
        }
    }

    /// <summary>The unbroken stretches of history. A unit has one, or one more for each repair.</summary>
    public List<PanelStep[]> Spells { get; } = [];

    /// <summary>The distinct rows of covariates.</summary>
    public List<double[]> Patterns { get; } = [];

    /// <summary>Each unit that has a grade, in the file's order.</summary>
    public List<LastSeen> Units { get; } = [];

    public int RecordCount { get; private set; }

    /// <summary>What the clock adds to the log-likelihood of the moves whose times are exact.</summary>
    public double LogPace { get; private set; }

    public bool HasRepairs => upgrades.Count > 0;

    public IEnumerable<PanelStep> Steps => Spells.SelectMany(spell => spell);

    /// <summary>The histories as a model that exists already reads them.</summary>
    public static Panel For(GradeChain model, GradeHistories data, GradeOptions options)
    {
        GradeForm form = model.Form;
        double[][] columns = Array.ConvertAll(form.Covariates, name => data.CovariatesNamed(name)[0].Value);
        return new Panel(data, form, options, new CovariateChoice(form.Covariates, columns, []), model.Clock);
    }

    /// <summary>The median time between two records; NaN if no unit has two.</summary>
    public double MedianGap()
    {
        gaps.Sort();
        return gaps.Count == 0 ? double.NaN : (gaps[(gaps.Count - 1) / 2] + gaps[gaps.Count / 2]) / 2;
    }

    public IEnumerable<Note> BlankNotes()
    {
        int unrated = data.Units.Count - Units.Count;
        if (blanks.Count > 0)
        {
            string taken = options.Blanks == BlankGrades.Working ? "taken as 'not failed'" : $"left out ({OptionId.Blanks} changes that)";
            yield return new Note(
                NoteKind.RowsLeftOut,
                $"{Words.Count(blanks.Count, "row")} without a grade {taken}: {data.Places(blanks)}."
                + (unrated > 0 ? $" {Words.Count(unrated, "unit has", "units have")} no grade at all, and no forecast." : ""));
        }
    }

    public IEnumerable<Note> FitNotes()
    {
        if (singles > 0)
        {
            yield return new Note(
                NoteKind.SingleGrades,
                $"{Words.Count(singles, "unit has", "units have")} only one grade, which gives a forecast but says nothing of the rates.");
        }

        if (upgrades.Count > 0)
        {
            string fate = options.Upgrades == Upgrades.Stop
                ? $"Those intervals and the {intervalsAfterUpgrades} after them were left out."
                : "Each of those intervals was left out, and the history restarts after it.";
            yield return new Note(
                NoteKind.Upgrades,
                $"{Words.Count(upgrades.Count, "upgrade")} taken as repairs: {data.Places(upgrades)}. {fate} The model thus describes "
                + "units that are left unrepaired. If some upgrades are only inspectors disagreeing, it overstates wear.");
        }

        if (Spells.Count(spell => !StateNames.IsSingle(spell[0].From)) is var vague and > 0)
        {
            yield return new Note(
                NoteKind.VagueStart,
                    $"{Words.Count(vague, "history starts", "histories start")} in a set of states, taken as equally likely.");
        }
    }

    private void AddUnit(int[] rows)
    {
        List<PanelStep> spell = [];
        int counted = RecordCount;
        (int before, ulong possible, bool fitted) = (-1, 0, true);
        foreach (int row in rows)
        {
            ulong seen = SetAt(row);
            if (seen == 0)
            {
                continue;
            }

            // At age 0, a unit is at the very start of its grade.
            seen = before < 0 && seen == newGrade && data.Columns.Times[row] == 0 ? newState : seen;
            RecordCount++;
            ObservationKind kind = KindAt(row, possible, seen);
            ulong now = graph.Possible(possible, kind) & seen;
            if (now != 0)
            {
                (double from, double to) = (data.Columns.Times[before], data.Columns.Times[row]);
                spell.Add(new PanelStep(possible, now, kind, PatternAt(before), clock.Increment(from, to - from)));
                if (fitted)
                {
                    gaps.Add(to - from);
                    LogPace += kind != ObservationKind.Snapshot && now != possible ? Math.Log(clock.Rate(to)) : 0;
                }
            }
            else if (before >= 0)
            {
                Break(before, possible, row, seen);
                Close(spell, fitted);
                fitted = options.Upgrades != Upgrades.Stop;
            }

            (before, possible) = (row, now != 0 ? now : seen);
        }

        singles += RecordCount == counted + 1 ? 1 : 0;
        if (before >= 0)
        {
            // The covariates of a unit that can no longer move are not needed, and are often blank.
            int pattern = (possible & ~graph.Absorbing) == 0 ? -1 : PatternAt(before);
            int known = Math.Max(0, spell.FindLastIndex(step => StateNames.IsSingle(step.From)));
            PanelStep[] since = StateNames.IsSingle(possible) ? [] : [.. spell.Skip(known)];
            Units.Add(new LastSeen(data.Units[data.Columns.UnitOf[before]], data.Columns.Times[before], possible, pattern, since));
            Close(spell, fitted);
        }
    }

    private void Close(List<PanelStep> spell, bool fitted)
    {
        intervalsAfterUpgrades += fitted ? 0 : spell.Count;
        if (fitted && spell.Count > 0)
        {
            Spells.Add([.. spell]);
        }

        spell.Clear();
    }

    private ulong SetAt(int row)
    {
        if (data.Columns.LabelOf[row] is var label and >= 0 && setOfLabel[label] != 0)
        {
            return setOfLabel[label];
        }

        blanks.Add(row);
        return options.Blanks.SetFor(graph.States.All & ~failed, data, row);
    }

    // A failed unit that is listed again has not failed again.
    private ObservationKind KindAt(int row, ulong before, ulong seen)
    {
        ObservationKind kind = data.Columns.Kinds?[row] ?? ObservationKind.Snapshot;
        kind = kind == ObservationKind.Snapshot && (seen & ~exact) == 0 ? ObservationKind.Entry : kind;
        return kind == ObservationKind.Entry && before == seen && (seen & (graph.Absorbing | exact)) != 0 ? ObservationKind.Snapshot : kind;
    }

    private void Break(int before, ulong was, int row, ulong seen)
    {
        bool isUpgrade = (graph.Reach(was) & seen) == 0 && (graph.Reach(seen) & was) != 0;
        if (isUpgrade && options.Upgrades != Upgrades.Refuse)
        {
            upgrades.Add(row);
            return;
        }

        impossible.Add(row);
        firstImpossible ??= $"{data.Where(row)}: state {graph.States.Show(seen)} is impossible after state {graph.States.Show(was)} "
            + $"({data.Columns.Place(before)}) with these transitions. Correct the record, or add the move to {OptionId.Transitions}"
            + (isUpgrade ? $"; if it was a repair, use {OptionId.Upgrades} restart." : ".");
    }

    private int PatternAt(int row)
    {
        double[] values = covariates.At(data, row);
        if (!patternIndex.TryGetValue(values, out int pattern))
        {
            patternIndex[values] = pattern = Patterns.Count;
            Patterns.Add(values);
        }

        return pattern;
    }

    private sealed class SameValues : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] values)
        {
            int hash = 0;
            foreach (double value in values)
            {
                hash = (hash * 1_000_003) + value.GetHashCode();
            }

            return hash;
        }
    }
}

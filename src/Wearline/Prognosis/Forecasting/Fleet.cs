using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Units made ready for a question: each has its start, its threshold, and no reading later than its "now".
/// Forecasts, plans, backtests and checks all begin here, so that every caller gets the same answer from the same model.
/// </summary>
internal sealed class Fleet
{
    private Fleet(Readings readings, Threshold threshold, IReadOnlyList<Note> notes)
    {
        Readings = readings;
        Threshold = threshold;
        Notes = notes;
    }

    /// <summary>Of all units, those that were removed included.</summary>
    public Readings Readings { get; }

    public Readings InService => field ??= Readings.InService();

    /// <summary>For a new unit, and for those without their own.</summary>
    public Threshold Threshold { get; }

    /// <summary>What preparing did to the readings, where they and the model disagree, and the model's caveats.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>The fleet to which a model is yet to be fitted.</summary>
    /// <remarks>Without a <paramref name="threshold"/>, it takes the median of the units' own, if they have any.</remarks>
    public static Fleet Prepare(Readings readings, Threshold threshold)
    {
        (readings, threshold) = OwnThresholds.Settle(readings, threshold);
        return new Fleet(Settled(readings, commonStart: null), threshold, []);
    }

    /// <summary>
    /// The fleet under a model that may have been fitted to other readings. The model's unit of time and start level hold unless
    /// the readings were given their own. Units work under the <paramref name="planned"/> stresses from their last reading on.
    /// </summary>
    public static Fleet Prepare(Readings readings, Fit<WearProcess> fit, Threshold threshold, IReadOnlyList<Condition> planned)
    {
        (Readings ready, threshold) = OwnThresholds.Settle(readings, threshold);
        if (!readings.Source.IsTimeUnitGiven && TimeLabels.UnitOf(fit.Evidence.TimeLabel) is TimeUnit fitted)
        {
            ready = ready.In(fitted);
        }

        ready = Settled(ready, fit.Evidence.Context["start_level"] as double?);
        ready = WrongReadings.In(fit.Evidence.Context)?.SetAside(ready) ?? ready;
        Note[] outdated = ready.Source.IsLaterBlock ? [] : [.. OutdatedModel.Check(fit, ready, threshold)];
        ready = PlannedStress.Apply(FromNew(ready, fit), fit.Model, planned);
        var fleet = new Fleet(ready, threshold, [.. ready.Notes.Except(readings.Notes), .. outdated]);
        return fleet.CheckedAgainst(fit).Noting(Caveats.ForUnits(fleet.Completing(fit), threshold, planned));
    }

    public static Threshold ThresholdOf(UnitReadings unit, Threshold common) => unit.Threshold is double own ? own : common;

    public Threshold ThresholdOf(UnitReadings unit) => ThresholdOf(unit, Threshold);

    /// <summary>The same fleet, with a note wherever its readings and the model do not agree.</summary>
    public Fleet CheckedAgainst(Fit<WearProcess> fit) =>
        Noting([.. Mismatches.Between(fit, Readings), .. RecordEnds.Stale(Readings, Threshold), .. Readings.UnusedBy(fit.Model)]);

    /// <summary>The same fleet, with the units marked that were plainly taken out. It takes the whole of a fleet to see that.</summary>
    public Fleet WithLikelyRemovals()
    {
        Readings marked = RecordEnds.WithRemovals(Readings, Threshold);
        return new Fleet(marked, Threshold, [.. Notes, .. marked.Notes.Except(Readings.Notes)]);
    }

    /// <summary>The model with the sudden failures that these readings record, unless it knows of such failures already.</summary>
    public Fit<WearProcess> Completing(Fit<WearProcess> fit) =>
        SuddenFailures.In(fit.Evidence) is null ? SuddenFailures.AddTo(fit, Readings, Threshold.Typical) : fit;

    /// <summary>Some of its units, without copying.</summary>
    public Fleet Part(IEnumerable<UnitReadings> units) => new(Readings.Of(units), Threshold, Notes);

    private static Readings Settled(Readings readings, double? commonStart)
    {
        if (commonStart is not null || readings.Table.Starts is not null)
        {
            readings = readings.WithStarts(commonStart);
        }

        return readings.Table.Nows is null ? readings : UpToNow(readings);
    }

    // Where new units are all alike and rates are not, a unit's wear up to a late first reading tells its rate.
    private static Readings FromNew(Readings readings, Fit<WearProcess> fit)
    {
        if (fit.Model is not ClockProcess { UnitsDiffer: true } process || fit.Notes.Any(note => note.Is(NoteKind.NewLevel)))
        {
            return readings;
        }

        double[]? starts = null;
        foreach (UnitReadings unit in readings.AsSpan())
        {
            if (unit.Times[0] > 0 && !unit.IsBelowLimit(0) && !process.Levels.HasReached(process.Start, unit.Values[0]))
            {
                starts ??= [.. Enumerable.Repeat(double.NaN, readings.Table.Names.Count)];
                starts[unit.Row] = process.Start;
            }
        }

        return starts is null ? readings : readings.With(readings.Table with { Starts = starts }).WithOwnStarts();
    }

    private static Readings UpToNow(Readings readings)
    {
        Readings known = readings.Of(
            from unit in readings.Units
            let count = unit.Times.ToArray().Count(time => time <= unit.Now)
            where count > 0
            select unit.First(count));
        if (known.Count == 0)
        {
            throw new InputException("No unit had been read by the moment asked about. Ask about a later one.");
        }

        string later = Words.Count(readings.Count - known.Count, "reading");
        return known.Count == readings.Count
            ? readings
            : known.WithNotes([new Note(NoteKind.RowsLeftOut, $"{later} from after the moment asked about left out.")]);
    }

    private Fleet Noting(IEnumerable<Note> more) => new(Readings, Threshold, [.. Notes, .. more]);
}

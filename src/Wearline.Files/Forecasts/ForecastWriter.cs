using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>The forecast of some consecutive units, as CSV rows, with no more of them than the totals need.</summary>
/// <param name="Rows">The rows of those that are in the shard.</param>
/// <param name="Positions">Which of the part's units those are.</param>
/// <param name="UnitCount">The part's units, in the shard or not.</param>
/// <param name="Tally">The totals of the rows.</param>
/// <param name="Source">The file's own words.</param>
/// <param name="Notes">What reading and forecasting the part raised.</param>
internal sealed record ForecastPart(CsvWriter[] Rows, int[] Positions, int UnitCount, FleetTally Tally, ReadingSource Source, Note[] Notes)
{
    private const int MostUnits = 1 << 16;

    /// <summary>The parts of a fleet, each made when it is asked for. The first has the notes.</summary>
    public static IEnumerable<ForecastPart> All(Forecaster forecaster, Fleet fleet, Shard? shard)
    {
        Note[] notes = [.. fleet.Readings.Notes.Union(Forecaster.NotesOn(fleet))];
        IReadOnlyList<UnitReadings> all = fleet.InService.Units;
        for (int first = 0; first == 0 || first < all.Count; first += MostUnits)
        {
            Fleet part = all.Count <= MostUnits ? fleet : fleet.Part(all.Skip(first).Take(MostUnits));
            IReadOnlyList<UnitReadings> some = part.InService.Units;
            int[] positions = shard?.Among(some.Select(unit => unit.Name)) ?? [];
            UnitForecast[] units = forecaster.Forecast(shard is null ? part : part.Part(positions.Select(i => some[i])));
            yield return new ForecastPart(
                RowsOf(units), positions, some.Count, FleetTally.Of(units), fleet.Readings.Source, first == 0 ? notes : []);
        }
    }

    /// <summary>From forecasts that are made already.</summary>
    public static ForecastPart Of(IReadOnlyList<UnitForecast> all, ReadingSource source, Shard? shard)
    {
        int[] positions = shard?.Among(all.Select(unit => unit.Unit)) ?? [];
        UnitForecast[] units = shard is null ? [.. all] : Array.ConvertAll(positions, i => all[i]);
        return new ForecastPart(RowsOf(units), positions, all.Count, FleetTally.Of(units), source, []);
    }

    private static CsvWriter[] RowsOf(UnitForecast[] units) => Numerics.Chunks.MapRanges(units.Length, 1 << 14, (first, end) =>
    {
        var rows = new CsvWriter((end - first) * 128);
        foreach (ref readonly UnitForecast unit in units.AsSpan(first..end))
        {
            ForecastFile.Write(rows, unit);
            rows.EndRow();
        }

        return rows;
    });
}

/// <summary>Writes the parts of a forecast as they come, and keeps only their totals.</summary>
internal sealed class ForecastWriter
{
    private const int MostNotesOfAKind = 6;

    private readonly List<Note> notes = [];
    private readonly Dictionary<string, int> noteCounts = [];

    public ForecastWriter(Stream stream, IEnumerable<ForecastPart> parts)
    {
        ReadingSource? source = null;
        foreach (ForecastPart part in parts)
        {
            if (source is null)
            {
                string[] header = ForecastFile.Header(part.Source.CalendarUnit is not null, part.Source.AsOf is not null);
                CsvWriter.Write(stream, header, 0, (_, _) => { });
            }

            source ??= part.Source;
            Array.ForEach(part.Rows, rows => rows.MoveTo(stream));
            Tally.Add(part.Tally);
            Positions.AddRange(part.Positions.Select(position => UnitCount + position));
            UnitCount += part.UnitCount;
            notes.AddRange(part.Notes.Except(notes).Where(IsAmongTheFirst).ToArray());
        }

        Source = source ?? new ReadingSource();
    }

    public FleetTally Tally { get; } = new();

    /// <summary>For a shard, which units of the whole fleet were written.</summary>
    public List<int> Positions { get; } = [];

    /// <summary>The units of the whole fleet.</summary>
    public int UnitCount { get; }

    public ReadingSource Source { get; }

    public IEnumerable<Note> Notes => notes.Concat(noteCounts.Where(count => count.Value > MostNotesOfAKind).Select(count => new Note(
        count.Key,
        $"Later parts of the file raised {count.Value - MostNotesOfAKind} more notes of the kind '{count.Key}'. 'wearline check' gives "
        + "the totals.")));

    private bool IsAmongTheFirst(Note note) => (noteCounts[note.Code] = noteCounts.GetValueOrDefault(note.Code) + 1) <= MostNotesOfAKind;
}

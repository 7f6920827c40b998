namespace Wearline.Files;

/// <summary>How a series divides into a reference and new samples.</summary>
/// <param name="Sample">The column that names each value's sample.</param>
/// <param name="Phase">The column that marks the reference.</param>
/// <param name="ReferenceSize">In its place, how many values at the start are the reference.</param>
/// <param name="SampleSize">How many values in a row make a sample, where no column says.</param>
internal sealed record SampleLayout(string? Sample, string? Phase, int? ReferenceSize, int? SampleSize);

/// <summary>A reference, and new samples, most of which have the size that is given.</summary>
internal sealed record Samples(double[] Reference, string[] Names, double[][] Values, int Size, IReadOnlyList<Note> Notes);

/// <summary>The input of a control chart.</summary>
internal static class SamplesFile
{
    private const int UsualSize = 5;

    private static readonly ColumnRole SampleRole = new(OptionId.Sample, "the sample's name", "sample", "subgroup", "batch", "lot");
    private static readonly ColumnRole PhaseRole =
        new(OptionId.Phase, "which rows are the reference", "phase", "trial", "reference", "baseline");

    /// <param name="table">The new samples, after the reference unless that has a table of its own.</param>
    /// <param name="referenceTable">That table.</param>
    /// <param name="options">The columns of both.</param>
    /// <param name="layout">How to divide them.</param>
    public static Samples Read(Table table, Table? referenceTable, SeriesFileOptions options, SampleLayout layout)
    {
        if (new object?[] { referenceTable, layout.Phase, layout.ReferenceSize }.Count(source => source is not null) > 1)
        {
            throw new InputException($"Give only one of {OptionId.Phase}, {OptionId.ReferenceSize} and {OptionId.Reference}.");
        }

        Column? phase = table.Find(PhaseRole, layout.Phase);
        Column? sample = table.Find(SampleRole, layout.Sample, phase);
        LifeSeries series = SeriesFile.Read(table, options, phase, sample);
        LifeSeries? own = referenceTable is null ? null : SeriesFile.Read(
            referenceTable, options, referenceTable.Find(PhaseRole, null), referenceTable.Find(SampleRole, null))
            .Ended(referenceTable.Name);
        int[] rows = series.Rows ?? [];
        Func<int, bool> isReference = own is not null ? _ => false
            : layout.ReferenceSize is int count ? i => i < count
            : phase is not null && series.Rows is not null ? i => IsReference(phase, rows[i])
            : throw new InputException(
                $"{table.Name}: which values are the reference, from when all was well? Give {OptionId.ReferenceSize} N for the first N, "
                + $"{OptionId.Reference} FILE, or a column {OptionId.Phase} with 1 for the reference and 2 for the rest.");
        ILookup<bool, int> parts = Enumerable.Range(0, series.Values.Length).ToLookup(isReference);
        double[] reference = own?.Values ?? [.. parts[true].Select(i => series.Values[i])];
        bool isGroupedByName = series.Rows is not null && (layout.SampleSize is null || layout.Sample is not null);
        (string Name, int[] Members)[] groups = sample is not null && isGroupedByName
            ? Named(sample, rows, parts[false])
            : InTurn(parts[false], layout.SampleSize ?? UsualSize);
        int size = layout.SampleSize ?? (sample is null || groups.Length == 0
            ? UsualSize
            : groups.CountBy(group => group.Members.Length).MaxBy(same => same.Value).Key);

        // A short last sample is still being filled only where all the others are full.
        bool pending = groups.Length > 0 && groups[^1].Members.Length < size && groups[..^1].All(group => group.Members.Length == size);
        (string Name, int[] Members)[] whole = pending ? groups[..^1] : groups;
        foreach ((string name, int[] members) in whole.Where(group => layout.SampleSize is not null && group.Members.Length != size))
        {
            throw new InputException(
                $"{table.Name}, {series.Place(members[0])}: sample {name} has {Words.Count(members.Length, "value")}, not {size}. Drop "
                + $"{OptionId.SampleSize}, and each size gets its own limit.");
        }

        if (parts[true].Any(i => series.Running?[i] == true))
        {
            series.Ended(table.Name);
        }

        // A life has its rank once it has ended or outlasted the reference. Of ended lives alone, recent samples hold only the short.
        double longest = reference.DefaultIfEmpty().Max();
        bool IsOpen(int i) => (series.Running?[i] == true && series.Values[i] <= longest) || series.Limits?[i] < longest;
        string[] open = [.. whole.Where(group => group.Members.Any(IsOpen)).Select(group => group.Name)];
        whole = Array.FindAll(whole, group => !group.Members.Any(IsOpen));
        Note[] unfinished = open.Length == 0 ? [] :
        [
            new(NoteKind.LivesUnfinished, $"Samples whose lives have not all had the time to end are not judged yet: {Words.List(open)}."),
        ];

        string from = own is not null ? referenceTable!.Name : layout.ReferenceSize is null ? $"'{phase?.Header}'" : "the start";
        var division = new Note(
            NoteKind.Samples,
            $"The reference is {Words.Count(reference.Length, "value")} from {from}, and a sample is {size}"
            + (sample is null ? $" in a row; {OptionId.SampleSize} changes that." : "."));
        Note[] waiting = pending
            ? [new(NoteKind.SampleIncomplete, $"Sample {groups[^1].Name} has {groups[^1].Members.Length} of its {size} values, and waits "
                + "for the rest.")]
            : [];
        return new Samples(
            reference,
            [.. whole.Select(group => group.Name)],
            [.. whole.Select(group => Array.ConvertAll(group.Members, i => series.Values[i]))],
            size,
            [.. series.Notes.Concat(own?.Notes.Where(note => note.Code != NoteKind.Sorted) ?? []).Distinct(), division, .. waiting,
                .. unfinished]);
    }

    /// <summary>Samples in the order of their numbers or, where they have names, of their first rows.</summary>
    private static (string Name, int[] Members)[] Named(Column sample, int[] rows, IEnumerable<int> members)
    {
        (List<string> names, int[] ofRow) = sample.RequireFilled().Labels();
        double[]? numbers = sample.IsNumeric ? sample.Numbers() : null;
        return [.. members.OrderBy(i => numbers?[rows[i]]).GroupBy(i => names[ofRow[rows[i]]])
            .Select(group => (group.Key, group.ToArray()))];
    }

    private static (string Name, int[] Members)[] InTurn(IEnumerable<int> members, int size) =>
        [.. members.Chunk(Require.AtLeast(size, 1, OptionId.SampleSize)).Select((own, i) => ($"{i + 1}", own))];

    private static bool IsReference(Column phase, int row) => phase.Text(row).Trim().ToLowerInvariant() switch
    {
        "1" or "1.0" or "1,0" or "i" or "true" or "yes" or "reference" or "baseline" => true,
        "2" or "2.0" or "2,0" or "ii" or "0" or "false" or "no" or "new" or "test" => false,
        _ => throw new InputException(
            $"{phase.Place(row)}: '{phase.Text(row)}' is no phase. Write 1 or true for the reference, and 2 or false for new samples."),
    };
}

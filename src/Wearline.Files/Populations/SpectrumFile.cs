using Wearline.Populations;

namespace Wearline.Files;

/// <summary>Reads a sample as a list of labels, as labels with counts, or as the number of species with each count.</summary>
internal static class SpectrumFile
{
    private static readonly ColumnRole LabelRole =
        new(OptionId.Label, "the species or failure mode", "species", "mode", "label", "cause", "defect", "taxon", "word", "category");

    private static readonly ColumnRole CountRole =
        new(OptionId.Count, "the number of individuals", "count", "counts", "n", "individuals", "abundance", "frequency", "occurrences");

    public static (Spectrum Sample, Note[] Notes) Read(InputFile file, TableOptions options, string? label, string? count, string? species)
    {
        Table table = TableFile.Read(file with { Bytes = [.. file.Bytes] }, options);
        if (species is not null)
        {
            Column many = table.Named(species, OptionId.SpeciesCount);
            Column times = table.Pick(CountRole, count, column => column.IsNumeric, many);
            return (
                new Spectrum(times.Counts().Zip(many.Counts()).GroupBy(row => row.First)
                    .ToDictionary(rows => rows.Key, rows => Total(rows.Select(row => row.Second)))),
                table.NotesOn(times, many));
        }

        // The spaces in a list of words are part of the labels.
        bool isList = options.Separator is null && table.Dialect?.Separator == ' ' && !table.Columns.Any(column => column.IsNumeric);
        return FromLabels(isList ? TableFile.Read(file, options with { Separator = '\n' }) : table, label, count);
    }

    private static (Spectrum Sample, Note[] Notes) FromLabels(Table table, string? label, string? count)
    {
        Column? counts = table.Find(CountRole, count, label is null ? null : table.Named(label, LabelRole.Option));
        Column? labels = LabelColumn(table, label, counts);
        int[] each = counts?.Counts() ?? [.. Enumerable.Repeat(1, table.RowCount)];
        (string Name, int[] Items)[] groups = labels?.Split(each) ?? [.. each.Select(one => ("", new[] { one }))];
        Column[] numeric = [.. table.Columns.Where(column => column.IsNumeric && column != labels)];
        if (counts is null && groups.Length == table.RowCount && numeric.Length > 0)
        {
            throw table.Ambiguous(CountRole, numeric, "No label occurs twice, so the rows look like totals.");
        }

        List<Note> notes = [.. table.NotesOn(labels, counts)];
        if (table.Columns is [{ IsNamed: true } list] && labels == list && label is null && !list.HeaderWords.Any(LabelRole.Words.Contains))
        {
            // A bare list: its first label was taken for a header, and so were the repeats of that label.
            groups = [.. groups, (list.Header, [1 + table.LeftOut.Count(row => row.Reason == TableBody.HeaderAgain)])];
            notes = [.. table.Notes.Where(note => !note.Message.Contains(TableBody.HeaderAgain, StringComparison.Ordinal))];
            notes.Add(
                new Note(NoteKind.NoHeader,
                    $"The first line, '{list.Header}', was counted as a label. If it is a header, give {OptionId.Label} 1."));
        }

        string alike = Words.List(groups.GroupBy(group => HeaderText.Key(group.Name)).Where(same => same.Key.Length > 0 && same.Count() > 1)
            .Select(same => string.Join(" / ", same.Select(group => $"'{group.Name}'"))));
        notes.AddRange(alike.Length == 0
            ? []
            : [new Note(NoteKind.SimilarLabels, $"These were counted apart: {alike}. If they are one, spell them alike.")]);
        return (Spectrum.FromCounts(groups.Select(group => Total(group.Items))), [.. notes]);
    }

    private static Column? LabelColumn(Table table, string? label, Column? counts)
    {
        if (label is not null || table.Columns is not [Column only])
        {
            return table.Pick(LabelRole, label, column => table.Columns.Count <= 2 && (!column.IsNumeric || counts is not null), counts);
        }
        if (counts is not null)
        {
            return null;
        }
        return !only.IsNumeric || only.HeaderWords.Any(LabelRole.Words.Contains)
            ? only
            : throw new InputException(
                $"{table.Name} holds one column of numbers. Give {OptionId.Count} 1 for counts, or {OptionId.Label} 1 for labels.");
    }

    // A sum too large for an int is then refused by the spectrum.
    private static int Total(IEnumerable<int> counts) => (int)Math.Min(counts.Sum(count => (long)count), int.MaxValue);
}

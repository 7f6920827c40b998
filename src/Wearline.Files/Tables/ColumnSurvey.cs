using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Reads a column as whatever it mostly is, to show a user. A cell that does not fit becomes a note.</summary>
internal static class ColumnSurvey
{
    public static ColumnSummary Of(Column column)
    {
        string content;
        try
        {
            content = column.Kind switch
            {
                CellKind.Number => Range(column.Numbers(allowLimits: true).Values, value => Words.Number(value, 10)),
                CellKind.Date => Range(column.Dates(), day => Timeline.IsoDate(Timeline.DateOf(day)!.Value)),
                _ => Words.List(column.Labels().Names.Select(name => Words.Shortened(name, 24)), 2),
            };
        }
        catch (InputException error)
        {
            column.Table.AddNote(new Note(NoteKind.UnreadableCell, error.Message));
            content = "see the notes";
        }

        return new ColumnSummary(column.Header, Words.Of(column.Kind), column.Rows.Count(column.IsMissing), content);
    }

    private static string Range(double[] values, Func<double, string> show) =>
        $"{show(values.Where(double.IsFinite).Min())} to {show(values.Where(double.IsFinite).Max())}";
}

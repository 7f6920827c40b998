using System.Text;

namespace Wearline.Files;

/// <summary>How to open a table, where the file does not say.</summary>
public record TableOptions;

/// <summary>Turns a file into a <see cref="Table"/>.</summary>
internal static class TableFile
{
    public static Table Read(InputFile file, TableOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        DelimitedText text = DelimitedText.Split(file, (byte)',');
        if (text.RowCount < 2)
        {
            throw new InputException(
                $"{file.Name} holds no rows under a header. It should be a table with a header row, such as unit,hours,wear.");
        }

        int width = text.Width(0);
        for (int row = 1; row < text.RowCount; row++)
        {
            if (text.Width(row) != width)
            {
                throw new InputException(
                    $"{file.Name}, line {text.Line(row)}: {text.Width(row)} cells where the header has {width}. Correct the row.");
            }
        }

        string Place(int row) => $"line {text.Line(row + 1)}";
        Column Make(int index) => new(
            Encoding.UTF8.GetString(text.Cell(0, index)), text.RowCount - 1, row => text.Cell(row + 1, index), row =>
                $"{file.Name}, {Place(row)}");
        return new Table(file.Name, [.. Enumerable.Range(0, width).Select(Make)], text.RowCount - 1, Place);
    }
}

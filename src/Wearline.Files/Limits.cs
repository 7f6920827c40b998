namespace Wearline.Files;

/// <summary>The largest inputs that are read. Each is checked before the memory for it is taken.</summary>
internal static class Limits
{
    public const int FileBytes = 2_000_000_000;
    public const int UnpackedBytes = 1_000_000_000;
    public const int ModelFileBytes = 100_000_000;
    public const int CellBytes = 1_000_000;
    public const int Columns = 20_000;
    public const int Cells = 200_000_000;

    public static InputException Exceeded(string place, string what, long limit, string unit, string remedy) =>
        new(FormattableString.Invariant($"{place}: {what} is past the limit of {limit:N0} {unit}. {remedy}"));

    public static void CheckCells(string place, double rows, double columns)
    {
        if (rows * columns > Cells)
        {
            throw Exceeded(
                place, $"a table of {Words.Exact(rows)} rows and {Words.Exact(columns)} columns", Cells, "cells",
                "Remove stray cells and unused columns, or split the file.");
        }
    }

    public static void CheckUnpacked(string place, double bytes)
    {
        if (bytes > UnpackedBytes)
        {
            throw Exceeded(place, "the unpacked size", UnpackedBytes, "bytes", "Save the table as CSV, or split the file.");
        }
    }
}

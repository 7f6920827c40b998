namespace Wearline.Files;

/// <summary>Room for consecutive lines of a large file.</summary>
/// <param name="FirstLine">The line of the first row.</param>
/// <param name="Units">For each row, which run of rows with one name it is in.</param>
/// <param name="Numbers">By column: the times, the levels, any installations, then any conditions.</param>
internal sealed record RowBlock(long FirstLine, int[] Units, double[][] Numbers)
{
    public static RowBlock Allocate(long firstLine, long rows, int columns)
    {
        Limits.CheckCells("The file", rows, 1 + columns);
        double[][] numbers = [.. Enumerable.Range(0, columns).Select(_ => GC.AllocateUninitializedArray<double>((int)rows))];
        return new RowBlock(firstLine, GC.AllocateUninitializedArray<int>((int)rows), numbers);
    }

    /// <summary>Replaces the runs of some rows, which were counted from 0, by the numbers of their units.</summary>
    public void Renumber(int firstRow, int rows, int[] unitOfRun)
    {
        foreach (ref int unit in Units.AsSpan(firstRow, rows))
        {
            unit = unitOfRun[unit];
        }
    }
}

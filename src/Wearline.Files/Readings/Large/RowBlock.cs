using Wearline.Numerics;

namespace Wearline.Files;

/// <summary>Consecutive lines of a large file.</summary>
/// <param name="FirstLine">The line of the first row.</param>
/// <param name="Names">A name for each run of rows.</param>
/// <param name="Units">Which of them each row has.</param>
/// <param name="Numbers">By column: the times, the levels, then any conditions.</param>
internal sealed record RowBlock(long FirstLine, IReadOnlyList<string> Names, int[] Units, double[][] Numbers)
{
    public static RowBlock Join(RowBlock[] blocks)
    {
        (int Row, int Name)[] starts = new (int, int)[blocks.Length + 1];
        for (int i = 0; i < blocks.Length; i++)
        {
            Limits.CheckCells("The file", (double)starts[i].Row + blocks[i].Units.Length, 1 + blocks[i].Numbers.Length);
            starts[i + 1] = (starts[i].Row + blocks[i].Units.Length, starts[i].Name + blocks[i].Names.Count);
        }

        string[] names = new string[starts[^1].Name];
        int[] units = GC.AllocateUninitializedArray<int>(starts[^1].Row);
        double[][] numbers = Array.ConvertAll(blocks[0].Numbers, _ => GC.AllocateUninitializedArray<double>(units.Length));
        Chunks.Map(blocks.Length, i =>
        {
            (RowBlock block, (int row, int name)) = (blocks[i], starts[i]);
            for (int k = 0; k < block.Names.Count; k++)
            {
                names[name + k] = block.Names[k];
            }

            for (int k = 0; k < block.Units.Length; k++)
            {
                units[row + k] = name + block.Units[k];
            }

            for (int column = 0; column < numbers.Length; column++)
            {
                block.Numbers[column].CopyTo(numbers[column], row);
            }

            return i;
        });
        return new RowBlock(blocks[0].FirstLine, names, units, numbers);
    }
}

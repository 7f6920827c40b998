using System.Text;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Models;

namespace Wearline.Tests.Files;

/// <summary>Damaged input gets an answer or an <see cref="InputException"/>: no other exception, and no hang.</summary>
public class DamagePropertyTests
{
    private static readonly string[] Splinters =
        ["\"", ",", ";", "\n", "\r", "\t", " ", "#", "<", "-", ".", "0", "1e308", "e", "%", ":", "/",
            "(", ")", "[", "]", "{", "}", "=", "null", "\0", "é"];

    [Theory]
    [InlineData("unit,hours,wear,replaced\nA,0,0,\nA,10,<0.5,\nA,20,1.5,yes\nA,30,0.2,\n\"B\",0,0,\n\"B\",\"1,000\",2 mm,\n")]
    [InlineData("Titre\n\nRepère;Pose;Date;Usure\n;;;mm\nA;1 mai 2019;25/01/2020 10:30;0,5\nA;;26/02/2021;1,5\nTotal;;;2\n")]
    [InlineData("unit built 2019 2020 2021\nA 2001 1 2 3\nB 2020 1 NA 4\n")]
    [InlineData("0,0,0\n250,0.4,0.7\n500,0.9,1.2\n")]
    [InlineData("hours,n1,n2\n0,0,0\n250,4%,7%\n500,9%,\n")]
    public async Task Table_DamagedText_IsReadOrRefused(string text) => await Survives(Encoding.UTF8.GetBytes(text), 1500, ReadTable);

    [Fact]
    public async Task Table_DamagedWorkbookOrParquet_IsReadOrRefused()
    {
        await Survives(Sample.Workbook([("s", [["unit", "hours", "wear"], ["A", 0, 0], ["A", 1, 2]])]), 200, ReadTable, keepLength: true);
        await Survives(BinaryTableTests.Xls, 300, ReadTable, keepLength: true);
        BinaryTableTests.Record[] records =
            [.. Enumerable.Range(1, 5).Select(i => new BinaryTableTests.Record { Unit = "A", Date = new DateTime(2020, 1, i), Wear = i })];
        await Survives(BinaryTableTests.Parquet(records), 300, ReadTable, keepLength: true);
    }

    [Theory]
    [InlineData("arrow-bool-v2.parquet")]
    [InlineData("arrow-duration.parquet")]
    [InlineData("duck-nested.parquet")]
    [InlineData("duck-v2-us.parquet")]
    [InlineData("plain.ods")]
    public async Task Table_DamagedFileOfAnotherProgram_IsReadOrRefused(string name) =>
        await Survives(File.ReadAllBytes(FormatTests.Fixture(name)), 300, ReadTable, keepLength: true);

    [Theory]
    [InlineData("start-end")]
    [InlineData("two-columns")]
    [InlineData("modes")]
    [InlineData("dated-lives")]
    [InlineData("warranty")]
    public async Task Records_Damaged_AreReadOrRefused(string name)
    {
        static void Read(byte[] bytes, Random random)
        {
            var options = new LifetimesFileOptions { AsOf = bytes.AsSpan().StartsWith("asset"u8) ? new DateOnly(2026, 12, 20) : null };
            LifetimesFile.Read(TableFile.Read(new InputFile("f.csv", bytes), options), options);
        }

        await Survives(Encoding.UTF8.GetBytes(string.Join('\n', File.ReadLines(Records.PathOf(name)).Take(9))), 600, Read);
    }

    [Theory]
    [InlineData("1 234,5 mm")]
    [InlineData("<-1.5e-3%")]
    [InlineData("31/12/2024 23:59:59.5+02:00")]
    [InlineData("1 mai 2019 10:30 PM")]
    public async Task Cell_Damaged_IsANumberADateOrText(string cell) =>
        await Survives(Encoding.UTF8.GetBytes(cell), 3000, (bytes, _) => Assert.True(Enum.IsDefined(CellText.KindOf(bytes))));

    [Fact]
    public async Task Expression_Damaged_IsReadOrRefused()
    {
        foreach (string example in ModelCatalog.Examples.Concat(
            ModelFileTests.Paths.Select(path => ModelFile.Load<object>(path).Spec.ToString())))
        {
            await Survives(Encoding.UTF8.GetBytes(example), 60, (bytes, _) => Fit.Parse<object>(Encoding.UTF8.GetString(bytes)));
        }
    }

    [Fact]
    public async Task ModelFile_Damaged_IsReadOrRefused()
    {
        foreach (string path in ModelFileTests.Paths)
        {
            await Survives(File.ReadAllBytes(path), 100, (bytes, _) => ModelFile.Read<IDescribed>(new InputFile("m.json", bytes)));
        }
    }

    private static void ReadTable(byte[] bytes, Random random) =>
        Sample.Read(bytes, new ReadingsFileOptions { Layout = random.Next(2) == 0 ? null : (Layout)random.Next(4) });

    private static async Task Survives(byte[] sound, int trials, Action<byte[], Random> read, bool keepLength = false)
    {
        void Run()
        {
            for (int seed = 0; seed < trials; seed++)
            {
                var random = new Random(seed);
                byte[] damaged = Damage(sound, random, keepLength);
                try
                {
                    read([.. damaged], random);
                }
                catch (Exception error)
                {
                    Assert.True(error is InputException, $"Seed {seed}: {error}\n{Encoding.UTF8.GetString(damaged)}");
                }
            }
        }

        await Task.Run(Run).WaitAsync(TimeSpan.FromMinutes(2));
    }

    private static byte[] Damage(byte[] sound, Random random, bool keepLength)
    {
        List<byte> bytes = [.. sound];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            switch (keepLength && random.Next(20) > 0 ? 0 : random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 2 or 3:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 12), bytes.Count - at));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}

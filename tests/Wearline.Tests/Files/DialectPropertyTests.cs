using System.Globalization;
using System.Text;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

/// <summary>One random table, written in a random dialect and layout, must read back as it was.</summary>
public class DialectPropertyTests
{
    private static readonly string[] Names = ["Pump north", "Été", "6\" pipe", "a,b", "x;y", "=1+1", "<b>", "B-12", "#7"];

    private static readonly string[][] Headers =
        [["unit", "hours", "wear"], ["ASSET ID", "Age (h)", "Wear [µm]"], ["Équipement", "Durée", "Épaisseur (mm)"]];

    private static readonly string[] DateForms = ["yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yyyy", "d MMM yyyy", "MMMM d, yyyy"];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false),
        CodePagesEncodingProvider.Instance.GetEncoding(1252),
    ];

    [Fact]
    public void Read_AnyDialectAndLayout_GivesTheSameReadings()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            (object[][] rows, Layout layout, Reading[] expected) = Make(random);
            (byte[] bytes, string text) = seed % 15 == 0 ? (Sample.Workbook([("s", rows)]), "a workbook") : AsText(rows, random);
            try
            {
                Readings read = Sample.Read(bytes, new ReadingsFileOptions { Layout = layout == Layout.Long ? null : Layout.Wide });
                Assert.Equal(Sorted(expected), Sorted(read.Units.SelectMany(unit => Enumerable.Range(0, unit.Count).Select(i => unit[i]))));
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed}: {error.Message}\n{text}");
            }
        }
    }

    private static Reading[] Sorted(IEnumerable<Reading> readings) =>
        [.. readings.OrderBy(r => r.Unit, StringComparer.Ordinal).ThenBy(r => r.Time)];

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static (object[][] Rows, Layout Layout, Reading[] Expected) Make(Random random)
    {
        string[] names = [.. Names.OrderBy(_ => random.Next()).Take(random.Next(2, 6))];
        int[] times = [.. Enumerable.Range(0, random.Next(3, 8)).Select(i => i * 375)];
        (double start, double rate) = (Pick(random, 0, 12.5, 2400), Pick(random, 1, -1));
        double[][] levels = [.. names.Select(
            _ => times.Select((_, i) => Math.Round(start + (rate * (i + (random.Next(1, 9) / 10.0))) + 0.01, 2)).ToArray())];
        bool dated = random.Next(3) == 0;
        object Time(int i) => dated ? new DateTime(2019, 3, 27).AddDays(times[i]) : times[i];
        string[] header = [.. Pick(random, Headers)];
        header[1] = dated ? "Date" : header[1];

        Layout layout = Pick(random, Layout.Long, Layout.Long, Layout.UnitColumns, Layout.UnitRows);
        int[] order = [.. Enumerable.Range(0, 3).OrderBy(_ => random.Next())];
        object[] Arranged(params object[] cells) => Array.ConvertAll(order, column => cells[column]);
        object[][] rows = layout switch
        {
            Layout.UnitColumns => [[header[1], .. names], .. times.Select((_, i) => (object[])[Time(i), .. levels.Select(own => own[i])])],
            Layout.UnitRows =>
                [[header[0], .. times.Select((_, i) => Time(i))], .. names.Select((name, u) => (object[])[name, .. levels[u]])],
            _ =>
            [
                Arranged([.. header]),
                .. names.SelectMany((name, u) => times.Select((_, i) => Arranged(name, Time(i), levels[u][i]))).OrderBy(_ => random.Next()),
            ],
        };
        return (rows, layout, [.. names.SelectMany((name, u) => times.Select((time, i) => new Reading(name, time, levels[u][i])))]);
    }

    private static (byte[] Bytes, string Text) AsText(object[][] rows, Random random)
    {
        string separator = Pick(random, ",", ";", "\t", "|", " ", ", ");
        (string mark, string group) = Pick(random, (".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00A0"));
        var style = new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = group };
        (string number, string date, bool quoteAll) =
            (Pick(random, "#,0.##", "#,0.00", "0.######E+0"), Pick(random, DateForms), random.Next(5) == 0);
        string Cell(object value)
        {
            string text = value switch
            {
                DateTime day => day.ToString(date, CultureInfo.InvariantCulture),
                int whole => whole.ToString("#,0", style),
                double level => level.ToString(number, style),
                _ => (string)value,
            };
            return quoteAll || text.Contains(separator[0], StringComparison.Ordinal)
                ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text;
        }

        string tail = separator != " " && random.Next(4) == 0 ? separator : "";
        List<string> lines = [.. rows.Select(row => string.Join(separator, row.Select(Cell)) + tail)];
        lines.Insert(random.Next(1, lines.Count), Pick(random, "", "  ", "# checked"));
        lines.InsertRange(0, Pick<string[]>(random, [], [], ["Inspections", ""], ["# exported"], [$"sep={separator[0]}"]));
        string end = Pick(random, "\n", "\r\n", "\r");
        string text = string.Join(end, lines) + Pick(random, "", end, end + end);
        Encoding encoding = Pick(random, Encodings);
        return ([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], text.ReplaceLineEndings("\n"));
    }
}

namespace Wearline.Files;

/// <summary>What separates the cells of a text file.</summary>
/// <param name="Separator">A space stands for any run of blanks, and a line feed for none at all.</param>
/// <param name="IsAligned">Whether it takes two spaces, so that a cell may hold single ones.</param>
internal sealed record Dialect(byte Separator, bool IsAligned = false)
{
    private const int SampleLines = 200;
    private const int SampleBytes = 1 << 20;

    // In order of preference: a comma is the likeliest to stand inside a cell.
    private static readonly Dialect[] Candidates =
        [new((byte)'\t'), new((byte)';'), new((byte)'|'), new((byte)','), new((byte)' '), new((byte)' ', IsAligned: true), new((byte)'\n')];

    public bool IsSpaced { get; } = Separator == ' ';

    /// <summary>The dialect that was given, declared by a sep= line or found; and the length of that line, without its end.</summary>
    public static (Dialect Dialect, int Skipped) Of(ReadOnlySpan<byte> text, char? given)
    {
        ReadOnlySpan<byte> first = text.IndexOfAny("\r\n"u8) is var stop and >= 0 ? text[..stop] : text;
        ReadOnlySpan<byte> hint = first.Trim((byte)'"');
        bool declared = hint.Length > 4 && System.Text.Ascii.EqualsIgnoreCase(hint[..4], "sep="u8) && !hint[4..].ContainsAnyExcept(hint[4]);
        char? separator = given ?? (declared ? (char)hint[4] : null);
        if (separator is char mark && (!char.IsAscii(mark) || char.IsAsciiLetterOrDigit(mark) || mark is '"' or '\r'))
        {
            throw new InputException($"'{mark}' cannot separate cells. Give {OptionId.Separator} comma, semicolon, tab, pipe or space.");
        }

        return (separator is null ? Detect(Sample(text)) : new Dialect((byte)separator), declared ? first.Length : 0);
    }

    public override string ToString() => (char)Separator switch
    {
        '\n' => "in one column",
        ',' => "separated by commas",
        ';' => "separated by semicolons",
        '\t' => "separated by tabs",
        ' ' => "separated by spaces",
        char other => $"separated by '{other}'",
    };

    private static ReadOnlySpan<byte> Sample(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart("\r\n"u8);

        // Of a preamble of comments only the last line is kept, which may be the header.
        while (text.StartsWith("# "u8) && text.IndexOf((byte)'\n') is var stop and >= 0 && text[(stop + 1)..].StartsWith("#"u8))
        {
            text = text[(stop + 1)..];
        }

        text = text[..Math.Min(text.Length, SampleBytes)];
        text = text[LengthOfProse(text)..];
        byte lineEnd = text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        int length = 0;
        for (int line = 0; line < SampleLines; line++)
        {
            int next = text[length..].IndexOf(lineEnd);
            if (next < 0)
            {
                return text;
            }

            length += next + 1;
        }

        return text[..length];
    }

    // Many lines of prose would pass for a table that is separated by spaces. They end at a header without a digit, whose
    // separators the next two lines repeat.
    private static int LengthOfProse(ReadOnlySpan<byte> text)
    {
        const int LeastLines = 10;
        int mark = text.IndexOfAny("\t;|,"u8);
        int start = mark < 0 ? 0 : text[..mark].LastIndexOf((byte)'\n') + 1;
        if (text[..start].Count((byte)'\n') < LeastLines)
        {
            return 0;
        }

        Span<Range> lines = stackalloc Range[3];
        ReadOnlySpan<byte> rest = text[start..];
        int found = 0;
        foreach (Range line in rest.Split((byte)'\n'))
        {
            lines[found++] = line;
            if (found == lines.Length)
            {
                break;
            }
        }

        int marks = rest[lines[0]].Count(text[mark]);
        bool opensTable = !rest[lines[0]].ContainsAnyInRange((byte)'0', (byte)'9')
            && rest[lines[1]].Count(text[mark]) == marks && rest[lines[2]].Count(text[mark]) == marks;
        return opensTable ? start : 0;
    }

    private static Dialect Detect(ReadOnlySpan<byte> sample)
    {
        (Dialect best, double bestScore) = (Candidates[^1], 0);
        foreach (Dialect candidate in Candidates)
        {
            bool occurs = candidate.Separator == '\n' || sample.Contains(candidate.Separator)
                || (candidate.IsSpaced && sample.Contains((byte)'\t'));
            if (occurs && candidate.Score(sample.ToArray()) is var (score, isPerfect) && score > bestScore)
            {
                (best, bestScore) = (candidate, score);
                if (isPerfect && candidate.Separator is (byte)'\t' or (byte)';' or (byte)'|')
                {
                    break;
                }
            }
        }

        return best;
    }

    // The right separator turns the most text into numbers and dates, in rows of one width, under a header of that width.
    private (double Score, bool IsPerfect) Score(byte[] sample)
    {
        var grid = new CellGrid("", "", sample);
        try
        {
            new DelimitedText(sample, this, grid).Split();
        }
        catch (InputException)
        {
            // The sample may end inside a quote. A true fault is reported when the whole file is split.
            if (grid.OpenWidth >= Limits.Columns)
            {
                return (IsSpaced ? 0 : double.MaxValue, false);
            }
        }

        int[] widths = new int[grid.RowCount];
        int[] covered = new int[grid.RowCount];
        for (int row = 0; row < widths.Length; row++)
        {
            widths[row] = grid.Width(row);
            for (int column = 0; column < widths[row]; column++)
            {
                covered[row] += CellText.KindOf(grid.Cell(row, column)) is CellKind.Number or CellKind.Date
                    ? grid.Cell(row, column).Length + 1
                    : 0;
            }

            // Else ",1250" would count for more as one number than as an empty cell and a number.
            covered[row] += covered[row] > 0 && grid.Cell(row, 0).IsEmpty ? 1 : 0;
        }

        // Comments and footnotes say nothing about the separator.
        int[] lower = widths[(widths.Length / 2)..];
        int[] withFigures = [.. lower.Where((_, row) => covered[(widths.Length / 2) + row] > 0)];
        lower = 2 * withFigures.Length > lower.Length || (withFigures.Length > 2 && !IsSpaced) ? withFigures : lower;
        Array.Sort(lower);
        int usual = lower.Length > 0 ? lower[lower.Length / 2] : 0;
        if (usual < 2 && Separator != '\n' && (IsSpaced || widths is not [> 1, ..] || covered[0] > 0))
        {
            return (0, false);
        }

        double regularity = (1 + ((double)lower.AsSpan().Count(usual) / Math.Max(1, lower.Length))) / 2;
        double fit = regularity * HeaderFit(widths, covered, usual);
        return ((1 + covered.Sum()) * fit, fit == 1 && usual > 1 && covered.Sum() > 0);
    }

    private double HeaderFit(int[] widths, int[] covered, int usual)
    {
        bool hasWords = false;
        for (int row = 0; row < widths.Length && (covered[row] == 0 || widths[row] < usual); row++)
        {
            if (covered[row] == 0 && (IsSpaced ? widths[row] == usual : widths[row] >= Math.Min(usual, 2)))
            {
                return 1;
            }

            hasWords |= covered[row] == 0;
        }

        return (hasWords ? 0.4 : 1) * (IsSpaced ? 0.7 : 1);
    }
}

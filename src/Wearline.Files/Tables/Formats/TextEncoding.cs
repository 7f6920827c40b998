using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Wearline.Files;

/// <summary>Brings text in any usual encoding to UTF-8, and refuses files that are not text.</summary>
internal static class TextEncoding
{
    /// <summary>The text without its byte-order mark, and the name of the encoding. UTF-8 is not copied.</summary>
    public static (ArraySegment<byte> Text, string Name) ToUtf8(InputFile file, string? given, List<Note> notes)
    {
        (ArraySegment<byte> text, string name) = Unmarked(file, given);
        RefuseOtherFormats(text, file.Name);
        return Utf8.IsValid(text) ? (text, name) : (FromWindows1252(text, file.Name, notes), "Windows-1252");
    }

    /// <summary>The same, as far as the first bytes or <paramref name="given"/> tell the encoding.</summary>
    public static (ArraySegment<byte> Text, string Name) Unmarked(InputFile file, string? given)
    {
        (Encoding? encoding, int mark) = file.Bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when given is not null => (Named(given), 0),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf16ByZeros(file.Bytes), 0),
        };
        var text = new ArraySegment<byte>(file.Bytes)[mark..];
        if (encoding is not null)
        {
            Limits.CheckUnpacked(file.Name, 1.5 * text.Count);
            text = Encoding.Convert(encoding, Encoding.UTF8, file.Bytes, mark, text.Count);
        }

        return (text, encoding?.WebName.ToUpperInvariant() ?? "UTF-8");
    }

    // Whatever the script of its header, a table is mostly digits and separators, each of which has a zero byte in UTF-16.
    private static Encoding? Utf16ByZeros(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, 4096)];
        Span<int> zeros = [0, 0];
        for (int i = 0; i < bytes.Length; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        (int fewer, int more) = (Math.Min(zeros[0], zeros[1]), Math.Max(zeros[0], zeros[1]));
        if (more <= bytes.Length / 8 || more < 8 * fewer)
        {
            return null;
        }

        return zeros[1] == more ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"There is no encoding '{name}'. Give {OptionId.Encoding} a name such as windows-1251, gbk or shift_jis.", error);
        }
    }

    // Sequences that are valid UTF-8 are kept, since files pieced together from two programs hold both.
    private static ArraySegment<byte> FromWindows1252(ReadOnlySpan<byte> text, string name, List<Note> notes)
    {
        Limits.CheckUnpacked(name, 1.5 * text.Length);
        Encoding western = Named("windows-1252");
        using var converted = new MemoryStream(text.Length + (text.Length / 8));
        int firstLine = 0;
        for (int done = 0; done < text.Length;)
        {
            int length = text[done..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var ascii and >= 0 ? ascii : text.Length - done;
            if (length > 0 || Rune.DecodeFromUtf8(text[done..], out _, out length) == OperationStatus.Done)
            {
                converted.Write(text.Slice(done, length));
                done += length;
                continue;
            }

            firstLine = firstLine > 0 ? firstLine : text[..done].Count((byte)'\n') + 1;
            converted.Write(Encoding.UTF8.GetBytes(western.GetString(text.Slice(done++, 1))));
        }

        notes.Add(new Note(
            NoteKind.Encoding,
                $"Line {firstLine} is not UTF-8, so the text was read as Windows-1252. If names look wrong, give {OptionId.Encoding}."));
        return new ArraySegment<byte>(converted.GetBuffer(), 0, (int)converted.Length);
    }

    private static void RefuseOtherFormats(ReadOnlySpan<byte> text, string name)
    {
        ReadOnlySpan<byte> head = text[..Math.Min(text.Length, 4096)].TrimStart(" \t\r\n"u8);
        int controls = 0;
        foreach (byte letter in head)
        {
            controls += letter is > 0 and < 9 or > 13 and < 26 ? 1 : 0;
        }

        string? kind = head switch
        {
            [0x1F, 0x8B, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0xFD, (byte)'7', ..] => "compressed",
            _ when head.StartsWith("%PDF"u8) => "a PDF document",
            _ when head.StartsWith("<?xml"u8) || head.StartsWith("<!"u8) || head.StartsWith("<html"u8) || head.StartsWith("<table"u8) =>
                "HTML or XML",
            _ when head.TrimStart("[ \t\r\n"u8) is [(byte)'{', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'"', ..] => "JSON",
            _ when controls > 2 + (head.Length / 50) || head.Count((byte)0) > head.Length / 2 => "not text",
            _ => null,
        };
        if (kind is not null)
        {
            throw new InputException(
                $"{name} is {kind}, and cannot be read as a table. "
                + $"{(kind == "compressed" ? "Unpack it." : "Save the table as CSV, xlsx or Parquet.")}");
        }
    }
}

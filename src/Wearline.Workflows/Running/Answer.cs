using System.Text;

namespace Wearline.Workflows;

/// <summary>What a job found, in each of the forms that the <c>wearline</c> command gives.</summary>
public sealed class Answer
{
    private readonly IResult result;

    internal Answer(IResult result, Action<Stream>? standardOutput)
    {
        this.result = result;
        StandardOutput = standardOutput;
    }

    /// <summary>The conclusion, in a sentence or two.</summary>
    public string Summary => InvariantCulture.During(() => Flags.Spell(result.Describe().Answer));

    /// <summary>What was assumed or skipped, and what looks wrong. Read these before acting on the answer.</summary>
    public IReadOnlyList<Note> Notes => field ??= [.. result.Notes.Select(note => note with { Message = Flags.Spell(note.Message) })];

    /// <summary>Writes the output that was named "-", if there is one.</summary>
    internal Action<Stream>? StandardOutput { get; }

    /// <summary>The text that the command prints.</summary>
    public string ToText() => InvariantCulture.During(() => TextRenderer.Render(result));

    /// <summary>The report, as one HTML page that needs no other file.</summary>
    public string ToHtml() => InvariantCulture.During(() => HtmlRenderer.Render(result));

    /// <summary>Every figure, as the command's JSON.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        WriteJson(stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>Writes that JSON as UTF-8, and leaves the stream open.</summary>
    public void WriteJson(Stream stream) => InvariantCulture.During(() =>
    {
        JsonRenderer.Write(result, stream);
        return stream;
    });
}

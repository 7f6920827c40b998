using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>
/// The one record that a command builds. Its public properties are its JSON; text and HTML come from <see cref="Describe"/>.
/// </summary>
internal interface IResult
{
    IReadOnlyList<Note> Notes { get; }

    Document Describe();
}

/// <summary>A result as a person reads it. All strings are plain text: the renderers do the escaping.</summary>
/// <param name="Title">What this is about, such as "Wear analysis of lasers.csv".</param>
/// <param name="Answer">The conclusion, in a sentence or two.</param>
/// <param name="Blocks">The supporting detail, in order. Null entries are passed over.</param>
internal sealed record Document(string Title, string Answer, IReadOnlyList<Block?> Blocks)
{
    /// <summary>The verdict, which stands before the answer; null for a result that nobody plans on.</summary>
    public Judgement? Judgement { get; init; }

    /// <summary>The verdict in words.</summary>
    public string? VerdictLine => Judgement?.Verdict switch
    {
        PlanningVerdict.Plan => "Verdict: you can plan on these figures.",
        PlanningVerdict.Caution => "Verdict: plan with caution.",
        PlanningVerdict.DoNotPlan => "Verdict: do not plan on these figures.",
        _ => null,
    };

    /// <summary>Whether a note stands with the verdict, and so is not to be said again.</summary>
    public bool IsReason(string text) => Judgement?.Reasons.Contains(text) == true;

    /// <summary>The blocks, without those that would repeat a reason of the verdict.</summary>
    public IEnumerable<Block> Shown => Blocks.OfType<Block>().Where(block => !(block is Caution caution && IsReason(caution.Text)));

    /// <summary>The notes that neither the verdict nor a block has said already.</summary>
    public IEnumerable<Note> Unsaid(IEnumerable<Note> notes) => notes.Where(note => !IsReason(note.Message) && !Blocks.Any(block =>
        (block as Caution)?.Text == note.Message || (block as Checklist)?.Items.Any(item => item.Text == note.Message) == true));
}

internal abstract record Block
{
    /// <summary>Whether the block is left out of the terminal, where room is short.</summary>
    public bool ReportOnly { get; init; }

    /// <summary>Whether the block is left out of a report, which has a longer form of it.</summary>
    public bool TextOnly { get; init; }
}

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>Something that the reader must not miss.</summary>
internal sealed record Caution(string Text) : Block
{
    /// <summary>The notes that can change the answer, and so stand beside it.</summary>
    public static IEnumerable<Caution> Among(IEnumerable<Note> notes) =>
        notes.Where(note => note.IsWarning).Select(note => new Caution(note.Message));
}

/// <summary>Findings that each passed or did not. The terminal shows only those that did not.</summary>
internal sealed record Checklist(IReadOnlyList<(bool Passed, string Text)> Items) : Block
{
    /// <summary>The checks of a model, under a heading that counts them.</summary>
    public static Block[] Section(IReadOnlyList<Check> checks) =>
    [
        new Heading($"Checks: {checks.Count(check => check.Passed)} of {checks.Count} passed"),
        new Checklist([.. checks.Select(check => (check.Passed, check.Message))]),
    ];
}

/// <summary>A chart, which is computed only if a report is written.</summary>
internal sealed record Figure(Func<Chart> Draw) : Block;

/// <summary>A few headline figures, shown as cards at the top of a report and not at all in the terminal.</summary>
internal sealed record Highlights(IReadOnlyList<(string Label, string Value, string Detail)> Items) : Block;

using Wearline.Populations;

namespace Wearline.Reports;

/// <summary>One method at one site: its curve, or the reason that it has none.</summary>
internal sealed record GrowthRow(string? Site, GrowthMethod Method)
{
    public string? Reason { get; init; }

    public Estimate? Asymptote { get; init; }

    public Estimate? Rate { get; init; }

    public double? Amplitude { get; init; }

    public double? WinterPoint { get; init; }

    public double? SumOfSquares { get; init; }

    public double? Criterion { get; init; }

    public double? SeasonPValue { get; init; }

    internal IReadOnlyList<Note> Notes { get; init; } = [];

    internal string Name => Site is null ? Words.Of(Method) : $"{Site}, {Words.Of(Method)}";
}

internal sealed class GrowthResult(GrowthRow[] fits, Note[] read) : IResult
{
    public IReadOnlyList<GrowthRow> Fits => fits;

    public IReadOnlyList<Note> Notes =>
    [
        .. read,
        .. fits.SelectMany(fit => (fit.Reason is null ? fit.Notes : [new Note(NoteKind.NotEstimable, fit.Reason)])
            .Select(note => note with { Message = $"{fit.Name}: {note.Message}" })),
    ];

    public Document Describe()
    {
        GrowthRow[] found = Array.FindAll(fits, fit => fit.Reason is null);
        GrowthRow lead = Array.Find(found, fit => fit.SeasonPValue < 0.05 && fit.Site == found[0].Site) ?? found[0];
        static string Show(Estimate? value) => value is Estimate known ? Phrases.WithRange(known) : "-";
        string[] header = ["method", "asymptote", "rate", "sum of squares", "amplitude", "slowest at", "season, p"];
        int width = found.Any(fit => fit.Amplitude is not null) ? 7 : 4;
        return new(
            "Growth from recaptures",
            $"Growth levels off at {Show(lead.Asymptote)}, at a rate of {Show(lead.Rate)} ({lead.Name}).",
            [
                new TextTable(header[..width], [.. found.Select(fit => new[]
                {
                    fit.Name, Show(fit.Asymptote), Show(fit.Rate), Phrases.OrDash(fit.SumOfSquares), Phrases.OrDash(fit.Amplitude),
                    Phrases.OrDash(fit.WinterPoint), Phrases.OrDash(fit.SeasonPValue),
                }[..width])]),
            ]);
    }
}

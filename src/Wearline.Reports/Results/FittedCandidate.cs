using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>A model that was tried and fitted.</summary>
internal sealed record FittedCandidate : FitResult
{
    public FittedCandidate(Fit<IDescribed> fit, double b10, double? heldOutScore = null)
        : base(fit) => (B10, HeldOutScore) = (b10, heldOutScore);

    public double B10 { get; }

    public double? HeldOutScore { get; }

    public static object Of(Candidate candidate, double b10) => candidate.Fit is { } fit
        ? new FittedCandidate(fit.Described(), b10, candidate.HeldOutScore)
        : new RefusedCandidate(candidate.Model, candidate.Description, candidate.Reason ?? "");

    /// <summary>The best few as a table, and for a report the reason of each that has no fit.</summary>
    public static IEnumerable<Block> Ranking(IReadOnlyList<object> candidates, int shown = 6)
    {
        FittedCandidate[] fitted = [.. candidates.OfType<FittedCandidate>()];
        bool byScore = fitted[0].HeldOutScore is not null;
        string Merit(FittedCandidate one) => byScore ? Words.Number(one.HeldOutScore ?? 0, 3) : $"{one.Aic - fitted[0].Aic:F1}";
        List<(string, Func<FittedCandidate, string>)> columns =
            [($"best of {Words.Count(fitted.Length, "model")}", one => one.Description)];
        if (fitted.Length > 1)
        {
            columns.Add((byScore ? "held-out error" : "AIC behind", Merit));
        }

        if (fitted.Any(one => !double.IsNaN(one.B10)))
        {
            columns.Add(("B10", one => Phrases.Time(one.B10, null)));
        }

        yield return TextTable.Of(fitted.Take(shown), [.. columns]);
        foreach (IGrouping<string, RefusedCandidate> refused in candidates.OfType<RefusedCandidate>().GroupBy(one => one.Reason))
        {
            string names = string.Join("; ", refused.Select(one => one.Description));
            yield return new Paragraph($"Not fitted: {names}. {refused.Key}") { ReportOnly = true };
        }
    }
}

/// <summary>A model that was tried and has no fit.</summary>
internal sealed record RefusedCandidate(string Model, string Description, string Reason);

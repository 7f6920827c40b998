using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>The mean number of failures of a new system by some ages.</summary>
internal sealed class FailureCountResult(Fit<RepairModel> fit, IReadOnlyList<CountAtAge> at) : IResult
{
    public string Expression => fit.Spec.ToString();

    public IReadOnlyList<CountAtAge> At => at;

    public IReadOnlyList<Note> Notes => at.Any(one => one.IsLowerBound)
        ? [new Note(NoteKind.LowerBound, "Some simulated histories had too many failures to finish, so a count marked > is a lower bound.")]
        : [];

    private string? Label => fit.Evidence.TimeLabel;

    public Document Describe()
    {
        static string Chance(Estimate? share) =>
            share is Estimate p ? $"{Words.Percent(p.Value)} (se {Words.Percent(p.StandardError ?? 0, 1)})" : "-";
        TextTable table = TextTable.Of(
            at,
            ("age", one => Words.Number(one.Time)),
            ("mean failures", one => (one.IsLowerBound ? ">" : "") + Words.Number(one.Failures.Value, 5)),
            (Phrases.IntervalHeader(fit.Confidence), one => Phrases.Range(one.Failures)),
            ("method", one => Words.Of(one.Method)),
            ("simulation error", one => Phrases.OrDash(one.SimulationError, 2)),
            ("before a short gap", one => Phrases.OrDash(one.LowerBound)),
            ("endless by then", one => Chance(one.ExplosionProbability)));
        return new(
            "Expected failures",
            Answer(at[^1]),
            [
                table.WithoutEmptyColumns(),
                at.Count(one => double.IsFinite(one.Failures.Value)) < 2 ? null : new Figure(() => new(
                    "Mean failures of a new system",
                    new(Label ?? "age"),
                    new("failures", 0),
                    [.. Series.Curve("mean", [.. at.Select(one => one.Time)], [.. at.Select(one => one.Failures)], fit.Confidence)])),
            ]);
    }

    private string Answer(CountAtAge last) => double.IsFinite(last.Failures.Value)
        ? $"By age {Phrases.Time(last.Time, Label)}, a new system has "
            + $"{(last.IsLowerBound ? "more than " : "")}{Phrases.WithRange(last.Failures)} failures on average."
        : $"The mean number of failures by age {Phrases.Time(last.Time, Label)} is infinite: gaps shrink so fast that endlessly many can "
            + $"fit into that time. On average {Words.Number(last.LowerBound ?? 0)} come before the first gap shorter than "
            + $"{Phrases.Time(last.Cutoff ?? 0, Label)}.";
}

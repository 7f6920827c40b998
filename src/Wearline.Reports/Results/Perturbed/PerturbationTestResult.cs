using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The tests for a pure Wiener and a pure gamma process.</summary>
internal sealed class PerturbationTestResult(PerturbationTests tests, double confidence, IReadOnlyList<Note> notes) : IResult
{
    public PurityTest PureWiener => tests.PureWiener;

    public PurityTest PureGamma => tests.PureGamma;

    public int StepCount => tests.StepCount;

    public int FallCount => tests.FallCount;

    public IReadOnlyList<Note> Notes { get; } =
    [
        .. notes,
        new Note(
            NoteKind.TestsAssume,
            "Both tests take the units as alike, the trend as linear and the readings as exact. Gauge error also makes falls, and units "
            + "that differ also skew the steps; 'wearline analyze' weighs those."),
    ];

    public Document Describe()
    {
        static string[] Row(string name, PurityTest test) =>
            [name, test.Z is double z ? Words.Number(z, 3) : "-", test.PValue is double p ? Words.Number(p, 2) : "-"];
        string verdict = (PureWiener.PValue < 1 - confidence, PureGamma.PValue < 1 - confidence) switch
        {
            (true, true) => "Neither a Wiener nor a gamma process will do alone: try perturbed-gamma-process.",
            (true, false) => "A Wiener process will not do, and nothing speaks against a gamma process.",
            (false, true) => "A gamma process will not do, and the steps are not too skewed for a Wiener process.",
            _ => PureGamma.PValue is null
                ? "The steps are not skewed towards wear, as a Wiener process has it; the gamma test is then undefined."
                : "The steps refute neither a Wiener nor a gamma process.",
        };
        return new Document(
            "Tests for a pure process",
            verdict,
            [
                new TextTable(["hypothesis", "z", "p-value"], [Row("pure Wiener", PureWiener), Row("pure gamma", PureGamma)]),
                new Paragraph($"{FallCount} of {Words.Count(StepCount, "step")} go against the direction of wear."),
            ]);
    }
}

using Wearline.States;

namespace Wearline.Cli;

/// <summary>How far a fleet's grades are forecast, and where each unit's risk goes.</summary>
internal sealed class ForecastOptionSet(string outputName) : IOptionSet
{
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far to look ahead (default: the median gap between grades).");
    private readonly Option<double?> asOf =
        Opt.Number("--as-of", "T", "Count the horizon from this time, such as this year (default: from each unit's last grade).");
    private readonly Option<string?> output = Opt.Text(outputName, "UNITS.csv", "Write each unit's risk.");

    public IEnumerable<object> Symbols => [horizon, asOf, output];

    public double? Horizon(Invocation call) => call.Get(horizon);

    public double? AsOf(Invocation call) => call.Get(asOf);

    public GradeForecastResult Result(Invocation call, Fit<GradeChain> fit, GradeForecast fleet, IReadOnlyList<Note> notes)
    {
        call.Write(call.Get(output), stream => GradesFile.WriteRisks(fleet.Units, stream));
        return new GradeForecastResult(fit, fleet, listsUnits: !call.Has(output)) { Notes = notes };
    }
}

using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Files;

/// <summary>A fleet's plan as CSV. Each file is written whole, or not at all.</summary>
public static class PlanFile
{
    private static readonly string[] UnitHeader =
    [
        "unit", "age", "level", "action", "due_in", "cost", "failure_probability", "policy", "interval", "preventive_threshold",
        "deferral_loss", "priority", "funded", "reason", "due_date",
    ];

    private static readonly string[] PeriodHeader =
    [
        "period", "from", "to",
        .. new[] { "preventive", "corrective", "inspections", "cost" }.SelectMany(name => new[] { name, $"{name}_lower", $"{name}_upper" }),
        "spares", "chance_over_budget",
    ];

    /// <summary>Writes a row a unit.</summary>
    public static void SaveUnits(FleetPlan plan, string path) => StagedFile.Write(path, stream => WriteUnits(plan, stream));

    /// <summary>Writes a row a period.</summary>
    public static void SavePeriods(FleetPlan plan, string path) => StagedFile.Write(path, stream => WritePeriods(plan, stream));

    internal static void WriteUnits(FleetPlan plan, Stream stream) => CsvWriter.Write(stream, UnitHeader, plan.Units.Count, (csv, row) =>
    {
        UnitPlan unit = plan.Units[row];
        Numbers(csv.Text(unit.Unit), unit.Age, unit.Level).Text(Words.Of(unit.Action));
        Numbers(csv, unit.DueIn, unit.Cost, unit.FailureProbability).Text(unit.Policy ?? "");
        Numbers(csv, unit.Interval, unit.PreventiveThreshold, unit.DeferralLoss, unit.Priority);
        csv.Text(unit.Funded switch { true => "yes", false => "no", null => "" }).Text(unit.Reason ?? "");
        csv.Text(unit.DueDate is DateOnly date ? Timeline.IsoDate(date) : "");
    });

    internal static void WritePeriods(FleetPlan plan, Stream stream) =>
        CsvWriter.Write(stream, PeriodHeader, plan.Periods.Count, (csv, row) =>
    {
        PlanPeriod period = plan.Periods[row];
        Numbers(csv, row + 1, period.From, period.To);
        foreach (Estimate band in (Estimate[])[period.Preventive, period.Corrective, period.Inspections, period.Cost])
        {
            Numbers(csv, band.Value, band.Lower, band.Upper);
        }

        Numbers(csv, period.Spares, period.ChanceOverBudget);
    });

    private static CsvWriter Numbers(CsvWriter csv, params double?[] values) =>
        values.Aggregate(csv, (writer, value) => writer.Number(value ?? double.NaN));
}

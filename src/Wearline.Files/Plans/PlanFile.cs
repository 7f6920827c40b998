using System.Globalization;
using System.Text;
using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Files;

/// <summary>A fleet's plan as CSV. Each file is written whole, or not at all.</summary>
public static class PlanFile
{
    private static readonly string[] UnitHeader =
    [
        "unit", "age", "level", "action", "due_in", "cost", "failure_probability", "policy", "interval", "preventive_threshold",
        "deferral_loss", "priority", "funded", "reason", "due_date", "risk_until_due", "failed_by_now", "risk_if_deferred", "flag",
        "window", "cannot_wait",
    ];

    private static readonly string[] PeriodHeader =
    [
        "period", "from", "to",
        .. new[] { "preventive", "corrective", "inspections", "cost" }.SelectMany(name => new[] { name, $"{name}_lower", $"{name}_upper" }),
        "spares", "over_budget_probability", "needed_cost", "deferred", "overrun_probability",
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
        csv.Text(YesOrNo(unit.Funded)).Text(unit.Reason ?? "");
        Numbers(csv.Date(unit.DueDate), unit.RiskUntilDue, unit.FailedByNow, unit.RiskIfDeferred);
        Numbers(csv.Text(unit.Flag is PoorFit flag ? Words.Of(flag) : ""), unit.Window).Text(YesOrNo(unit.CannotWait));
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

        Numbers(csv, period.Spares, period.OverBudgetProbability, period.NeededCost?.Value, period.Deferred?.Value);
        Numbers(csv, period.OverrunProbability);
    });

    /// <summary>The record of a plan that covers one shard.</summary>
    internal static ShardRecord RecordOf(FleetPlan plan, string inputs, IEnumerable<Note> notes)
    {
        PlanOptions terms = plan.Options;
        var source = new ReadingSource { TimeLabel = plan.TimeLabel ?? "time" };
        return ShardRecord.Of(terms.Shard!, inputs, plan.FleetSize, plan.Positions, source, terms.Horizon) with
        {
            Notes = [.. notes, .. plan.InputNotes],
            Plan = new PlanShard(
                terms.Period, terms.Periods, terms.Runs, terms.Seed, terms.LeadTime, terms.ServiceLevel,
                terms.Budget, plan.Confidence, plan.Ledger.Cells)
            {
                Demand = plan.Ledger.Demand,
                Windows = [.. terms.Windows],
                Start = terms.Start,
                Cap = terms.Costs.MaxFailureProbability,
                Budgeted = plan.Budgeted is { } kept
                    ? new BudgetShard(kept.Ledger.Cells, kept.Ledger.Demand, kept.Futures, kept.Reserve)
                    : null,
            },
        };
    }

    /// <summary>The rows that <see cref="WriteUnits"/> made, read back without their ranks.</summary>
    internal static IEnumerable<UnitPlan> ReadUnits(InputFile file)
    {
        var grid = new CellGrid(file.Name, "CSV", file.Bytes, file.Bytes.AsSpan().Count((byte)'\n') + 1);
        new DelimitedText(file.Bytes, new Dialect((byte)','), grid).Split();
        return Enumerable.Range(1, grid.RowCount - 1).Select(row =>
        {
            string? Text(string column) =>
                grid.Cell(row, UnitHeader.IndexOf(column)) is { IsEmpty: false } cell
                    ? CsvWriter.Unmarked(Encoding.UTF8.GetString(cell))
                    : null;
            double? Number(string column) => Text(column) is string text ? CsvWriter.NumberOf(text) : null;
            return new UnitPlan(Text("unit") ?? "", Number("age") ?? 0, Number("level"))
            {
                Action = Words.Parse<NextAction>(Text("action") ?? "", "action"),
                DueIn = Number("due_in") ?? 0,
                DueDate = Text("due_date") is string date ? DateOnly.Parse(date, CultureInfo.InvariantCulture) : null,
                Cost = Number("cost"),
                FailureProbability = Number("failure_probability"),
                Policy = Text("policy"),
                Interval = Number("interval"),
                PreventiveThreshold = Number("preventive_threshold"),
                DeferralLoss = Number("deferral_loss"),
                Reason = Text("reason"),
                RiskUntilDue = Number("risk_until_due"),
                FailedByNow = Number("failed_by_now"),
                RiskIfDeferred = Number("risk_if_deferred"),
                Flag = Text("flag") is string flag ? Words.Parse<PoorFit>(flag, "flag") : null,
                Window = (int?)Number("window"),
                CannotWait = Text("cannot_wait") is string answer ? answer == YesOrNo(true) : null,
            };
        });
    }

    private static string YesOrNo(bool? answer) => answer switch { true => "yes", false => "no", null => "" };

    private static CsvWriter Numbers(CsvWriter csv, params double?[] values) =>
        values.Aggregate(csv, (writer, value) => writer.Number(value ?? double.NaN));
}

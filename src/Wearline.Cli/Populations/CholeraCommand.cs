using Wearline.Models;
using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class CholeraCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each month, from before 0 by the lag: the forcing and, for a fit, the cases.");
    private readonly Option<string?> model = Opt.Text(
        "--model", "EXPR", "cholera(population=, exposure=, half_saturation=, lag=, ...): the parameters, or where a fit starts.",
        required: true);

    private readonly Option<string?> month = Opt.Text("--month", "COLUMN", "Months from the start; the cases of month 1 fall from 0 to 1.");
    private readonly Option<string?> forcing = Opt.Text("--forcing", "COLUMN", "The driver of infection, such as chlorophyll.");
    private readonly Option<string?> cases = Opt.Text("--cases", "COLUMN", "The monthly counts; empty where there is none.");
    private readonly Option<string[]> free = Opt.List("--free", "A,B", "The parameters to fit (default exposure,half_saturation).");
    private readonly Option<int?> months = Opt.Whole("--simulate", "MONTHS", "Run the model as it is given, and fit nothing.");

    public CholeraCommand()
        : base("cholera", "Simulate cholera under a lagged forcing, or fit it to monthly counts.",
            "wearline populations cholera coast.csv --model \"cholera(population=4e6, exposure=0.002, half_saturation=1, lag=3.5)\"") =>
        Takes(table, model, month, forcing, cases, free, months);

    protected override IResult Run(Invocation call)
    {
        CholeraModel given = CholeraModel.Read(ExpressionParser.Parse(call.Get(model)!));
        Table data = table.Read(call);
        Column time = data.Require(new(month.Name, "the month", "month", "months", "time", "t"), call.Get(month));
        var casesRole = new ColumnRole(cases.Name, "the monthly cases", "cases", "count", "counts");
        Column? counts = data.Find(casesRole, call.Get(cases), time);
        Column driver =
            data.Pick(new(forcing.Name, "the forcing", "forcing", "chlorophyll"), call.Get(forcing), one => one.IsNumeric, time, counts);
        double[] times = time.Filled();
        (double Month, double Value)[] samples = [.. times.Zip(driver.Numbers()).Where(row => !double.IsNaN(row.Second)).Order()];
        var drive = new Forcing(samples.Select(row => row.Month), samples.Select(row => row.Value));
        if (call.Get(months) is int span)
        {
            return new CholeraResult(given.Simulate(drive, span), null, [], data.NotesOn(time, driver));
        }

        counts = counts ?? throw data.Ambiguous(casesRole, [], "To run the model without a fit, give --simulate MONTHS.");
        List<double> seen = [];
        foreach ((int row, double count) in counts.Numbers().Index().Where(cell => !double.IsNaN(cell.Item)))
        {
            int at = (int)times[row] - 1;
            seen.AddRange(Enumerable.Repeat(double.NaN, at < 100_000 ? Math.Max(0, at + 1 - seen.Count) : 0));
            seen[at >= 0 && at + 1 == times[row] && at < seen.Count && count >= 0 && double.IsNaN(seen[at]) ? at : throw new InputException(
                $"{counts.Place(row)}: a count must be 0 or more, and the only one of a month 1, 2, 3 and so on. Correct it, or empty "
                + "it.")] = count;
        }

        CholeraFit fit = CholeraFit.Of(given, drive, seen, call.Get(free));
        return new CholeraResult(
            fit.Fit.Model.Simulate(drive, seen.Count), fit with { Fit = fit.Fit.WithConfidence(Confidence(call)) }, seen,
            [.. data.NotesOn(time, driver, counts), .. fit.Fit.Notes]);
    }
}

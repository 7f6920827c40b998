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
        var data = new EpidemicFile(table.Read(call), call.Get(month), call.Get(forcing), call.Get(cases));
        if (call.Get(months) is int span)
        {
            return new CholeraResult(given.Simulate(data.Forcing, span), null, [], data.Notes(withCases: false));
        }

        double[] seen = data.Cases();
        CholeraFit found = CholeraFit.Of(given, data.Forcing, seen, call.Get(free));
        Fit<CholeraModel> fit = found.Fit.WithConfidence(Confidence(call));
        return new CholeraResult(
            fit.Model.Simulate(data.Forcing, seen.Length), found with { Fit = fit }, seen, [.. data.Notes(withCases: true), .. fit.Notes]);
    }
}

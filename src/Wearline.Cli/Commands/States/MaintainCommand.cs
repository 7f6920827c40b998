using Wearline.Prognosis;
using Wearline.States;

namespace Wearline.Cli;

internal sealed class MaintainCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly Option<double[]?> periods =
        Opt.Numbers("--period", "M1,M2", "The times between inspections to compare.", required: true);
    private readonly Option<string[]> renew = Opt.List("--renew", "STATE", "For a grade chain, the grades that an inspection renews.");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Ages at which to give the reliability.");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the model under the first period.");

    public MaintainCommand()
        : base("maintain", "The life of a unit when periodic inspections renew those found damaged.",
            "wearline states maintain 'staged-damage(rate_1=0.001, rate_2=0.002, rate_3=0.0005)' --period 500,1000") =>
        Takes(model, periods, renew, at, output);

    protected override IResult Run(Invocation call)
    {
        Fit<IInspectable> fit = model.Read<IInspectable>(call, Confidence(call), "a damage model or a grade chain");
        (double[] all, string[] renewed) = (call.Get(periods)!, call.Get(renew) ?? []);
        if (call.Has(output))
        {
            call.Save(output, fit.Restated<IInspectable, object>(fit.Model.Inspected(all[0], renewed).Spec));
        }
        return new MaintenanceEffectResult(fit, all, renewed, call.Times(at)) { Notes = [.. Caveats.Of(fit, null)] };
    }
}

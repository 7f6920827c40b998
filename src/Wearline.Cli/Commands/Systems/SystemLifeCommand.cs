using Wearline.Lifetimes;
using Wearline.Prognosis;
using Wearline.Systems;

namespace Wearline.Cli;

internal sealed class SystemLifeCommand : WearlineCommand
{
    private readonly SystemOptionSet system = new();
    private readonly Option<SystemLaw?> law =
        Opt.Choice<SystemLaw>("--law", "The exact law (default), or its normal limit for many parts.");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Times at which to give the cdf, survival, density and hazard.");
    private readonly Option<double[]?> quantiles = Opt.Numbers("--quantiles", "P1,P2", "Fractions failed (default 0.1,0.5,0.9).");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the system as a model.");

    public SystemLifeCommand()
        : base("life", "The time until a system of such parts first fails.",
            "wearline system life 'component(failure_rate=1, repair_rate=0.5)' --n 100 --k 40") =>
        Takes(system, law, at, quantiles, output);

    protected override IResult Run(Invocation call)
    {
        Fit<RedundantSystem> fit = system.Read(call, Confidence(call));
        if (call.Get(law) is SystemLaw chosen)
        {
            fit = fit.Restated<RedundantSystem, RedundantSystem>(fit.Spec.With("law", chosen == SystemLaw.Exact ? null : Words.Of(chosen)));
        }

        fit = fit.WithNotes(fit.Model.Notes());
        double[]? shares = call.Get(quantiles)?.Select(p => Require.Probability(p, "Each of --quantiles")).ToArray();
        call.Write(call.Get(output), stream => ModelFile.Write(fit, stream));
        return new SystemLifeResult(fit, StatesCommand.Ages(call, at) ?? [], shares ?? LifeSummary.UsualQuantiles, Caveats.Of(fit, null));
    }
}

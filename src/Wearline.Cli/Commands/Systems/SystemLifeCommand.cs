using Wearline.Prognosis;
using Wearline.Systems;

namespace Wearline.Cli;

internal sealed class SystemLifeCommand : WearlineCommand
{
    private readonly SystemOptionSet system = new();
    private readonly Option<SystemLaw?> law =
        Opt.Choice<SystemLaw>("--law", "The exact law (default), or its normal limit for many parts.");
    private readonly LifeFiguresOptionSet figures = new();
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the system as a model.");

    public SystemLifeCommand()
        : base("life", "The time until a system of such parts first fails.",
            "wearline system life 'component(failure_rate=1, repair_rate=0.5)' --n 100 --k 40") =>
        Takes(system, law, figures, output);

    protected override IResult Run(Invocation call)
    {
        Fit<RedundantSystem> fit = system.Read(call, Confidence(call));
        if (call.Get(law) is SystemLaw chosen)
        {
            fit = fit.Restated<RedundantSystem, RedundantSystem>(fit.Spec.With("law", chosen == SystemLaw.Exact ? null : Words.Of(chosen)));
        }

        fit = fit.WithNotes(fit.Model.Notes());
        (double[] times, IReadOnlyList<double> shares) = figures.Read(call);
        call.Save(output, fit);
        return new SystemLifeResult(fit, times, shares, Caveats.Of(fit, null));
    }
}

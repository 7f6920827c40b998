using Wearline.Prognosis;
using Wearline.Systems;

namespace Wearline.Cli;

internal sealed class AvailabilityCommand : WearlineCommand
{
    private readonly SystemOptionSet system = new();
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Times at which to give the availability.");
    private readonly Option<double?> window =
        Opt.Number("--window", "EPS", "Give the span in which the chance of being down rises from EPS to 1 - EPS (default 0.05).");

    public AvailabilityCommand()
        : base("availability", "The chance that a system of such parts is up, and the window in which it goes down.",
            "wearline system availability 'component(failure_rate=0.01, repair_rate=0.5)' --structure consecutive --n 50 --k 2") =>
        Takes(system, at, window);

    protected override IResult Run(Invocation call)
    {
        Fit<RedundantSystem> fit = system.Read(call, Confidence(call));
        return new AvailabilityResult(fit, call.Times(at), call.Get(window) ?? 0.05)
        {
            Notes = [.. Caveats.Of(fit, null).Append(RedundantSystem.Independence).Distinct()],
        };
    }
}

using Wearline.Systems;

namespace Wearline.Cli;

internal sealed class SystemCommand : Command
{
    public SystemCommand()
        : base("system", "Redundant systems of identical parts.")
    {
        Add(Life());
        Add(Availability());
        Add(Redundancy());
    }

    private static SystemInput Parts(Arguments args)
    {
        var system = new SystemInput(args.Argument("MODEL", ModelArguments.ModelHelp))
        {
            Structure = args.Choice<StructureKind>("--structure", "The arrangement (default k-out-of-n)."),
            N = args.Whole("--n", "N", "The number of parts in all."),
            K = args.Number("--k", "K", "How many parts, or neighbours, DOWN fail the system; or the parts in each block or branch."),
        };
        return system with { Model = system.Model with { Use = args.Use() } };
    }

    private static WearlineCommand Life() => new(
        "life",
        "The time until a system of such parts first fails.",
        "wearline system life 'component(failure_rate=1, repair_rate=0.5)' --n 100 --k 40",
        args => new SystemLifeRequest
        {
            System = Parts(args),
            Law = args.Choice<SystemLaw>("--law", "The exact law (default), or its normal limit for many parts."),
            At = args.LifeTimes(),
            Quantiles = args.Quantiles(),
            Out = args.Text("--out", "MODEL.json", "Save the system as a model."),
        });

    private static WearlineCommand Availability() => new(
        "availability",
        "The chance that a system of such parts is up, and the window in which it goes down.",
        "wearline system availability 'component(failure_rate=0.01, repair_rate=0.5)' --structure consecutive --n 50 --k 2",
        args => new AvailabilityRequest
        {
            System = Parts(args),
            At = args.Numbers("--at", "T1,T2", "Times at which to give the availability."),
            Window = args.Number(
                "--window", "EPS", "Give the span in which the chance of being down rises from EPS to 1 - EPS (default 0.05)."),
        });

    private static WearlineCommand Redundancy() => new(
        "redundancy",
        "Estimate how many parts must fail to bring a system down.",
        "wearline system redundancy systems.csv --n 5 --part 'exponential(mean=1000)'",
        args => new RedundancyRequest
        {
            File = args.Table("The lifetimes of whole systems, all of which have failed."),
            Time = args.Text("--time", "COLUMN", "The column of lifetimes."),
            N = args.RequiredWhole("--n", "N", "The number of parts in a system."),
            Part = args.Text("--part", "MODEL", "The known law of a part's life."),
            Family = args.Choice<PartFamily>("--family", "Or the kind of law, to be fitted for each k."),
            PartMean = args.Number("--part-mean", "MTTF", "Or only the mean life of a part."),
            Out = args.Text("--out", "MODEL.json", "Save the system at the best k."),
        });
}

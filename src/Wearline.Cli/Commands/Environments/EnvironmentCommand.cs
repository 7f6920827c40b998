using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class EnvironmentCommand : Command
{
    public const string Kind = $"a {ModulatedGammaProcess.Name}";
    public const string Process = "'modulated-gamma-process(environment=site.json, scale=0.5)'";

    public EnvironmentCommand()
        : base("environment", "Wear under conditions that switch at random.")
    {
        Add(new EnvironmentFitCommand());
        Add(new DescribeCommand());
        Add(new BoundsCommand());
        Add(new OccupationCommand());
        Add(new RecordCommand());
    }

    private sealed class DescribeCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Ages at which to give the mean and spread of the wear.");
        private readonly Option<double?> theta = Opt.Number("--theta", "X", "Also give the mean of exp(X wear) at those ages.");
        private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the model, with its environment inside.");

        public DescribeCommand()
            : base("describe", "The share of each state, and the moments of the wear.",
                $"wearline environment describe {Process} --at 2,4 --out model.json") =>
            Takes(model, at, theta, output);

        protected override IResult Run(Invocation call)
        {
            Fit<ModulatedGammaProcess> fit = model.Read<ModulatedGammaProcess>(call, Confidence(call), Kind);
            if ((call.Has(theta) && !call.Has(at)) || (call.Has(output) && model.Conditions(call).Count > 0))
            {
                throw new InputException(
                    call.Has(theta) && !call.Has(at) ? "--theta needs --at." : "--use is not saved. Drop it, or --out.");
            }

            call.Save(output, fit);
            return new EnvironmentResult(fit, call.Times(at) ?? [], call.Get(theta));
        }
    }

    private sealed class BoundsCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<double?> threshold =
            Opt.Number("--threshold", "C", "The level at which a unit has failed.", required: true);
        private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Ages at which to bound the chance of having failed.");

        public BoundsCommand()
            : base("bounds", "The life between those in the harshest and the mildest state.",
                $"wearline environment bounds {Process} --threshold 5 --at 4,6") =>
            Takes(model, threshold, at);

        protected override IResult Run(Invocation call)
        {
            Fit<ModulatedGammaProcess> fit = model.Read<ModulatedGammaProcess>(call, Confidence(call), Kind);
            double limit = ModelLife.CheckThreshold(fit.Model, call.Get(threshold));
            Fit<(Lifetime, Lifetime?)> bounds = fit.Select(process => process.LifeBounds(limit));
            return new BoundsResult(fit.Select(process => process.TimeToReach(limit)), bounds, call.Times(at) ?? [])
            {
                Notes = [.. Caveats.Of(fit, limit)],
            };
        }
    }

    private sealed class OccupationCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<double?> span =
            Opt.Number("--span", "T", "The time over which the environment is watched.", required: true);
        private readonly Option<double[]?> at = Opt.Numbers("--at", "U1,U2", "Times spent in the starting state (default: quarters).");
        private readonly Option<int?> terms = Opt.Whole("--terms", "N", "Also sum the uniformization series to this many steps.");

        public OccupationCommand()
            : base("occupation", "With two states, the law of the time spent in the starting one.",
                $"wearline environment occupation {Process} --span 4 --at 1,2,3") =>
            Takes(model, span, at, terms);

        protected override IResult Run(Invocation call)
        {
            Fit<ModulatedGammaProcess> fit = model.Read<ModulatedGammaProcess>(call, Confidence(call), Kind);
            double whole = Require.Positive(call.Get(span) ?? 0, "--span");
            return new OccupationResult(fit, whole, call.Times(at) ?? [whole / 4, whole / 2, 3 * whole / 4], call.Get(terms));
        }
    }

    private sealed class RecordCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<int?> units = Opt.Whole("--units", "N", "The number of units.", required: true);
        private readonly Option<double[]?> times = Opt.Numbers("--times", "T1,T2", "The ages of the inspections.", required: true);
        private readonly Option<int?> seed = Opt.Seed("files");
        private readonly Option<string?> output = Opt.Text("--out", "FILE", "Where the readings go, as CSV.", required: true);
        private readonly Option<string?> log = Opt.Text("--log", "FILE", "Where the switches go, as CSV.", required: true);

        public RecordCommand()
            : base("simulate", "Make readings together with the record of the environment.",
                $"wearline environment simulate {Process} --units 20 --times 1:8:1 --out readings.csv --log switches.csv") =>
            Takes(model, units, times, seed, output, log);

        protected override IResult Run(Invocation call)
        {
            ModulatedGammaProcess process = model.Read<ModulatedGammaProcess>(call, Confidence(call), Kind).Model;
            (Readings readings, EnvironmentLog record) =
                process.SimulateRecorded(call.Get(units) ?? 0, call.Get(times)!, call.Seed(seed));
            call.Write(call.Get(output), stream => ReadingsFile.Write(readings, stream));
            call.Write(call.Get(log), stream => EnvironmentLogFile.Write(record, stream));
            return new SimulationResult($"{process}", call.Seed(seed), readings.Units.Count, readings.Count, call.Get(output)!);
        }
    }
}

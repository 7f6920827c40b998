using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class ThresholdCommand : Command
{
    private const string Process = "'gamma-process(shape_rate=2, scale=0.5)'";

    public ThresholdCommand()
        : base("threshold", "How a life depends on the level of failure, fixed or random.")
    {
        Add(new AgeingCommand());
        Add(new CompareCommand());
        Add(new MatchCommand());
    }

    private static Option<double[]?> At(string what) => Opt.Numbers("--at", "T1,T2", $"Ages at which to give {what}.");

    private sealed class AgeingCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<Threshold?> threshold = ThresholdOption.Create(required: true);
        private readonly Option<double[]?> at = At("the hazard");

        public AgeingCommand()
            : base("ageing", "Whether the hazard of a gamma process is sure to rise or fall.",
                $"wearline threshold ageing {Process} --threshold 'gamma(shape=20, scale=0.5)'") =>
            Takes(model, threshold, at);

        protected override IResult Run(Invocation call)
        {
            Fit<GammaProcess> fit = model.Read<GammaProcess>(call, Confidence(call), "a gamma process");
            Threshold limit = call.Get(threshold) ?? default;
            Fit<Lifetime> life = ModelLife.New(fit.Select(process => (object)process), limit);
            return new AgeingResult(fit, limit, life, call.Times(at), Caveats.Of(fit, limit));
        }
    }

    private sealed class CompareCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<Threshold?> first = ThresholdOption.Create(required: true);
        private readonly Option<Threshold?> second =
            ThresholdOption.Create("--against", "Another threshold, or law of one.", required: true);
        private readonly Option<double[]?> at = At("both survivals");

        public CompareCommand()
            : base("compare", "Whether one threshold gives a shorter life than another at every age.",
                $"wearline threshold compare {Process} --threshold 'gamma(shape=20, scale=0.5)' --against 'gamma(shape=24, scale=0.5)'") =>
            Takes(model, first, second, at);

        protected override IResult Run(Invocation call)
        {
            Fit<WearProcess> fit = model.Read<WearProcess>(call, Confidence(call), "a wear process");
            Threshold[] both = [call.Get(first) ?? default, call.Get(second) ?? default];
            Fit<Lifetime>[] lives = Array.ConvertAll(both, limit => ModelLife.New(fit.Select(process => (object)process), limit));
            Ordering order = StochasticOrder.Compare(both[0], both[1]);
            return new OrderResult(order, StochasticOrder.OfLives(fit.Model, order), lives[0], lives[1], call.Times(at))
            {
                Notes = [.. both.SelectMany(limit => Caveats.Of(fit, limit)).Distinct()],
            };
        }
    }

    private sealed class MatchCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<double?> threshold =
            Opt.Number("--threshold", "C", "The wear, from 0, at which a unit has failed.", required: true);
        private readonly Option<double?> scale = Opt.Number("--scale", "XI", "The scale of the wear: its variance over its mean.");
        private readonly Option<Form?> trend =
            Opt.Choice<Form>("--trend", "The closest power trend (default), or a free one that matches.");
        private readonly Option<double[]?> at = At("the shape that matches exactly");
        private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the process.");

        public MatchCommand()
            : base("match", "A gamma process whose life follows a given law, such as an expert's.",
                "wearline threshold match 'weibull(shape=3, scale=10)' --threshold 10 --scale 1 --out matched.json") =>
            Takes(model, threshold, scale, trend, at, output);

        private enum Form
        {
            Power,
            Free,
        }

        protected override IResult Run(Invocation call)
        {
            Fit<Lifetime> target = model.Read<Lifetime>(call, Confidence(call), "a lifetime law");
            double xi = call.Get(scale) ?? throw new InputException(
                "Give --scale, the variance of the wear over its mean. A law of lives cannot tell it: every scale has a trend "
                + "that matches.");
            var result = new MatchResult(target, call.Get(threshold) ?? 0, xi, call.Get(trend) == Form.Free, call.Times(at));
            call.Write(call.Get(output), stream => ModelFile.Write(result.AsModel(), stream));
            return result;
        }
    }
}

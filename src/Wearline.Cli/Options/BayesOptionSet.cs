using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Cli;

/// <summary>--bayes, its prior and its sampler.</summary>
internal sealed class BayesOptionSet(Option<double?> threshold) : IOptionSet
{
    private readonly Option<bool> bayes = Opt.Flag("--bayes", "Give the posterior of a linear gamma process (default prior: Jeffreys).");
    private readonly Option<double[]?> rate = Opt.Numbers("--prior-rate", "LOW,HIGH", "A prior range for the mean wear per unit of time.");
    private readonly Option<double[]?> life =
        Opt.Numbers("--prior-life", "LOW,HIGH", "The same as a range for the typical life; needs --threshold.");

    private readonly Option<double[]?> scatter =
        Opt.Numbers("--prior-scatter", "LOW,HIGH", "A prior range for the standard deviation of wear over its mean, at --prior-age.");

    private readonly Option<double?> age = Opt.Number("--prior-age", "T", "The age at which that scatter is stated.");
    private readonly Option<double?> probability = Opt.Number("--prior-probability", "P", "How sure each prior range is (default 0.9).");
    private readonly Option<int?> draws =
        Opt.Whole("--draws", "N", "The draws of the Markov chains that check the posterior (default 16000).");
    private readonly Option<int?> seed = Opt.Seed("chains");

    public IEnumerable<object> Symbols => [bayes, rate, life, scatter, age, probability, draws, seed];

    public bool IsWanted(Invocation call) => !call.Get(bayes) && Symbols.Cast<Option>().FirstOrDefault(call.Has) is { } stray
        ? throw new InputException($"{stray.Name} is an option of the Bayesian analysis. Add --bayes, or drop it.")
        : call.Get(bayes);

    public (Fit<GammaProcess> Fit, IResult Result) Run(Invocation call, Readings readings, ProcessOptions options, double confidence)
    {
        GammaPosterior posterior = GammaPosterior.Of(readings, Prior(call, options.NewLevel ?? new Survey(readings).MeanStart), options);
        IReadOnlyList<SamplerCheck> checks = posterior.CheckBySampling(call.Get(draws) ?? 16_000, call.Seed(seed));
        Fit<GammaProcess> fit = posterior.Fit.WithConfidence(confidence).WithNotes(checks.All(check => check.Passed) ? [] :
            [new Note(
                "sampler-disagrees",
                "The Markov chains have not confirmed the quadrature. Raise --draws; if that fails, doubt the posterior.")]);
        double? limit = call.Has(threshold) ? ModelLife.CheckThreshold(fit.Model, call.Get(threshold)) : null;
        return (fit, new PosteriorResult(posterior, fit, checks, limit));
    }

    private static (double Low, double High) Range(Invocation call, Option<double[]?> option) =>
        call.Get(option) is [double low, double high] && low > 0 && high > low
            ? (low, high)
            : throw new InputException($"A stated prior needs {option.Name} LOW,HIGH: two numbers above 0, the lower first.");

    private GammaPrior Prior(Invocation call, double start)
    {
        if (!new Option[] { rate, life, scatter, age, probability }.Any(call.Has))
        {
            return GammaPrior.Jeffreys();
        }

        (double Low, double High) Rates()
        {
            double distance = call.Get(threshold) is double limit && !call.Has(rate)
                ? Math.Abs(limit - start)
                : throw new InputException("--prior-life needs --threshold, and takes the place of --prior-rate.");
            return (distance / Range(call, life).High, distance / Range(call, life).Low);
        }

        return GammaPrior.FromRanges(
            call.Has(life) ? Rates() : Range(call, rate),
            Range(call, scatter),
            call.Get(age) ?? throw new InputException("A stated prior needs --prior-age, the age at which its scatter holds."),
            call.Get(probability) ?? 0.9);
    }
}

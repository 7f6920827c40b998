using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Workflows;

/// <summary>The Bayesian fit: the posterior of a gamma process, its check by Markov chains, and the lives that it predicts.</summary>
internal sealed class PosteriorWorkflow(FitRequest request, RunFiles files)
{
    private const int UsualDraws = 16_000;
    private const double UsualPriorProbability = 0.9;

    private readonly PosteriorInput input = request.Posterior;

    public PosteriorResult Run(Readings readings)
    {
        GammaPosterior posterior = GammaPosterior.Of(readings, Prior(readings), request.Process);
        Work.Begin("checking by Markov chains");
        IReadOnlyList<SamplerCheck> checks = posterior.CheckBySampling(input.Draws ?? UsualDraws, input.Seed ?? Request.UsualSeed);
        Fit<GammaProcess> fit = posterior.Fit.WithConfidence(request.Confidence);
        if (!checks.All(check => check.Passed))
        {
            fit = fit.WithNotes([new Note(
                NoteKind.SamplerDisagrees,
                $"The Markov chains have not confirmed the quadrature. Raise {OptionId.Draws}; if that fails, doubt the posterior.")]);
        }

        files.Save(request.Out, fit);
        var result = new PosteriorResult(fit, posterior.Prior.IsProper, fit.Estimate(process => process.ShapeRate * process.Scale), checks);
        if (request.Threshold is null)
        {
            return result;
        }

        double threshold = FailureLevel.Check(fit.Model, request.Threshold);
        return result with
        {
            PredictiveLife = Lives(fit, threshold),
            PriorLife = posterior.PriorFit() is { } prior ? Lives(prior, threshold) : null,
        };
    }

    private static PredictedLife[] Lives(Fit<GammaProcess> fit, double threshold)
    {
        Lifetime life = fit.Predictive(process => process.TimeToReach(threshold));
        return [.. LifeSummary.UsualQuantiles.Select(share => new PredictedLife(share, life.Quantile(share)))];
    }

    private static (double Low, double High) Range(IReadOnlyList<double>? ends, string option)
    {
        if (ends is not [double low, double high] || !(low > 0 && high > low))
        {
            throw new InputException($"A stated prior needs {option} LOW,HIGH: two numbers above 0, the lower first.");
        }

        return (low, high);
    }

    private GammaPrior Prior(Readings readings)
    {
        if (!input.StatesPrior)
        {
            return GammaPrior.Jeffreys();
        }

        (double, double) rates = input.PriorLife is null ? Range(input.PriorRate, OptionId.PriorRate) : RatesOfLives(readings);
        (double, double) scatter = Range(input.PriorScatter, OptionId.PriorScatter);
        if (input.PriorAge is not double age)
        {
            throw new InputException($"A stated prior needs {OptionId.PriorAge}, the age at which its scatter holds.");
        }

        return GammaPrior.FromRanges(rates, scatter, age, input.PriorProbability ?? UsualPriorProbability);
    }

    private (double Low, double High) RatesOfLives(Readings readings)
    {
        if (request.Threshold is not double threshold || input.PriorRate is not null)
        {
            throw new InputException($"{OptionId.PriorLife} needs {OptionId.Threshold}, and takes the place of {OptionId.PriorRate}.");
        }

        double start = request.Process.NewLevel ?? new Survey(readings).MeanStart;
        double distance = Math.Abs(threshold - start);
        (double shortest, double longest) = Range(input.PriorLife, OptionId.PriorLife);
        return (distance / longest, distance / shortest);
    }
}

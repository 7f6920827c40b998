using System.Text.Json;
using System.Text.Json.Nodes;
using Wearline.CrossChecks;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Models;

namespace Wearline.Accuracy;

internal static class SensitivityItems
{
    [Item("R7", "Sensitivity of the block cost at an interval")]
    public static Answers Cost(Case c)
    {
        Fit<Lifetime> fit = Fitted(c);
        double Cost(Lifetime life) => new BlockReplacement(c["cr"], c["cu"]).CostRate(life, c["delta"]);
        return new() { ["gradient"] = fit.Gradient(Cost), ["seCost"] = fit.Estimate(Cost).StandardError };
    }

    [Item("R8", "Sensitivity of the best block period")]
    public static Answers Block(Case c) => Optimum(Fitted(c), new BlockReplacement(c["cr"], c["cu"]));

    [Item("R10", "Sensitivity of the best replacement age")]
    public static Answers Age(Case c) => Optimum(Fitted(c), new AgeReplacement(c["cp"], c["cf"]));

    // The variances are asymptotic, so the log of the mean has the variance of one failure, 1.
    [Item("R9", "Sensitivity under the exponential law")]
    public static Answers Exponential(Case c)
    {
        var coordinates = new Coordinates(new ModelSpec("exponential").With("mean", 1 / c["rate"]), [new Parameter("mean")]);
        Fit<Lifetime> fit =
            Fit.Of<Lifetime>(new ParameterLaw(coordinates, coordinates.Origin, [[1]], double.PositiveInfinity), Evidence.None);
        var policy = new BlockReplacement(c["cr"], c["cu"]);
        PolicyOutcome best = policy.Optimize(fit.Model);
        return new()
        {
            ["optimalDelta"] = ReplacementItems.Interval(best),
            ["optimalCost"] = best.CostRate,
            ["varCost"] = fit.Variance(life => policy.CostRate(life, c["delta"])),
            ["varOptimalDelta"] = fit.Variance(life => ReplacementItems.Interval(policy.Optimize(life))),
            ["varOptimalCost"] = fit.Variance(life => policy.Optimize(life).CostRate),
        };
    }

    private static Answers Optimum(Fit<Lifetime> fit, IntervalPolicy policy)
    {
        double Interval(Lifetime life) => ReplacementItems.Interval(policy.Optimize(life));
        double Cost(Lifetime life) => policy.Optimize(life).CostRate;
        return new()
        {
            ["gradientDelta"] = fit.Gradient(Interval),
            ["gradientCost"] = fit.Gradient(Cost),
            ["seOptimalDelta"] = fit.Estimate(Interval).StandardError,
            ["seOptimalCost"] = fit.Estimate(Cost).StandardError,
        };
    }

    // A fit whose parameters keep the file's own names.
    private static Fit<Lifetime> Fitted(Case c)
    {
        string[] names = [.. c["parameters"].Items.Select(name => name.Text)];
        ModelSpec template = names.Aggregate(new ModelSpec("law"), (spec, name) => spec.With(name, (double)c["lifetime"][name]));
        var coordinates =
            new Coordinates(template, [.. names.Select(name => new Parameter(name, name == "mu" ? Domain.Real : Domain.Positive))]);
        Lifetime Law(ModelSpec spec)
        {
            JsonObject law = JsonObject.Create(c["lifetime"].Element)!;
            Array.ForEach(names, name => law[name] = spec.Number(name));
            return Build.Lifetime(new Node(JsonElement.Parse(law.ToJsonString())));
        }

        return new(ParameterLaw.FromNamedCovariance(coordinates, c["covariance"].Matrix, double.PositiveInfinity), Law, Evidence.None);
    }
}

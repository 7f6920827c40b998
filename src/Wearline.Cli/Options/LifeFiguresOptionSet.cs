using Wearline.Lifetimes;

namespace Wearline.Cli;

/// <summary>The times and the fractions failed at which a life is reported.</summary>
/// <param name="outcome">What has happened to those fractions.</param>
internal sealed class LifeFiguresOptionSet(string outcome = "failed") : IOptionSet
{
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Times at which to give the cdf, survival, density and hazard.");
    private readonly Option<double[]?> quantiles = Opt.Numbers("--quantiles", "P1,P2", $"Fractions {outcome} (default 0.1,0.5,0.9).");

    public IEnumerable<object> Symbols => [at, quantiles];

    public (double[] Times, IReadOnlyList<double> Shares) Read(Invocation call) => (
        call.Times(at) ?? [],
        call.Get(quantiles)?.Select(p => Require.Probability(p, "Each of --quantiles")).ToArray() ?? LifeSummary.UsualQuantiles);
}

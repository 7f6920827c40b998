using Wearline.Degradation;

namespace Wearline.Accuracy;

internal static class DetectionLimitItems
{
    [Item("B1", "Detection limit: the published approximate likelihood")]
    public static Answers Printed(Case c) =>
        new() { ["loglik"] = PublishedLimitLikelihood.Of(new GammaProcess(c["alpha"], c["xi"]), Readings(c)) };

    [Item("B2", "Detection limit: the exact likelihood")]
    public static Answers Exact(Case c) => new() { ["loglik"] = new GammaProcess(c["alpha"], c["xi"]).LogLikelihood(Readings(c)) };

    [Item("B3", "Detection limit: maximum likelihood")]
    public static Answers Maximum(Case c) => Build.Parameters(
        GammaProcess.Fit(
            Readings(c), new ProcessOptions { Method = c["likelihood"].Text == "exact" ? FitMethod.Likelihood : FitMethod.PublishedLimit }),
        GammaProcessItems.Names);

    public static Readings Readings(Case c) => Build.Readings(c["units"], "times", "levels", c["z"]).WithDetectionLimit(c["z"]);
}

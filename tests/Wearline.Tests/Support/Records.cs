using Wearline.Accuracy;

namespace Wearline.Tests;

/// <summary>The made-up failure records, logs and grades in Files/records.</summary>
internal static class Records
{
    public static string PathOf(string name) => Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Files", "records", $"{name}.csv");

    public static Node Weibull(string name, params string[] more) => Tool.Json(["fit", PathOf(name), "--model", "weibull", .. more]);

    public static void AssertWeibull(Node fit, double shape, double scale, double tolerance = 1e-5)
    {
        Near.Relative(shape, fit["parameters"]["shape"]["value"], tolerance);
        Near.Relative(scale, fit["parameters"]["scale"]["value"], tolerance);
    }

    public static void AssertHolds(Node estimate, double truth) => Assert.InRange(truth, estimate["lower"], estimate["upper"]);
}

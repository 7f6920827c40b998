using Wearline.Accuracy;

namespace Wearline.Tests;

/// <summary>Simulated registers, each with one thing that tidy laboratory data lack.</summary>
internal static class Registers
{
    public static string Path(string name) =>
        System.IO.Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Files", "registers", $"{name}.csv");
}

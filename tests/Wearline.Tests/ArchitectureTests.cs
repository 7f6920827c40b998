using System.Reflection;
using NetArchTest.Rules;

namespace Wearline.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Wearline.Numerics")]
    [InlineData("Wearline", "Wearline.Numerics")]
    [InlineData("Wearline.Populations", "Wearline.Numerics", "Wearline")]
    [InlineData("Wearline.Files", "Wearline.Numerics", "Wearline", "Wearline.Populations")]
    [InlineData("Wearline.Reports", "Wearline.Numerics", "Wearline", "Wearline.Populations")]
    [InlineData("Wearline.Workflows", "Wearline.Numerics", "Wearline", "Wearline.Populations", "Wearline.Files", "Wearline.Reports")]
    public void Assembly_DependsOnlyOnTheLayersBelowIt(string name, params string[] allowed)
    {
        IEnumerable<string> used = Assembly.Load(name).GetReferencedAssemblies().Select(reference => reference.Name);
        Assert.Empty(used.Where(reference => reference.StartsWith("Wearline", StringComparison.Ordinal)).Except(allowed));
    }

    [Theory]
    [InlineData("Wearline.Numerics")]
    [InlineData("Wearline")]
    [InlineData("Wearline.Populations")]
    public void Library_TouchesNoFileConsoleOrClock(string name)
    {
        string[] forbidden =
            ["System.IO", "System.Console", "System.Net", "System.DateTime", "System.DateTimeOffset", "System.Diagnostics.Stopwatch"];
        NetArchTest.Rules.TestResult result = Types.InAssembly(Assembly.Load(name)).ShouldNot().HaveDependencyOnAny(forbidden).GetResult();
        Assert.Empty(result.FailingTypes.Select(type => type.FullName));
    }
}

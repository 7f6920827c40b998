using Wearline.Accuracy;

namespace Wearline.Tests;

public class ReferenceTests
{
    private static readonly ILookup<string, Case> Cases =
        Folders.ReferenceFiles.SelectMany(Runner.Load).ToLookup(reference => reference.Item);

    public static TheoryData<string> Items => [.. Cases.Select(item => item.Key)];

    [Theory]
    [MemberData(nameof(Items))]
    public void Item_EveryCase_MatchesItsReferenceValues(string item)
    {
        Verdict[] verdicts = Runner.Run([.. Cases[item]]);
        Assert.False(verdicts.Any(verdict => verdict.Status == Status.Failed), Summary.Text(verdicts));
        Assert.SkipWhen(verdicts.All(verdict => verdict.Status == Status.Skipped), verdicts[0].Detail);
    }

    [Theory]
    [InlineData("""{"item": "G5", "inputs": {"a": 1, "x": 1}, "expected": {"Q": 0.3678794411714}, "rtol": 1e-12}""", "Passed")]
    [InlineData("""{"item": "G5", "inputs": {"a": 1, "x": 1}, "expected": {"Q": 0.367879441}, "rtol": 1e-12}""", "Failed")]
    [InlineData("""{"item": "G5", "inputs": {"a": 1, "x": 200}, "expected": {"Q": 1e-80}, "rtol": 1e-3}""", "Failed")]
    [InlineData("""{"item": "G5", "inputs": {"a": 1, "x": 1}, "expected": {"R": 1}, "rtol": 1}""", "Failed")]
    [InlineData("""{"item": "Z1", "inputs": {}, "expected": {"Q": 1}, "rtol": 1}""", "Failed")]
    public void Runner_AnyFile_FailsWrongValuesAndUnknownNames(string json, string status)
    {
        using var tool = new Tool();
        Assert.Equal(status, Runner.Run(tool.Write("case.json", $$"""{"cases": [{{json}}]}""")).Single().Status.ToString());
    }
}

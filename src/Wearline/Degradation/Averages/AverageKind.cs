namespace Wearline.Degradation;

/// <summary>The owner of an <see cref="AveragedProcess"/> of several models.</summary>
internal sealed class AverageKind() : ProcessKind(
    $"{AveragedProcess.Name}(draws=[gamma-process(shape_rate=2, scale=0.5), wiener-process(drift=1, volatility=0.5)])",
    spec => AveragedProcess.Read(AveragedProcess.Name, spec))
{
    public override string TitleOf(ModelSpec spec)
    {
        int count = (ParameterLaw.DrawsOf(spec) ?? []).Select(WearModels.TitleOf).Distinct().Count();
        return $"average of {Words.Count(count, "wear model")}";
    }
}

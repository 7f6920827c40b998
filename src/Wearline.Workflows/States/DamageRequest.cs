using Wearline.Lifetimes;
using Wearline.States;

namespace Wearline.Workflows;

/// <summary>Fit competing wear and cracking to one look at each unit, and test their independence.</summary>
internal sealed record DamageRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public DamageFileOptions Columns { get; init; } = new();

    public DamageModel? Model { get; init; }

    public double[]? At { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        DamageTable table = DamageFile.Read(File.Read(files), Columns);
        DamageAnalysis analysis = DamageAnalysis.Of(table.Records, KindFor(table), Confidence);
        Evidence evidence = analysis.Fit.Evidence.WithTimeLabel(table.TimeLabel) with { Notes = [.. table.Notes, .. analysis.Fit.Notes] };
        Fit<IInspectable> fit = analysis.Fit.With(evidence);
        files.Save(Out, fit);
        Fit<Lifetime> life = fit.Select(model => model.TimeToFailure);
        return new DamageResult(analysis with { Fit = fit }, life)
        {
            MeanLife = life.Estimate(law => law.Mean),
            At = ReliabilityPoint.Of(life, Checked.Times(At) ?? ReliabilityPoint.UsualTimes(life.Model)),
        };
    }

    /// <summary>Null leaves it to the test of independence.</summary>
    private DamageModel? KindFor(DamageTable table)
    {
        DamageModel? kind = Model ?? table switch
        {
            { HasCrack: false } => DamageModel.Wear,
            { HasWear: false } => DamageModel.Crack,
            _ => null,
        };
        if ((!table.HasWear && kind != DamageModel.Crack) || (!table.HasCrack && kind != DamageModel.Wear))
        {
            string option = table.HasWear ? OptionId.Crack : OptionId.Wear;
            throw new InputException($"This model needs a column that was not found. Name it with {option}.");
        }

        return kind;
    }
}

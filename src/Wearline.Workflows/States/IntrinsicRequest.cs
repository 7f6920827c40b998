using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.States;

namespace Wearline.Workflows;

/// <summary>Recover the wear that field maintenance hides, and predict other periods of inspection.</summary>
internal sealed record IntrinsicRequest : Request
{
    public required ModelInput Model { get; init; }

    public required double Period { get; init; }

    public double[]? Compare { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<IDescribed> field = Model.Read(files);
        StagedDamage observed = field.Model switch
        {
            CompetingDamage { Period: double.PositiveInfinity } both => both.Wear,
            StagedDamage { Period: double.PositiveInfinity } one => one,
            _ => throw new InputException($"This needs field rates of wear with no period, from 'states damage'; got {field.Spec.Name}."),
        };
        IntrinsicWear wear = IntrinsicWear.Of(observed, Period);
        Evidence evidence = Evidence.None.WithTimeLabel(field.Evidence.TimeLabel) with { Notes = wear.Notes };
        files.Save(Out, Fit.Known(wear.Model).With(evidence));
        List<Note> notes = [.. wear.Notes];
        if (field.Model is CompetingDamage)
        {
            notes.Add(new Note(NoteKind.WearOnly, "Every figure here is for wear alone; cracks are left out."));
        }

        double[] periods = [wear.Model.Period, .. Compare ?? [Period / 2, 2 * Period], double.PositiveInfinity];
        return new IntrinsicWearResult(wear, observed, evidence.TimeLabel)
        {
            FieldMeanLife = observed.TimeToFailure.Mean,
            Periods = [.. periods.Distinct().Select(period => Outlook(wear, period))],
            Notes = notes,
        };
    }

    private static PeriodOutlook Outlook(IntrinsicWear wear, double period)
    {
        Lifetime life = wear.Model.InspectedEvery(period).TimeToFailure;
        double[] means = [life.Mean, .. wear.Alternatives.Select(model => model.InspectedEvery(period).TimeToFailure.Mean)];
        return new PeriodOutlook(period, life.Mean, means.Min(), means.Max(), life.Quantile(0.1));
    }
}

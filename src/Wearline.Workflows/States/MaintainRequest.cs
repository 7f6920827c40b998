using Wearline.Lifetimes;
using Wearline.Prognosis;
using Wearline.States;

namespace Wearline.Workflows;

/// <summary>The life of a unit when periodic inspections renew those that are found damaged.</summary>
internal sealed record MaintainRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required double[] Periods { get; init; }

    public string[] Renew { get; init; } = [];

    public double[]? At { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<IInspectable> fit = Model.Read<IInspectable>(files, "a damage model or a grade chain", Confidence);
        if (Out is not null)
        {
            files.Save(Out, fit.Restated<IInspectable, object>(fit.Model.Inspected(Periods[0], Renew).Spec));
        }

        double[]? asked = Checked.Times(At);
        Fit<Lifetime> Under(double period) => fit.Select(model => model.Inspected(period, Renew).TimeToFailure);
        (double Period, Fit<Lifetime> Life)[] lives =
            [.. Periods.Append(double.PositiveInfinity).Distinct().Select(period => (period, Under(period)))];
        double[] times = asked ?? ReliabilityPoint.UsualTimes(lives[^1].Life.Model)[2..];
        return new MaintenanceEffectResult(lives)
        {
            Periods = [.. lives.Select(one => PeriodEffect.Of(one.Life, one.Period, times))],
            Notes = [.. Caveats.Of(fit, null)],
        };
    }
}

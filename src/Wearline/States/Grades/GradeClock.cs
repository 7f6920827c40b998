using Wearline.Degradation;

namespace Wearline.States;

/// <summary>
/// The time on which a grade chain's rates are constant: in the records' own time, all are multiplied by exp(growth (t - reference)).
/// An exponential needs no origin, so it serves for ages and for years of the calendar alike.
/// </summary>
internal sealed class GradeClock(double growth, double reference) : Clock
{
    public static GradeClock Steady { get; } = new(0, 0);

    public override double? SteadyRate => growth == 0 ? 1 : null;

    public override double Remaining(double age) => growth < 0 ? Rate(age) / -growth : double.PositiveInfinity;

    public override double Increment(double age, double span) => growth == 0 ? span : Rate(age) * Elementary.Expm1(growth * span) / growth;

    public override double Span(double age, double increment) =>
        growth == 0 ? increment
        : increment >= Remaining(age) ? double.PositiveInfinity
        : Elementary.Log1p(growth * increment / Rate(age)) / growth;

    public override double Rate(double age) => growth == 0 ? 1 : Math.Exp(growth * (age - reference));
}

using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>Straight pieces that meet at knots. The first has slope 1, and each later slope is estimated.</summary>
internal sealed class PiecewiseTrend : TrendShape
{
    private const string Knots = "knots";

    public override string Title => "a piecewise trend";

    public override string Marker => Knots;

    public override IReadOnlyList<OptionId> Takes => [OptionId.Knots];

    public override Clock Read(SpecReader spec) => PiecewiseClock.ReadPieces(spec);

    public override FitPlan AddTo(FitPlan plan)
    {
        IReadOnlyList<double> knots = plan.Options.Knots;
        if (knots.Count == 0)
        {
            knots = [plan.Readings.Sample(LargeFleet.SampleReadings).Units.SelectMany(unit => unit.Times.ToArray()).Median()];
            plan = plan.WithNote(
                NoteKind.DefaultKnot,
                $"The trend bends at the median inspection, {Words.Number(knots[0])}; {OptionId.Knots} sets other ages.");
        }

        plan = plan with { Template = plan.Template.WithList(Knots, knots) };
        for (int piece = 1; piece <= knots.Count; piece++)
        {
            plan = plan.WithParameter(new Parameter(PiecewiseClock.SlopeName(piece)), start: 1);
        }

        return plan;
    }

    protected override bool IsImpliedBy(ProcessOptions options) => options.Knots.Count > 0;
}

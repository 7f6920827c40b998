namespace Wearline.Degradation;

/// <summary>The outlook of a unit of a <see cref="ClockProcess"/>.</summary>
internal sealed class ClockOutlook(ClockProcess process, Clock clock, double age, UnitState state) : UnitOutlook
{
    public override double Level => process.Levels.LevelAt(state.Wear);

    public override Func<double, double, StepLaw>? IndependentSteps =>
        state is ExactState { Law: { Rises: true, UnitsDiffer: false } law } && process.Gauge.IsExact
            ? (from, span) => law.Step(clock.Increment(age + from, span))
            : null;

    public override double Read(double level, Random random) =>
        process.Gauge.IsExact || !double.IsFinite(level) || (process.Levels.IsTransformed && level <= 0)
            ? level
            : process.Gauge.Show(process.Levels, process.Levels.WearAt(level), random);

    public override Lifetime TimeToReach(double threshold)
    {
        double limit = process.Levels.WearAt(threshold);
        Lifetime From(double wear, UnitLaw law) =>
            wear < limit ? ClockedLifetime.Of(law.Passage(limit - wear), clock, age) : AlreadyFailed.Instance;
        return state is ExactState exact
            ? From(exact.Wear, exact.Law)
            : MixtureLifetime.Of(state.Nodes(limit).Select(node => (node.Weight, From(node.State.Wear, node.State.Law))));
    }

    // The average is taken on a clock without an end, and is cut off afterwards.
    public override Lifetime TimeToReach(Margin margin) =>
        clock.Within(age, endless => new ClockOutlook(process, endless, age, state).Average(margin));

    private Lifetime Average(Margin margin)
    {
        if (state is ExactState exact)
        {
            return exact.Law is GammaLaw law && GammaThresholds.Passage(law, process.Levels, Level, margin) is Lifetime passage
                ? ClockedLifetime.Of(passage, clock, age)
                : base.TimeToReach(margin);
        }

        // A few true levels stand for all, and give a far smoother integral, where the threshold is the less certain of the two.
        (double Weight, ClockOutlook Unit)[] nodes = [.. state.Nodes(double.PositiveInfinity).Where(node => node.Weight > 0)
            .Select(node => (node.Weight, new ClockOutlook(process, clock, age, node.State)))];
        return nodes.Max(node => node.Unit.Level) - nodes.Min(node => node.Unit.Level) < 2 * margin.Width
            && margin.Given(nodes.Select(node => (node.Weight, (UnitOutlook)node.Unit))) is Lifetime life
            ? life
            : base.TimeToReach(margin);
    }

    public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random)
    {
        ExactState drawn = state.Draw(random);
        UnitLaw law = drawn.Law.DrawUnit(random);
        double wear = drawn.Wear;
        double before = 0;
        for (int i = 0; i < spans.Length; before = spans[i++])
        {
            double advance = clock.Increment(age + before, spans[i] - before);
            wear += advance > 0 && double.IsFinite(advance) ? law.Step(advance).Sample(random) : advance;
            levels[i] = asRead ? process.Gauge.Show(process.Levels, wear, random) : process.Levels.LevelAt(wear);
        }
    }
}

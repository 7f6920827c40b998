namespace Wearline.Repairs;

/// <summary>How a mean number of failures was found.</summary>
public enum CountMethod
{
    /// <summary>By a formula, or by the rule that says when it is infinite.</summary>
    Exact,

    /// <summary>By convolving the laws of the gaps on a grid.</summary>
    Convolution,

    /// <summary>By simulating histories.</summary>
    Simulation,
}

/// <summary>The mean number of failures in a span of time.</summary>
/// <param name="Mean">It is infinite where gaps shrink so fast that endlessly many can fit into the span.</param>
/// <param name="Method">How it was found.</param>
/// <param name="SimulationError">Its standard error, where it was simulated.</param>
/// <param name="IsLowerBound">Whether some simulated history had to be cut short, so that the true mean is higher.</param>
public sealed record ExpectedCount(double Mean, CountMethod Method, double? SimulationError = null, bool IsLowerBound = false);

/// <summary>The failures of a system that is repaired, not replaced. One number, its state, holds all that matters of its past.</summary>
public abstract class RepairModel : IDescribed, IHasLifetime
{
    private protected RepairModel()
    {
    }

    /// <summary>The life of a new system up to its first failure.</summary>
    public Lifetime TimeToFirstFailure => GapLaw(0);

    ModelSpec IDescribed.Spec => Spec;

    Lifetime IHasLifetime.TimeToFailure => TimeToFirstFailure is not EmpiricalLaw ? TimeToFirstFailure
        : throw new InputException(
            $"An empirical law has no density, which this command needs. Fit the process with {OptionId.Law} weibull.");

    internal abstract ModelSpec Spec { get; }

    /// <summary>The model in words, with whatever tells it from others of its kind.</summary>
    internal abstract string Title { get; }

    /// <summary>The time from the end of a system's history to its next failure.</summary>
    public Lifetime TimeToNextFailure(RepairHistory history) =>
        history.OpenGap > 0 ? GapLaw(StateAfter(history)).After(history.OpenGap) : GapLaw(StateAfter(history));

    /// <summary>The mean number of failures of a new system up to an age, by the most accurate method that the model has.</summary>
    public virtual ExpectedCount ExpectedFailures(double age) => SimulateFailures(age);

    /// <summary>The same by simulation. An infinite mean is recognised beforehand, since no simulation would show it.</summary>
    public ExpectedCount SimulateFailures(double age, int runs = FailureSimulation.DefaultPaths, long seed = 1) =>
        Explodes(Require.NonNegative(age, "The age"))
            ? new(double.PositiveInfinity, CountMethod.Exact)
            : FailureSimulation.Counts(
                this, [RepairHistory.FromAges([])], [age], Require.AtLeast(runs, 2, "The number of runs"), seed)[0];

    /// <summary>The model's expression.</summary>
    public override string ToString() => Spec.ToString();

    /// <summary>The law of the gap that follows a repair which left this state; a new system has state 0.</summary>
    internal abstract Lifetime GapLaw(double state);

    /// <summary>The state after a gap has ended in a failure, and that is repaired.</summary>
    internal abstract double Advance(double state, double gap);

    /// <summary>The method that <see cref="ExpectedFailures"/> uses for a finite mean.</summary>
    internal virtual CountMethod BestMethod(double age) => CountMethod.Simulation;

    /// <summary>Whether the mean number of failures of a new system is infinite by this age.</summary>
    internal virtual bool Explodes(double age) => false;

    /// <summary>The rest of a gap that has lasted so long.</summary>
    internal virtual double DrawGap(double state, double waited, Random random)
    {
        Lifetime law = GapLaw(state);
        return waited == 0
            ? law.Sample(random)
            : Math.Max(0, law.Quantile(Tails.FromLogUpper(law.LogSurvival(waited) - random.NextExponential())) - waited);
    }

    internal double StateAfter(RepairHistory history) => history.Gaps.Aggregate(StateAtEntry(history), Advance);

    /// <summary>Each gap counts by its density, a gap of 0 by the chance of one below the limit, and an open gap by its survival.</summary>
    internal double LogLikelihood(RepairRecords records, double zeroGapLimit)
    {
        double total = 0;
        foreach (RepairHistory system in records.Systems)
        {
            double state = StateAtEntry(system);

            // Where every repair renews, a log that begins late begins within a gap, at a point that is as likely as any other.
            Lifetime? interrupted = system.Entry > 0 && this is RenewalProcess renewal ? renewal.Law : null;
            foreach (double gap in system.Gaps)
            {
                total += interrupted is not null ? interrupted.LogSurvival(gap) - Math.Log(interrupted.Mean)
                    : gap > 0 ? GapLaw(state).LogDensity(gap)
                    : GapLaw(state).LogCdf(zeroGapLimit);
                (state, interrupted) = (Advance(state, gap), null);
            }

            total += !(system.OpenGap > 0) ? 0
                : interrupted is null or Exponential ? GapLaw(state).LogSurvival(system.OpenGap)
                : Math.Log(1 - (interrupted.MeanUptime(system.OpenGap) / interrupted.Mean));
        }

        return total;
    }

    private protected static Lifetime ReadLaw(SpecReader spec) => spec.Inner("law") is var law && law.Name == EmpiricalLaw.Name
        ? EmpiricalLaw.Read(law)
        : LifetimeLaws.Create(law);

    /// <summary>A spec with the law's arguments beside its own, so that a fit can estimate them.</summary>
    private protected static ModelSpec WithLaw(ModelSpec spec, Lifetime law) => (law as IDescribed)?.Spec is { } inner
        ? inner.Arguments.Aggregate(spec.With("law", inner.Name), (all, pair) => all.With(pair.Key, pair.Value))
        : spec.With("law", "custom");

    private protected static string NameOf(Lifetime law) => ModelTitle.Of((law as IDescribed)?.Spec.Name ?? "custom", []);

    private protected static Lifetime Proper(Lifetime law)
    {
        Require.Positive(law.Mean, "The mean gap");
        return law;
    }

    private double StateAtEntry(RepairHistory history) => history.Entry > 0 ? Advance(0, history.Entry) : 0;
}

namespace Wearline;

// Notes on policies and plans.
internal sealed partial record NoteKind
{
    public static readonly NoteKind BoundaryOptimum = new("boundary-optimum", "The cost falls all the way to a bound.");
    public static readonly NoteKind CannotWait = new("cannot-wait", "Some work cannot wait for the first window.");
    public static readonly NoteKind CapBinds = new("cap-binds", "The cap on the probability of failure decides the answer.");
    public static readonly NoteKind ContinuousMonitoring =
        new("continuous-monitoring", "The cost still falls at the shortest interval searched.");
    public static readonly NoteKind CostUnused = new("cost-unused", "A cost plays no part in this policy.");
    public static readonly NoteKind FewRuns = new("few-runs", "A service level rests on few simulated futures.");
    public static readonly NoteKind FewSimulatedFailures =
        new("few-simulated-failures", "Failures are rare in the simulation, so the answer is rough.");
    public static readonly NoteKind FixedInterval = new("fixed-interval", "The first inspection always replaces the unit.");
    public static readonly NoteKind HeavyDiscount = new("heavy-discount", "Discounting makes even an early failure count for little.");
    public static readonly NoteKind Hindsight = new("hindsight", "A last-passage rule is a benchmark, and cannot be operated.");
    public static readonly NoteKind OptimumUncertain = new("optimum-uncertain", "Never intervening could be as cheap.");
    public static readonly NoteKind OverBudget = new("over-budget", "The budget leaves replacements unfunded.");
    public static readonly NoteKind PoliciesDisagree =
        new("policies-disagree", "Distributions that fit about as well advise differently.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind PolicyLeftOut = new("policy-left-out", "A policy could not be evaluated.");
    public static readonly NoteKind PoorlyServed =
        new("poorly-served", "A fixed policy serves some units badly.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind RateDoubtful =
        new("rate-doubtful", "A rate is absurd in the model's unit of time.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind ReplayUnfinished = new("replay-unfinished", "Some histories end before a policy would have acted.");
    public static readonly NoteKind ResampledInterval = new("resampled-interval", "The confidence interval was found by resampling.");
    public static readonly NoteKind ServiceLimit =
        new("service-limit", "Lives are counted up to a limit, since a rare unit lasts for ever.");
    public static readonly NoteKind Simulated = new("simulated", "The policy's cost was simulated.");
    public static readonly NoteKind SparesRoundedUp = new("spares-rounded-up", "A very short lead time was rounded up.");
    public static readonly NoteKind UnitsLeftOut = new("units-left-out", "The totals leave out units that could not be planned.");
}

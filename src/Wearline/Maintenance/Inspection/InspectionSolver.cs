namespace Wearline.Maintenance;

/// <summary>Costs an inspection policy under one model: by integrals where the process has them, else by simulation.</summary>
internal abstract class InspectionSolver(ConditionBasedReplacement policy, InspectedWear wear)
{
    public InspectedWear Wear => wear;

    /// <summary>The step, in standard errors, at which differences between models stand clear of this solver's noise.</summary>
    public abstract double Step { get; }

    protected ConditionBasedReplacement Policy => policy;

    /// <summary>A simulation searches with a share of so many <paramref name="lives"/>, and reports with all that the policy has.</summary>
    public static InspectionSolver For(ConditionBasedReplacement policy, InspectedWear wear, int lives) =>
        wear.Sudden is null && wear.Process.NewUnit().IndependentSteps is { } steps
            ? new Integrated(policy, wear, new InspectionIntegrals(wear, steps))
            : new Simulated(policy, wear, lives);

    /// <summary>The cheapest setting, with a cost that is good enough to compare but not to report.</summary>
    public abstract InspectionSetting Search();

    /// <summary>A setting's mean cycle, and the standard error of its cost rate if it was simulated.</summary>
    public abstract (InspectionCycle Cycle, double? Error) Evaluate(double interval, double margin);

    /// <summary>The settings that a simulation with this standard error cannot tell from the best.</summary>
    public virtual InspectionSetting[] Ties(double error) => [];

    /// <summary>The cost rate, quickly, for charts and ranges.</summary>
    public abstract double Sketch(double interval, double margin);

    /// <summary>The optimum under this model, up to a bias that nearby models share.</summary>
    public abstract InspectionSetting Track(InspectionSetting near);

    /// <summary>The figures at one setting, likewise.</summary>
    public abstract InspectionSetting Track(double interval, double margin);

    private sealed class Integrated(ConditionBasedReplacement policy, InspectedWear wear, InspectionIntegrals integrals)
        : InspectionSolver(policy, wear)
    {
        public override double Step => 0.25;

        public override InspectionSetting Search() => new InspectionSearch(Policy, Wear, integrals).Best();

        public override (InspectionCycle, double?) Evaluate(double interval, double margin) => (integrals.Exact(interval, margin), null);

        public override double Sketch(double interval, double margin) => Track(interval, margin).CostRate;

        public override InspectionSetting Track(InspectionSetting near) => new InspectionSearch(Policy, Wear, integrals).Near(near);

        public override InspectionSetting Track(double interval, double margin) =>
            Policy.Costed(interval, margin, integrals.At(interval, margin, InspectionIntegrals.Fine));
    }

    private sealed class Simulated(ConditionBasedReplacement policy, InspectedWear wear, int lives)
        : InspectionSolver(policy, wear)
    {
        private readonly InspectionSimulation simulation = new(wear, policy.Seed);
        private InspectionTable? table;

        public override double Step => 1;

        private InspectionTable Table => table ??= simulation.Table(lives / 2);

        public override InspectionSetting Search() => Table.Best(Policy);

        public override InspectionSetting[] Ties(double error) => Table.Ties(Policy, error);

        public override (InspectionCycle, double?) Evaluate(double interval, double margin) =>
            simulation.At(interval, margin, Policy.Runs, Policy.Cost);

        public override double Sketch(double interval, double margin) => Table.CostRate(Policy, interval, margin);

        public override InspectionSetting Track(InspectionSetting near) => simulation.Table(lives / 10).Middle(Policy);

        public override InspectionSetting Track(double interval, double margin) =>
            Policy.Costed(interval, margin, simulation.At(interval, margin, lives / 5, Policy.Cost).Cycle);
    }
}

namespace Wearline.Repairs;

/// <summary>The families of models of repair.</summary>
public enum RepairModelKind
{
    /// <summary>See <see cref="Repairs.RenewalProcess"/>.</summary>
    RenewalProcess,

    /// <summary>See <see cref="Repairs.PowerLawProcess"/>.</summary>
    PowerLawProcess,

    /// <summary>See <see cref="Repairs.GeometricProcess"/>.</summary>
    GeometricProcess,

    /// <summary>See <see cref="Repairs.VirtualAgeProcess"/>.</summary>
    VirtualAgeProcess,
}

/// <summary>The form of a model of repair to fit.</summary>
/// <param name="Kind">Its family.</param>
public sealed record RepairForm(RepairModelKind Kind)
{
    /// <summary>For a renewal or geometric process, one of <see cref="LifetimeModels.Names"/>.</summary>
    public string Law { get; init; } = "weibull";

    /// <summary>For a geometric process, its sequence.</summary>
    public GapSequence Sequence { get; init; } = GapSequence.Power();

    /// <summary>For a virtual age process, what a repair acts on.</summary>
    public RepairReach Reach { get; init; }

    internal string Title => Kind switch
    {
        RepairModelKind.RenewalProcess => $"renewal process with {ModelTitle.Of(Law, [])} gaps",
        RepairModelKind.GeometricProcess => $"geometric process, b = {Sequence}",
        RepairModelKind.VirtualAgeProcess => new VirtualAgeProcess(1, 1, 0, Reach).Title,
        _ => new PowerLawProcess(1, 1).Title,
    };
}

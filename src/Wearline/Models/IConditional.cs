namespace Wearline.Models;

/// <summary>A model that may have covariates or stresses.</summary>
internal interface IConditional
{
    /// <summary>The stresses under which a new unit is taken to work; empty where the model assumes none.</summary>
    IReadOnlyList<Condition> Use => [];

    /// <summary>The same of any model.</summary>
    static IReadOnlyList<Condition> UseOf(object? model) => (model as IConditional)?.Use ?? [];

    /// <summary>The same model for a unit under these conditions. A name that the model lacks is an error.</summary>
    object Under(IReadOnlyList<Condition> conditions);
}

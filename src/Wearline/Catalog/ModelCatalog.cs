using Wearline.Degradation;
using Wearline.Repairs;
using Wearline.States;
using Wearline.Systems;

namespace Wearline.Models;

/// <summary>
/// Every model that an expression or a saved file can name. A family that builds its own models keeps its part of the list,
/// so each model stands in one line, and nothing below this folder calls back.
/// </summary>
internal static class ModelCatalog
{
    private static readonly ModelKind[] All =
    [
        .. WearModels.All,
        .. LifetimeLaws.All,

        new("grade-chain(states=[1, 2, 3], rate_1_2=0.1, rate_2_3=0.05)", GradeChain.Read),
        new("staged-damage(rate_1=0.001, rate_2=0.002, rate_3=0.0005)", StagedDamage.Read),
        new("competing-damage(wear_onset=1, wear_excess=2, wear_failure=0.5, crack_onset=0.3, crack_failure=0.8)", CompetingDamage.Read),
        new("step-chain(chances=[0.1, 0.2, 0.05])", StepChain.Read),

        new("component(failure_rate=0.01, repair_rate=0.5)", ComponentSpecs.ReadBinary),
        new("wearing-component(wear_rate=1, worn_failure_rate=0.8, repair_rate=0.4)", ComponentSpecs.ReadWearing),
        new("two-mode-component(failure_rate=1, first_share=0.3, first_repair_rate=2, second_repair_rate=1)", ComponentSpecs.ReadTwoModes),
        new("markov-component(rates=[[0, 1], [0.5, 0]], scores=[0, 1])", ComponentSpecs.ReadMarkov),
        new("redundant-system(n=10, k=4, part=component(failure_rate=1, repair_rate=0.5))",
            spec => RedundantSystem.Read(spec, Create)),

        .. RepairKinds.All,
    ];

    /// <summary>One valid expression for each model.</summary>
    public static IEnumerable<string> Examples => All.Select(kind => kind.Example);

    public static string ExampleOf(string name) => Named(name).Example;

    /// <summary>The model in words, such as "gamma process with a power trend and unit-to-unit variation".</summary>
    public static string TitleOf(ModelSpec spec) => Named(spec.Name).TitleOf(spec);

    public static object Create(ModelSpec spec) => Named(spec.Name).Create(spec);

    /// <summary>The model, which must be of a given type; <paramref name="kind"/> names that type in the error.</summary>
    public static T Create<T>(ModelSpec spec, string kind) =>
        Create(spec) is T model ? model : throw new InputException($"{spec.Name} is not {kind}, which is needed here.");

    private static ModelKind Named(string name) => Array.Find(All, kind => kind.Name == name)
        ?? throw new InputException($"There is no model '{name}'. Choose {Words.List(All.Select(kind => kind.Name), 60, "or")}.");
}

using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>What the jobs on a random environment share.</summary>
internal static class ModulatedModel
{
    public const string Kind = $"a {ModulatedGammaProcess.Name}";

    public static RegimeRow[] States(Fit<ModulatedGammaProcess> fit) =>
    [
        .. fit.Model.Environment.Names.Names.Select((name, state) => new RegimeRow(
            name,
            fit.Model.Pacing.IsLinear ? fit.Estimate(process => process.NetRates[state]) : null,
            fit.Estimate(process => 1 / process.Environment.Markov.Outflow[state]),
            fit.Estimate(process => process.Environment.LongRunShares[state], Domain.Probability))),
    ];

    /// <summary>The model's caveats, for an answer that itself shows the state in which a unit starts.</summary>
    public static Note[] Notes(Fit<ModulatedGammaProcess> fit) => [.. Caveats.Of(fit,
        null).Where(note => note.Code != NoteKind.EnvironmentState)];
}

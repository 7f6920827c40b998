namespace Wearline.States;

/// <summary>Moves laws through a chain under any pattern of covariates. It serves one thread.</summary>
/// <param name="model">The chain.</param>
/// <param name="patterns">The rows of covariates.</param>
/// <param name="frozen">States that are never left, whatever the chain says.</param>
internal sealed class GradeWalker(GradeChain model, IReadOnlyList<double[]> patterns, ulong frozen = 0)
{
    private readonly PanelKernel kernel = new(model.Form.Graph);
    private readonly double[] rates = new double[model.Form.Graph.Count];
    private int loaded = -1;

    /// <summary>The kernel with the rates of a pattern; -1 stands for a unit that cannot move, for which any rates will do.</summary>
    public PanelKernel At(int pattern)
    {
        if (pattern != loaded && pattern >= 0)
        {
            loaded = pattern;
            model.WriteRates(patterns[pattern], rates);
            for (int e = 0; e < rates.Length; e++)
            {
                rates[e] = StateNames.Holds(frozen, model.Form.Graph.From[e]) ? 0 : rates[e];
            }

            kernel.Series.SetRates(rates);
        }

        return kernel;
    }

    /// <summary>The law of a unit's state at its last record.</summary>
    public void WriteLastLaw(LastSeen unit, double[] law)
    {
        WriteFirstLaw(unit.Since.Length > 0 ? unit.Since[0].From : unit.States, law);
        foreach (PanelStep step in unit.Since)
        {
            At(step.Pattern).Forward(step, law);
        }
    }

    /// <summary>The law of the state of a unit that is first seen in this set.</summary>
    public void WriteFirstLaw(ulong set, double[] law)
    {
        StateNames.Indicate(set, law);
        for (int state = 0; model.StartWeights is { } weights && state < law.Length; state++)
        {
            law[state] *= weights[state];
        }

        Spans.Normalize(law);
    }
}

using Wearline.Models;
using Wearline.Systems;

namespace Wearline.Workflows;

/// <summary>The model of one part with the structure that it goes into, or a model that is a system already.</summary>
internal sealed record SystemInput(ModelInput Model)
{
    public StructureKind? Structure { get; init; }

    public int? N { get; init; }

    public double? K { get; init; }

    public Fit<RedundantSystem> Read(RunFiles files, double confidence)
    {
        Fit<IDescribed> fit = Model.Read(files, confidence);
        if (fit.Model is RedundantSystem && this == new SystemInput(Model))
        {
            return fit.Select(system => (RedundantSystem)system);
        }

        if (N is not int count || K is not double down)
        {
            throw new InputException(
                $"Give the number of parts with {OptionId.N}, and with {OptionId.K} how many of them down fail the system.");
        }

        var arrangement = new SystemStructure(Structure ?? StructureKind.KOutOfN, count, down);
        IDescribed whole = new RedundantSystem(arrangement, ComponentSpecs.Of(fit.Model));
        if (fit.Model is RedundantSystem && fit.Law.Dimension > 0)
        {
            throw new InputException(
                $"A fitted system cannot be a part of another. Drop {OptionId.N} and {OptionId.K}, or give its expression.");
        }

        return fit.Restated<IDescribed, RedundantSystem>(whole.Spec);
    }
}

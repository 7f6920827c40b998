using Wearline.Models;
using Wearline.Systems;

namespace Wearline.Cli;

/// <summary>A MODEL of one part with the structure that it goes into, or a MODEL that is a system already.</summary>
internal sealed class SystemOptionSet : IOptionSet
{
    private readonly ModelOptionSet model = new();
    private readonly Option<StructureKind?> structure = Opt.Choice<StructureKind>("--structure", "The arrangement (default k-out-of-n).");
    private readonly Option<int?> n = Opt.Whole("--n", "N", "The number of parts in all.");
    private readonly Option<double?> k =
        Opt.Number("--k", "K", "How many parts, or neighbours, DOWN fail the system; or the parts in each block or branch.");

    public IEnumerable<object> Symbols => [model.Symbols.First(), structure, n, k, .. model.Symbols.Skip(1)];

    public Fit<RedundantSystem> Read(Invocation call, double confidence)
    {
        Fit<object> fit = model.Read(call, confidence);
        if (fit.Model is RedundantSystem && !call.Has(n) && !call.Has(k) && !call.Has(structure))
        {
            return fit.Select(system => (RedundantSystem)system);
        }

        if (call.Get(n) is not int count || call.Get(k) is not double down)
        {
            throw new InputException("Give the number of parts with --n, and with --k how many of them down fail the system.");
        }

        var arrangement = new SystemStructure(call.Get(structure) ?? StructureKind.KOutOfN, count, down);
        IDescribed whole = new RedundantSystem(arrangement, ComponentSpecs.Of(fit.Model));
        return fit.Model is RedundantSystem && fit.Law.Dimension > 0
            ? throw new InputException("A fitted system cannot be a part of another. Drop --n and --k, or give its expression.")
            : fit.Restated<object, RedundantSystem>(whole.Spec);
    }
}

using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Turns a model into a life, and gives its figures with their intervals.</summary>
internal sealed class LifeWorkflow(LifeRequest request, RunFiles files)
{
    public IResult Run()
    {
        if (request.Level is not null && request.Age is null)
        {
            throw new InputException($"{OptionId.Level} needs {OptionId.Age}, the age at which it was read.");
        }

        double[] times = Checked.Times(request.At) ?? [];
        IReadOnlyList<double> shares = Checked.Shares(request.Quantiles);
        Fit<IDescribed> fit = request.Model.Read(files, request.Confidence);
        Threshold threshold = request.Threshold.Value;
        Work.Begin("working out the life");
        Fit<Lifetime> life = request.Age is double age
            ? WeightedModels.Of(fit, threshold).RemainingLife(age, request.Level)
            : WeightedModels.Of(fit, threshold).NewLife;
        Note[] caveats = [.. Caveats.Of(fit, threshold)];
        return new LifeResult(life, LifeSummary.Of(life, times, shares), request.Age, caveats);
    }
}

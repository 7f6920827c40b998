using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>A perturbed or Wiener process with its threshold.</summary>
internal sealed record PassagesInput(ModelInput Model, double? Threshold)
{
    public (Fit<Passages> Passages, Note[] Notes) Read(RunFiles files, double confidence)
    {
        Fit<WearProcess> fit = Model.Read<WearProcess>(files, "a wear process", confidence);
        double threshold = FailureLevel.Check(fit.Model, Threshold);
        return (fit.Select(process => new Passages(process, threshold)), [.. Caveats.Of(fit, threshold)]);
    }
}

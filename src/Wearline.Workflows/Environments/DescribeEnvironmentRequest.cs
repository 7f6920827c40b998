using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>The share of each state of an environment, and the moments of the wear in it.</summary>
internal sealed record DescribeEnvironmentRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public double[]? At { get; init; }

    public double? Theta { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<ModulatedGammaProcess> fit = Model.Read<ModulatedGammaProcess>(files, ModulatedModel.Kind, Confidence);
        if (Theta is not null && At is null)
        {
            throw new InputException($"{OptionId.Theta} needs {OptionId.At}.");
        }

        if (Out is not null && Model.Use.Count > 0)
        {
            throw new InputException($"{OptionId.Use} is not saved. Drop it, or {OptionId.Out}.");
        }

        files.Save(Out, fit);
        double[] ages = Checked.Times(At) ?? [];
        return new EnvironmentResult(fit)
        {
            States = ModulatedModel.States(fit),
            At = [.. ages.Select(age => Wear(fit, age))],
            Notes = ModulatedModel.Notes(fit),
        };
    }

    private WearPoint Wear(Fit<ModulatedGammaProcess> fit, double age) => new(
        age,
        fit.Estimate(process => process.WearMoments(age).Mean),
        fit.Estimate(process => process.WearMoments(age).Variance),
        Theta is double theta ? fit.Estimate(process => process.MomentGenerating(theta, age)) : null,
        fit.Model.Environment.Names.Names.Zip(fit.Model.StateProbabilities(age)).ToDictionary());
}

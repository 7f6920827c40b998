using Wearline.Lifetimes;
using Wearline.States;

namespace Wearline.Workflows;

/// <summary>Fit grades that move in whole steps, driven by covariates that change in time.</summary>
internal sealed record StepsRequest : IntervalRequest
{
    public required GradesInput Grades { get; init; }

    public StepOptions Form { get; init; } = new();

    public CovariateSearch? Select { get; init; }

    public bool AllowNegative { get; init; }

    public double[]? At { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        StepOptions options = Form with { AllowNegativeSlopes = AllowNegative, StateSets = Grades.Sets(), Blanks = Grades.Blanks };
        StepSelection selection = StepSelection.Of(Grades.Read(files, options.Covariates), options, Select ?? CovariateSearch.None);
        files.Save(Out, selection.Fit);
        Fit<StepChain> chain = selection.Fit.WithConfidence(Confidence);
        Fit<Lifetime> life = chain.Select(model => model.TimeToFailure);
        double[] times = Checked.Times(At) ?? ReliabilityPoint.UsualTimes(life.Model);
        var result = new StepFitResult(chain)
        {
            Trail = selection.Trail,
            MeanSteps = chain.Estimate(model => model.MeanSteps),
            At = ReliabilityPoint.Of(life, times),
        };
        if (chain.Model.Form.Effects.Length == 0)
        {
            return result;
        }

        return result with
        {
            FleetMeanSteps = selection.Fleet.WithConfidence(Confidence).Estimate(mixture => mixture.MeanSteps),
            FleetAt = ReliabilityPoint.Of(selection.FleetLife.WithConfidence(Confidence), times),
        };
    }
}

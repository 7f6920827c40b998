using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.States;

namespace Wearline.Tests.States;

public class StepChainTests
{
    private static readonly StepOptions Options = new() { Covariates = ["load", "starts"], TimedFailures = true };

    private static GradeHistories Valves => GradesFile.Load(Simulate.Example("valve-grades"), new() { Covariates = Options.Covariates });

    [Fact]
    public void Likelihood_ShortHistory_IsTheSumOverAllPaths()
    {
        double[] z = [0.3, -1, 2, 0.5, 0, 1];
        ulong[] seen = [1, 7, 3, 7, 6, 3, 4];
        double Paths(int t, int state)
        {
            double p = t == z.Length || state == 2 ? 0 : 1 / (1 + Math.Exp(state == 0 ? 1 - (0.7 * z[t]) : 0.5));
            return ((seen[t] >> state) & 1) == 0
                ? 0
                : t == z.Length ? 1 : ((1 - p) * Paths(t + 1, state)) + (p > 0 ? p * Paths(t + 1, state + 1) : 0);
        }

        var likelihood = new StepLikelihood([new StepHistory(seen, [.. z.Select(x => new[] { x })])], 2, [new Effect(0, 0)]);
        Near.Relative(Math.Log(Paths(0, 0)), likelihood.Evaluate([-1, -0.5, 0.7], new double[3]), 1e-13);
    }

    [Fact]
    public void Fit_ExactFailuresOfOneStage_IsGeometric()
    {
        GradeRecord[] records = [new("a", 4, "1"), new("b", 10, "1"), new("c", 6, "0")];
        Near.Relative(5, StepChain.Fit(GradeHistories.From(records), new() { TimedFailures = true, Step = 2 }).Model.MeanSteps, 1e-7);
    }

    [Theory]
    [InlineData(0.1, 30)]
    [InlineData(1e-5, 400_000)]
    public void Law_EqualChances_IsNegativeBinomial(double p, int step) => Near.Relative(
        (step - 1.0) * (step - 2) / 2 * Math.Pow(p, 3) * Math.Exp((step - 3) * Elementary.Log1p(-p)),
        new StepChain([p, p, p]).FailureProbabilityAt(step), 1e-9);

    [Theory]
    [InlineData("step-chain(chances=[0.3], step=2)")]
    [InlineData("step-chain(chances=[0.3, 1, 0.2], step=2)")]
    [InlineData("step-chain(states=[a,b,c], step=2, alpha_a=-2, alpha_b=-1, covariates=[x], beta_x_a=1, path=[[0],[3],[1]])")]
    public void TimeToFailure_IsExactAtWholeStepsAndConsistentBetween(string expression)
    {
        StepChain chain = Fit.Parse<StepChain>(expression);
        Lifetime life = chain.TimeToFailure;
        Near.Relative(chain.SurvivalAfter(7), life.Survival(14), 1e-13);
        Near.Relative(life.Integrals.Mean, life.Mean, 1e-9);
        Near.Relative(life.Cdf(9.3), life.Integrals.Over(life.Density, 0, 9.3), 1e-9);
    }

    [Fact]
    public void Under_AProfile_ChangesTheChanceFromItsStep()
    {
        StepChain chain = Fit.Parse<StepChain>("step-chain(states=[0,1], step=0.1, alpha_0=0, covariates=[x], beta_x_0=1)");
        Near.Relative(0.125 * 0.25 * 0.25, chain.Under(new Condition("x", [0, Math.Log(3)], [0.3])).SurvivalAfter(5), 1e-13);
    }

    [Fact]
    public void Search_Valves_FindsTheTrueEffectsAndExhaustiveIsNoWorse()
    {
        StepSelection stepwise = StepSelection.Of(Valves, Options);
        Assert.Equal(["load"], stepwise.Trail[^1].Covariates[0]);
        Assert.Equal(["starts"], stepwise.Trail[^1].Covariates[1]);
        Assert.True(StepSelection.Of(Valves, Options, CovariateSearch.Exhaustive).Fit.Aic <= stepwise.Fit.Aic + 1e-6);
    }

    [Fact]
    public void Fit_ASlopeOnItsBound_HasNoIntervalAndCountsInTheSavedAic()
    {
        using var tool = new Tool();
        Fit<StepChain> bounded = StepChain.Fit(Valves, Options);
        Fit<StepChain> free = StepChain.Fit(Valves, Options with { AllowNegativeSlopes = true });
        ModelFile.Save(bounded, tool.PathOf("m.json"));
        Assert.Contains(bounded.Notes, note => note.Code == "estimate-on-bound");
        Assert.True(bounded.Parameters.Count < free.Parameters.Count && bounded.LogLikelihood < free.LogLikelihood);
        Near.Relative(18 - (2 * bounded.LogLikelihood.Value), ModelFile.Load<StepChain>(tool.PathOf("m.json")).Aic.Value, 1e-14);
    }
}

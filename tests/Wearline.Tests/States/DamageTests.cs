using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;
using Wearline.States;

namespace Wearline.Tests.States;

public class DamageTests
{
    private static readonly StagedDamage Wear = new(1, 2, 0.5);
    private static readonly StagedDamage Crack = new(0.3, 0.8);

    private static IReadOnlyList<DamageRecord> Workshop => DamageFile.Load(Simulate.Example("workshop"));

    [Fact]
    public void TimeToFailure_Independent_IsTheProductOfTheMechanisms() => Near.Relative(
        Wear.TimeToFailure.Survival(3) * Crack.TimeToFailure.Survival(3),
        new CompetingDamage(Wear, Crack).TimeToFailure.Survival(3), 1e-13);

    [Fact]
    public void Fit_Independent_SplitsIntoTwoFits() => Near.Relative(
        StagedDamage.FitWear(Workshop).LogLikelihood.Value + StagedDamage.FitCrack(Workshop).LogLikelihood.Value,
        CompetingDamage.Fit(Workshop).LogLikelihood.Value,
        1e-11);

    [Fact]
    public void InspectedEvery_BothMechanisms_MatchesSimulation()
    {
        var random = new RandomStream(5);
        bool Lasts(int _) => Enumerable.Range(0, 5).Aggregate(new DamageRecord(0, 0, 0), (unit, _) =>
            unit.Wear == DamageLevel.Failed || unit.Crack == DamageLevel.Failed ? unit
            : Look(random, 4, 0.7, unit.Wear == DamageLevel.Tolerable && unit.Crack == DamageLevel.None ? 1 : 0)) is
        { Wear: not DamageLevel.Failed, Crack: not DamageLevel.Failed };
        Lifetime life = new CompetingDamage(Wear, Crack, 4).InspectedEvery(0.7).TimeToFailure;
        Near.Frequency(life.Survival(3.5), Enumerable.Range(0, 20_000).Count(Lasts), 20_000);
        Near.Relative(life.Integrals.Mean, life.Mean, 1e-9);
        Near.Relative(life.Integrals.PartialMean(5), life.PartialMean(5), 1e-9);
    }

    [Fact]
    public void IndependenceTest_IndependentMechanisms_RejectsAtItsLevel()
    {
        const int Runs = 120;
        IndependenceTest[] tests = [.. Enumerable.Range(0, Runs).Select(seed => new RandomStream(seed)).Select(
            random => IndependenceTest.Of(Enumerable.Range(0, 150).Select(_ => Look(random, 1, 0.5 + random.Next(4), 0))))];
        Near.Frequency(0.05, tests.Count(test => test.LikelihoodRatioPValue < 0.05), Runs);
    }

    [Fact]
    public void IndependenceTest_NoCrackAfterExcessiveWear_KeepsItsLikelihoodRatio()
    {
        IndependenceTest test = IndependenceTest.Of(Workshop.Where(record => record.Wear < DamageLevel.Excessive || record.Crack == 0));
        Assert.Equal((new Estimate(0), null), (test.Coupling, test.WaldPValue));
        Assert.True(test.LikelihoodRatioPValue < 1e-3);
    }

    [Fact]
    public void Fit_NoFailureByWear_PutsItsLastRateAtZeroAndSaysSo()
    {
        Fit<CompetingDamage> fit = CompetingDamage.Fit(Workshop.Where(record => record.Wear != DamageLevel.Failed));
        Assert.Equal(0, fit.Model.Wear.Rates[2]);
        Assert.StartsWith("wear_failure", fit.Notes.Single().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Fit_FailureTimesAlone_CannotOrderTheRates() => Assert.Contains(
        "rate_1, rate_2 and rate_3",
        Assert.Throws<NotEstimableException>(() => StagedDamage.FitWear(Workshop.Where(record => record.Wear == DamageLevel.Failed)))
            .Message,
        StringComparison.Ordinal);

    [Fact]
    public void IntrinsicWear_ATargetThatWasMaintained_IsRecovered()
    {
        var fit = new IntrinsicWear(new StagedDamage(1, 2, 3).InspectedEvery(1).TimeToFailure, [1.5, 1.2, 1.6], 1);
        Assert.True(fit.Distance < 1e-14);
        Assert.All(fit.Model.Rates, (rate, stage) => Near.Relative(stage + 1, rate, 1e-3));
    }

    private static DamageRecord Look(Random random, double coupling, double age, int wear)
    {
        (double time, int crack) = (0, 0);
        while (wear < 3 && crack < 3)
        {
            double wearing = random.NextExponential() / Wear.Rates[wear];
            double cracking = random.NextExponential() / (crack > 0 ? 0.8 : 0.3 * (wear == 2 ? coupling : 1));
            if ((time += Math.Min(wearing, cracking)) > age)
            {
                break;
            }

            (wear, crack) = wearing < cracking ? (wear + 1, crack) : (wear, Math.Max(2, crack + 1));
        }

        return new DamageRecord(Math.Min(time, age), (DamageLevel)wear, (DamageLevel)crack);
    }
}

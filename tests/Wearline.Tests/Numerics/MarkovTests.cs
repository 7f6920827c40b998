using Wearline.Numerics;

namespace Wearline.Tests;

public class MarkovTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(3)]
    [InlineData(150)]
    [InlineData(600)]
    public void Laws_EqualRates_ArePoissonToFullRelativeAccuracy(double time)
    {
        var chain = new Generator(6, Enumerable.Range(0, 5).Select(i => new Jump(i, i + 1, 1)));
        for (int j = 0; j < 5; j++)
        {
            double poisson = Math.Exp(GammaFunctions.LogPoissonTerm(j, time));
            Near.Relative(poisson, chain.LawAt(0, time)[j], 1e-11);
            Near.Relative(poisson, chain.Transition(time)[0][j], 1e-11);
        }
    }

    [Fact]
    public void Transition_VeryLongTime_IsTheStationaryLaw() =>
        Near.Relative(1e-9 / (1 + 1e-9), Generator.FromRows([[0, 1e-9], [1, 0]]).Transition(1e200)[0][1], 1e-13);

    // A cycle has complex eigenvalues, and the last two times go through the block exponential.
    [Theory]
    [InlineData(0.3)]
    [InlineData(60)]
    [InlineData(150)]
    [InlineData(3000)]
    public void Score_CyclicChain_MatchesTheExponentialAndItsDifferences(double time)
    {
        (int[] from, int[] to) = ([0, 1, 2, 2], [1, 2, 0, 3]);
        (double[] rates, double[] u, double[] w) = ([2, 2, 1.9, 0.01], [0.7, 0.3, 0, 0], [0, 1, 0.5, 0]);
        double Direct(int moved, double by) => Math.Log(
            new Generator(4, rates.Select((rate, e) => new Jump(from[e], to[e], rate + (e == moved ? by : 0)))).Transition(time)
                .Select((row, i) => u[i] * Spans.Dot(row, w)).Sum());
        var series = new UniformizedSeries(4, from, to);
        series.SetRates(rates);
        double[] slopes = new double[4];

        Near.Relative(2 * Direct(0, 0), series.Score(u, w, [time], [2], slopes), 1e-11);
        Assert.All(slopes, (slope, e) => Near.Relative((Direct(e, 1e-5) - Direct(e, -1e-5)) / 1e-5, slope, 1e-5));
        Near.Relative(2, Spans.Dot(u, series.StartSlope), 1e-12);
        Near.Relative(2, Spans.Dot(w, series.EndSlope), 1e-12);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-3)]
    public void Absorption_TableAndSquaring_AgreeFromTheFirstInstantToTheFarTail(double failureRate)
    {
        IEnumerable<Jump> Moves(int down) => [new(down, down + 1, (12 - down) * failureRate), new(down, Math.Max(0, down - 1), down)];
        var chain = new AbsorbingChain(new Generator(9, Enumerable.Range(0, 8).SelectMany(Moves)), 0, state => state == 8);
        var table = new UniformizedAbsorption(chain.Working, chain.Exits);
        double mean = chain.Accumulated([.. chain.Exits.Select(_ => 1.0)])[0];
        foreach (double time in new[] { 1e-3, 1, 40, 0.7 * mean, 30 * mean, 2000 * mean })
        {
            Near.Relative(chain.At(time).Tails.LogOdds, table.At(time).Tails.LogOdds, 1e-9);
            Near.Relative(chain.At(time).LogDensity, table.At(time).LogDensity, 1e-9);
        }

        Near.Relative(mean, chain.Over(100 * mean).PartialMean[0], 1e-10);
    }

    [Fact]
    public void FailureProbability_ChainWithATrap_IsTheGamblersRuin()
    {
        IEnumerable<Jump> walk = Enumerable.Range(1, 29).SelectMany(i => new Jump[] { new(i, i + 1, 1), new(i, i - 1, 3) });
        var chain = new AbsorbingChain(new Generator(31, walk), 1, state => state == 30);
        double ruin = 2 / (Math.Pow(3, 30) - 1);
        Near.Relative(ruin, chain.FailureProbability, 1e-12);
        Near.Relative(ruin, chain.At(1e7).Tails.Lower, 1e-9);
    }
}

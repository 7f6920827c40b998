using MathNet.Numerics.LinearAlgebra;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class MixedPathTests
{
    [Theory]
    [InlineData("pavement-roughness", 302.14249, 0.769798, 0.0546000, 0.65660, 0.055033, -0.6771, 0.121454)]
    [InlineData("disk-error-rate", 28.153497, 0.525013, 0.000229638, 0.22796, 0.000091338, 0.3071, 0.112653)]
    public void Fit_StraightLines_MatchesLme4(
        string set, double loglik, double start, double rate, double startSd, double rateSd, double correlation, double gaugeSd)
    {
        Node fit = Tool.Json("fit", Tool.Data($"paths/{set}.csv"), "--model", "mixed-path", "--trend", "linear");
        Near.Relative(loglik, fit["loglik"], 1e-7);
        (string, double)[] expected =
            [("start", start), ("rate", rate), ("start_sd", startSd), ("rate_sd", rateSd), ("correlation", correlation),
                ("gauge_sd", gaugeSd)];
        foreach ((string name, double value) in expected)
        {
            Near.Relative(value, fit["parameters"][name]["value"], 5e-4);
        }
    }

    [Fact]
    public void Fit_StraightLinesFromOneStart_NamesTheBound()
    {
        Readings readings = Fleets.Simulate("mixed-path(rate=1, rate_sd=0.2, gauge_sd=0.1)", 30, 6);
        Fit<WearProcess> fit = WearModels.Fit("mixed-path", readings, new ProcessOptions { Trend = Trend.Linear });
        Assert.True(fit.Parameters["rate"].Holds(1));
        Assert.True(fit.Parameters["rate_sd"].Holds(0.2));
        Assert.Contains(fit.Notes, note => note.Code == "estimate-on-bound");
    }

    // The filter and the closed forms, against one dense normal law of all the readings.
    [Fact]
    public void Likelihood_WithGroupsAndBends_IsThatOfTheWholeCovariance()
    {
        Readings plain = Fleets.Simulate("mixed-path(rate=1, start_sd=0.3, rate_sd=0.2, volatility=0.2, gauge_sd=0.1)", 8, 4);
        Dictionary<string, Lazy<string[]>> names = new()
        {
            ["plant"] = new(() => [.. Enumerable.Range(0, 8).Select(unit => $"{unit / 4}")]),
            ["line"] = new(() => [.. Enumerable.Range(0, 8).Select(unit => $"{unit % 2}")]),
        };
        Readings readings = plain.With(plain.Table with { Attributes = names, Groups = ["plant", "line"] });
        var setting = PathSetting.Of(readings, new Survey(readings), new ProcessOptions());
        var columns = new PathColumns(setting, bends: 3);
        PathTrack[] tracks = PathTrack.AllOf(readings, setting);
        var scatter = new PathScatter { Start = 0.05, Rate = 0.2, Correlation = 0.3, Volatility = 0.07, RateDrift = 0.1 };
        var parameters = new PathParameters
        {
            Scatter = scatter,
            GaugeSd = 0.02,
            OffsetSd = 0.1,
            RateSd = 2,
            BendSd = 0.3,
            SurveySd = 0.03,
            GroupSds = [new(0.04, 0.15), new(0.02, 0.1)],
        };

        (PathTrack Track, int Index)[] all = [.. tracks.SelectMany(track => track.Ages.Select((_, i) => (track, i)))];
        double[] Terms((PathTrack Track, int Index) reading)
        {
            double[] row = new double[columns.Width];
            columns.Fill(row, reading.Track.Ages[reading.Index], 0, reading.Track.Surveys[reading.Index]);
            return [.. row.Take(columns.Count).Select((term, k) => term * columns.PriorSd(k, parameters))];
        }

        double Covariance(int one, int other)
        {
            (PathTrack a, PathTrack b) = (all[one].Track, all[other].Track);
            (double s, double t) = (a.Ages[all[one].Index], b.Ages[all[other].Index]);
            (double early, double late) = (Math.Min(s, t), Math.Max(s, t));
            double sum = Terms(all[one]).Zip(Terms(all[other]), (x, y) => x * y).Sum() + (one == other ? 0.02 * 0.02 : 0);
            sum += parameters.GroupSds.Where((_, depth) => a.Groups[depth] == b.Groups[depth])
                .Sum(sd => (sd.Start * sd.Start) + (sd.Rate * sd.Rate * s * t));
            double own = (0.05 * 0.05) + (0.3 * 0.05 * 0.2 * (s + t)) + (0.2 * 0.2 * s * t) + (0.07 * 0.07 * early)
                + (0.1 * 0.1 * early * early * ((3 * late) - early) / 6);
            return ReferenceEquals(a, b) ? sum + own : sum;
        }

        Assert.Equal(4, setting.Surveys.Count);
        var factor = Matrix<double>.Build.Dense(all.Length, all.Length, Covariance).Cholesky();
        Vector<double> wear = Vector<double>.Build.Dense(all.Length, i => all[i].Track.Wear[all[i].Index]);
        double expected = (factor.DeterminantLn + wear.DotProduct(factor.Solve(wear))) / 2;
        Near.Relative(expected, new PathLikelihood(setting, tracks, columns).Solve(parameters).Loss, 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void Life_OfBrownianPaths_IsTheWienerProcesssFirstPassage(double volatility)
    {
        Lifetime exact = Fleets.Process($"wiener-process(drift=1, drift_sd=0.1, volatility={volatility})").TimeToReach(10);
        Lifetime path = Fleets.Process($"mixed-path(rate=1, rate_sd=0.1, volatility={volatility})").TimeToReach(10);
        foreach (double p in (double[])[0.01, 0.1, 0.5, 0.9])
        {
            Near.Relative(exact.Quantile(p), path.Quantile(p), 3e-3);
        }
    }

    [Theory]
    [InlineData("rate_sd=0.15, volatility=0.6, rate_drift=0.05, gauge_sd=0.3, tail_degrees=8")]
    [InlineData("pace_sd=0.4, volatility=0.1, gauge_sd=0.8, age_scale=8, exponent=1.3, saturation=-0.5")]
    [InlineData("start_sd=0.5, rate_sd=0.1, volatility=0.2, gauge_sd=0.2, wear_base=8, wear_power=0.2")]
    public void RemainingLife_IsTheFirstCrossingOfSimulatedPaths(string scatter)
    {
        const int Paths = 3000;
        WearProcess process = Fleets.Process($"mixed-path(rate=1, {scatter})");
        UnitOutlook unit = process.Outlook(Readings.From([new("a", 1, 1.3), new("a", 2, 1.9), new("a", 3, 3.4)]).Units[0]);
        Lifetime life = unit.TimeToReach(10);
        foreach (double p in (double[])[0.05, 0.5, 0.9])
        {
            double[] spans = Grid.Linear(0, life.Quantile(p), 300);
            double[] levels = new double[spans.Length];
            int crossed = Enumerable.Range(0, Paths).Count(path =>
            {
                unit.SamplePath(spans, levels, asRead: false, new RandomStream(1, path));
                return levels.Max() >= 10;
            });
            Near.Frequency(p, crossed, Paths);
        }
    }

    [Fact]
    public void Life_OfAnAverage_IsTheMixtureOfItsDraws()
    {
        string[] draws = [.. Enumerable.Range(1, 12).Select(k => $"gamma-process(shape_rate={k}, scale={(1 + (0.1 * k)) / k})")];
        Lifetime[] lives = Array.ConvertAll(draws, draw => Fleets.Process(draw).TimeToReach(10));
        Lifetime average = Fleets.Process($"average(draws=[{string.Join(", ", draws)}])").TimeToReach(10);
        foreach (double time in (double[])[2, 4, 6, 9, 13])
        {
            Near.Relative(lives.Average(life => life.Cdf(time)), average.Cdf(time), 5e-3);
        }

        Near.Relative(lives.Average(life => life.Mean), average.Mean, 5e-4);
    }

    [Theory]
    [InlineData("mixed-path(rate=1)", "all units wear alike")]
    [InlineData("mixed-path(rate=1, rate_sd=1, correlation=2)", "between -1 and 1")]
    [InlineData("average(draws=[weibull(shape=2, scale=1)])", "single wear processes")]
    [InlineData(
        "average(draws=[wiener-process(drift=1, volatility=1), wiener-process(drift=1, volatility=1, direction=down)])", "direction")]
    public void Expression_ThatIsNoModel_IsRefused(string expression, string expected) =>
        Assert.Contains(expected, Tool.Refused(2, "life", expression, "--threshold", "10"));
}

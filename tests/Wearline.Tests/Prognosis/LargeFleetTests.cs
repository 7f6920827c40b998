using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Tests.Prognosis;

/// <summary>The shortcuts for large fleets against the plain computations.</summary>
public class LargeFleetTests
{
    [Theory]
    [InlineData("gamma-process(shape_rate=2, scale=0.3, exponent=1.2)", 10)]
    [InlineData("gamma-process(shape_rate=5, scale=0.2, rate_cv=0.3, start=20, direction=down)", 10)]
    [InlineData("gamma-process(shape_rate=2, scale=0.5, knots=[4, 7], slope_2=0.3, slope_3=2)", 10)]
    [InlineData("wiener-process(drift=1, volatility=0.4, drift_sd=0.2)", 10)]
    [InlineData("inverse-gaussian-process(drift=0.3, shape=2, start=2, level_power=0)", 8)]
    public void Forecast_FromTheSurface_MatchesTheDirectOne(string expression, double threshold)
    {
        WearProcess process = Fleets.Process(expression);
        Readings whole = process.Simulate(300, [1, 2, 3.5, 5, 6, 8], seed: 2);
        Readings readings = whole.Of(whole.Units.Select((unit, i) => unit.First(1 + (i % 7))));
        Fleet fleet = Fleet.Prepare(readings, threshold);
        UnitForecast[] direct = new Forecaster(Fit.Known(process), threshold, 3, fleetSize: 1).Forecast(fleet);
        UnitForecast[] patched = new Forecaster(Fit.Known(process), threshold, 3, fleetSize: 1e6).Forecast(fleet);
        Assert.NotEqual(direct, patched);
        foreach ((UnitForecast expected, UnitForecast actual) in direct.Zip(patched))
        {
            Assert.Equal(expected.Status, actual.Status);
            Near.Relative(expected.FailureProbability, actual.FailureProbability, 1e-8);
            Near.Relative(expected.RemainingP05, actual.RemainingP05, 1e-9);
            Near.Relative(expected.RemainingP95, actual.RemainingP95, 1e-9);
        }
    }

    [Theory]
    [InlineData("gamma-process", Trend.Power, false)]
    [InlineData("gamma-process", Trend.Linear, false)]
    [InlineData("gamma-process", Trend.Power, true)]
    [InlineData("wiener-process", Trend.Linear, true)]
    public void Fit_LargeFleet_IsTheMaximumOfTheWholeLikelihood(string model, Trend trend, bool randomEffect)
    {
        Readings readings = Fleets.Simulate("gamma-process(shape_rate=1.5, scale=0.3, exponent=1.2, rate_cv=0.2)", 17_000, 5);
        Fit<WearProcess> fit = WearModels.Fit(model, readings, new ProcessOptions { Trend = trend, RandomEffect = randomEffect });
        Coordinates coordinates = fit.Law.Coordinates;
        Func<double[],
        double> loss = MaximumLikelihood.Loss(coordinates, spec => Fit.Parse<ClockProcess>($"{spec}").LogLikelihood(readings));
        (ParameterLaw law, double peak) = MaximumLikelihood.Conclude(coordinates, loss, fit.Law.Center, double.PositiveInfinity);
        Near.Relative(peak, fit.LogLikelihood.Value, 1e-9);
        for (int i = 0; i < law.Dimension; i++)
        {
            Assert.Equal(law.Center[i], fit.Law.Center[i], 1e-2 * law.Factor[i][i]);
            Near.Relative(law.Factor[i][i], fit.Law.Factor[i][i], 1e-2);
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.06, true)]
    public void Fit_SpreadThatASampleCannotShow_IsDecidedByTheWholeFleet(double spread, bool differ)
    {
        Readings readings = Fleets.Simulate($"gamma-process(shape_rate=1.5, scale=0.3, rate_cv={spread})", 60_000, 5);
        Fit<WearProcess> fit = WearModels.Fit("gamma-process", readings, new ProcessOptions { RandomEffect = true });
        Assert.Equal(differ, fit.Parameters.TryGetValue("rate_cv", out Estimate found) && found.Holds(spread));
        Assert.Equal(!differ, fit.Notes.Any(note => note.Code == "units-alike"));
        Near.Relative(((ClockProcess)fit.Model).LogLikelihood(readings), fit.LogLikelihood.Value, 1e-9);
    }

    [Fact]
    public void GammaStepSums_BothWidths_MatchTheScalarDensity()
    {
        double[] wears = [0.3, 2.5, 1e-4, 40, 0, 0, 0, 0];
        static double[] Times() => [0, 0.01, 0.5, 0.5001, 9, .. new double[11]];
        double Exact(double rate) => Enumerable.Range(0, 4)
            .Sum(i => GammaFunctions.LogDensity(rate * (Math.Pow(Times()[i + 1], 1.3) - Math.Pow(Times()[i], 1.3)), wears[i]));
        foreach (LaneWidth width in new[] { LaneWidth.Narrow, LaneWidth.Wide })
        {
            GammaStepSums sums = GammaStepSums.Of(Times(), wears, new double[16], 2, 1.3, width);
            Near.Relative(Exact(2), sums.Value, 1e-11);
            Assert.Equal(Exact(2 * Math.Exp(1e-3)), sums.At(1e-3, 0, 0), 1e-7);
        }
    }
}

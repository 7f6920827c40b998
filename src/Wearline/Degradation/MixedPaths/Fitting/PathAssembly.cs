namespace Wearline.Degradation;

/// <summary>Puts a mixed path together from what a fit found, in the readings' own units.</summary>
internal sealed class PathAssembly(PathSetting setting, PathColumns columns)
{
    /// <summary>Readings of the clock beyond the data, at which the fleet's rate may have changed again.</summary>
    private static readonly double[] LaterKnots = [1, 1.15, 1.35, 1.6, 2, 2.6, 3.5, 5, 8];

    /// <summary>
    /// Beyond the data a fleet's rate wanders by at least this share of itself, over as long again: a knee gives no warning.
    /// </summary>
    private const double UnseenBend = 0.15;

    /// <summary>The share of the bending within the data that goes on beyond. Much of it was running-in, which is over.</summary>
    private const double LastingBend = 0.7;

    /// <summary>
    /// The most that the log of its rate wanders over as long again, even where the data bend sharply or show little wear.
    /// </summary>
    private const double MostBend = 0.5;

    /// <summary>
    /// Draws whose normal score is above the first get an upturn, of the second times the excess and times the bend seen.
    /// </summary>
    private const double UpturnFrom = 0.5;
    private const double UpturnSize = 2;

    /// <param name="parameters">The parameters outside the mean.</param>
    /// <param name="terms">Those in it.</param>
    /// <param name="ageScale">The age at which the clock reads 1.</param>
    /// <param name="score">Normal scores for the fleet's curve beyond the data.</param>
    public MixedPathProcess Build(PathParameters parameters, PathTerms terms, double ageScale, Func<double> score)
    {
        (WearWarp warp, double range) = setting.Warped(parameters.WearPower);
        double wear = range * setting.Range;
        double[] fleet = terms.Fleet;
        List<double> rates = [fleet[PathColumns.Rate]];
        for (int k = 0; k < columns.Bends; k++)
        {
            rates.Add(rates[^1] + fleet[PathColumns.FirstBend + k]);
        }

        GroupOffset Scaled(GroupOffset offset) => new(offset.Start * wear, offset.Rate * wear / ageScale);
        return new MixedPathProcess(setting.Levels)
        {
            Clock = new PathClock(ageScale, parameters.Exponent, parameters.Saturation),
            Curve = new FleetCurve(
                fleet[PathColumns.Start] * wear,
                rates[0] * wear / ageScale,
                [.. Enumerable.Range(1, columns.Bends).Select(k => k * ageScale / columns.Bends)],
                [.. rates.Skip(1).Select(rate => rate * wear / ageScale)]),
            Later = Later(parameters.BendSd / Math.Abs(rates[^1]), ageScale, score),
            Upturn = Upturn(parameters, fleet[PathColumns.Start], rates, score()) * wear / ageScale,
            Scatter = parameters.Scatter.Scaled(wear, ageScale),
            Errors = new PathGauge
            {
                Sd = parameters.GaugeSd * wear,
                Growth = parameters.GaugeGrowth * wear / ageScale,
                Resolution = setting.Resolution,
                SurveySd = parameters.SurveySd * wear,
                Surveys = setting.Surveys,
                SurveyBiases = [.. fleet.Skip(columns.FirstSurvey).Select(bias => bias * wear)],
                Year = setting.Year,
                SeasonSine = setting.Year > 0 ? fleet[columns.FirstSeason] * wear : 0,
                SeasonCosine = setting.Year > 0 ? fleet[columns.FirstSeason + 1] * wear : 0,
            },
            Warp = warp with { Base = warp.Base * setting.Range },
            Stress = setting.StressWith(parameters.StressEffects),
            Groups = [.. setting.GroupColumns.Select((column, depth) => new GroupEffects(
                column, Scaled(parameters.GroupSds[depth]), terms.Groups[depth].ToDictionary(one => one.Key, one => Scaled(one.Value))))],
            StartIsNominal = setting.StartIsNominal,
        };
    }

    // A curve that has bent may bend again, and the way that matters is up: running-in ends, wear-out begins, a crack runs away.
    // The further the last rate lies from the mean rate, the more it may rise. A straight fleet gets none of this.
    private double Upturn(PathParameters parameters, double start, List<double> rates, double score)
    {
        (WearWarp warp, double range) = setting.Warped(parameters.WearPower);
        double gained = rates.Count == 1 ? rates[0] : rates.Zip(rates.Skip(1), (one, next) => (one + next) / 2).Average();
        double end = warp.WearAt((start + gained) * range);
        double mean = (end - warp.WearAt(start * range)) * warp.Slope(end) / range;
        double last = rates[^1] * new PathClock(1, parameters.Exponent, parameters.Saturation).At(1).LogSlope;
        return UpturnSize * Math.Abs(last - mean) * Math.Max(score - UpturnFrom, 0);
    }

    // The log of the pace is a random walk, so wear may slow down but does not turn back, in any group or unit.
    private FleetCurve Later(double seenBend, double ageScale, Func<double> score)
    {
        if (columns.Bends == 0)
        {
            return new FleetCurve(0, 1, [], []);
        }

        double wander = Math.Min(double.Hypot(LastingBend * seenBend, UnseenBend), MostBend);
        double[] paces = new double[LaterKnots.Length];
        paces[0] = 1;
        for (int k = 1; k < paces.Length; k++)
        {
            paces[k] = paces[k - 1] * Math.Exp(wander * Math.Sqrt(LaterKnots[k] - LaterKnots[k - 1]) * score());
        }

        return new FleetCurve(0, 1, Array.ConvertAll(LaterKnots, knot => knot * ageScale), paces);
    }
}

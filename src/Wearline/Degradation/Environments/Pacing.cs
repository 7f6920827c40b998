namespace Wearline.Degradation;

/// <summary>Where a unit is on its two clocks.</summary>
internal readonly record struct Moment(double Age, double Exposure);

/// <summary>How time in each state of an environment turns into the shape of the wear.</summary>
internal sealed class Pacing
{
    private readonly double[] paces;

    public Pacing(double[] shapeRates, Clock trend, RegimeClock kind)
    {
        if (double.IsFinite(trend.Remaining(0)))
        {
            throw new InputException($"{ModulatedGammaProcess.Name} cannot take a trend that levels off. Give it another.");
        }

        (Trend, Kind) = (trend, kind);
        Reference = IsLinear ? 1 : Require.Positive(shapeRates[0], "With a trend, the shape rate of the first state");
        paces = Array.ConvertAll(shapeRates, rate => rate / Reference);
    }

    public Clock Trend { get; }

    public RegimeClock Kind { get; }

    public bool IsLinear => Trend is PowerClock { Exponent: 1 };

    /// <summary>The shape rate of a state in which exposure passes as time does.</summary>
    public double Reference { get; }

    public double Pace(int state) => paces[state];

    public Moment After(Moment from, int state, double span) => new(from.Age + span, from.Exposure + (paces[state] * span));

    /// <summary>The shape gained over a span in one state.</summary>
    public double Gain(Moment from, int state, double span) =>
        paces[state] == 0 ? 0 : Reference * Trend.Increment(Reading(from, state), paces[state] * span);

    /// <summary>The span in one state over which a shape is gained.</summary>
    public double Span(Moment from, int state, double shape) =>
        paces[state] == 0 ? double.PositiveInfinity : Trend.Span(Reading(from, state), shape / Reference) / paces[state];

    /// <summary>The shape rate at a moment.</summary>
    public double Rate(Moment at, int state) => paces[state] == 0 ? 0 : Reference * paces[state] * Trend.Rate(Reading(at, state));

    /// <summary>The clock of a unit that stays in a state whose pace is above 0.</summary>
    public Clock ClockIn(int state) => new ExposedClock(Trend, new PiecewiseClock([], [paces[state]]));

    private double Reading(Moment at, int state) => Kind == RegimeClock.Calendar ? paces[state] * at.Age : at.Exposure;
}

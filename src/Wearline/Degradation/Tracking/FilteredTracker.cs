namespace Wearline.Degradation;

/// <summary>
/// Follows readings that carry gauge error. The state is the true level x and the true wear w since the first reading, taken as
/// jointly normal; each step is integrated against that and the moments are matched again (an assumed-density filter).
/// For a Wiener process, with or without a random drift, this is the Kalman filter, and exact.
/// </summary>
internal sealed class FilteredTracker : UnitTracker
{
    private double x;
    private double w;
    private double pxx;
    private double pxw;
    private double pww;
    private double clock;

    public FilteredTracker(ClockProcess process, UnitReadings unit, bool underOwnConditions)
        : base(process, unit, underOwnConditions) => (x, pxx) = (WearAt(0), StartsExactly ? 0 : Noise(0));

    private protected override UnitState State
    {
        get
        {
            if (!(pxx > 0))
            {
                return new ExactState(x, Prior.After(clock, w, pww));
            }

            double slope = pxw / pxx;
            double unexplained = Math.Max(0, pww - (slope * pxw));
            return new NormalState(x, Math.Sqrt(pxx), level => Prior.After(clock, w + (slope * (level - x)), unexplained));
        }
    }

    private protected override double Absorb(int index, double advance, bool score)
    {
        (StepLaw? step, double gxx, double gxw, double gww) = Predict(advance);
        double seen = WearAt(index) - x;
        double total = gxx + Noise(index);
        clock += advance;
        if (Unit.IsBelowLimit(index))
        {
            return AbsorbLimit(seen, step?.Mean ?? 0, step?.Variance ?? 0, Noise(index), gxx, gxw, gww);
        }

        Blurred given = step?.Through(seen, total) ?? new Blurred(Gaussian.LogDensity(seen, total), 0, 0);
        (double kx, double kw) = total > 0 ? (gxx / total, gxw / total) : (0, 0);
        x += (kx * seen) + ((1 - kx) * given.Mean);
        w += (kw * seen) + ((1 - kw) * given.Mean);
        pxx = (1 - kx) * (gxx + ((1 - kx) * given.Variance));
        pxw = (1 - kx) * (gxw + ((1 - kw) * given.Variance));
        pww = gww - (kw * gxw) + ((1 - kw) * (1 - kw) * given.Variance);
        return given.LogDensity + LogJacobian(index);
    }

    private protected override double Residual(int index, double advance)
    {
        (StepLaw? step, double gxx, _, _) = Predict(advance);
        double seen = WearAt(index) - x;
        return step is null ? seen / Math.Sqrt(gxx + Noise(index)) : Score(step, seen, gxx + Noise(index));
    }

    // Doubt about the wear so far is doubt about the unit's rate, and so grows over the step by the gain.
    private (StepLaw? Step, double Xx, double Xw, double Ww) Predict(double advance)
    {
        UnitLaw law = Prior.After(clock, w);
        double k = law.Gain(advance);
        StepLaw? step = advance > 0 ? law.Step(advance) : null;
        double xx = pxx + (k * ((2 * pxw) + (k * pww)));
        double xw = (1 + k) * (pxw + (k * pww));
        double ww = (1 + k) * (1 + k) * pww;
        return (step, xx, xw, ww);
    }

    // The step is taken as normal here, and the reading as a truncation of it.
    private double AbsorbLimit(double seen, double mean, double variance, double noise, double gxx, double gxw, double gww)
    {
        (gxx, gxw, gww) = (gxx + variance, gxw + variance, gww + variance);
        double side = Process.Direction == Direction.Up ? 1 : -1;
        double sd = Math.Sqrt(gxx + noise);
        double z = side * (seen - mean) / sd;
        double logChance = Gaussian.Tails(z).LogLower;
        double pull = Math.Exp(Gaussian.LogDensity(z) - logChance);
        double shrink = Math.Clamp(pull * (pull + z), 0, 1) / (sd * sd);
        x += mean - (side * pull * gxx / sd);
        w += mean - (side * pull * gxw / sd);
        (pxx, pxw, pww) = (gxx - (shrink * gxx * gxx), gxw - (shrink * gxx * gxw), gww - (shrink * gxw * gxw));
        return logChance;
    }

    private double Noise(int index) => Process.Gauge.VarianceAt(Process.Levels, Unit.Values[index]);
}

using MathNet.Numerics.Statistics;

namespace Wearline.States;

/// <summary>Tests whether the rates between grades rise with time, and fits their growth, by profiling over it.</summary>
internal sealed class GradeAgeing
{
    /// <summary>The step of the differences, as the log of a rate over one standard deviation of the records' times.</summary>
    private const double Step = 0.05;

    /// <summary>The search ends where rates grow by a factor of e^3 over that span.</summary>
    private const double Farthest = 3;

    /// <summary>One-sided. A missed rise understates failures, so this is less strict than the checks of wear.</summary>
    private const double Level = 0.025;

    /// <summary>The test costs two more fits, so it samples about this many units, enough to show a rise that matters.</summary>
    private const int MostUnits = 3000;

    private readonly GradeHistories data;
    private readonly GradeOptions options;
    private readonly double reference;
    private readonly double spread;

    private GradeAgeing(GradeHistories data, GradeOptions options) =>
        (this.data, this.options, reference, spread) =
            (data, options, data.Columns.Times.Mean(), data.Columns.Times.PopulationStandardDeviation());

    /// <summary>The chain that the options ask for, and the histories as it reads them.</summary>
    public static (Fit<GradeChain> Fit, Panel Panel) Fit(GradeHistories data, GradeOptions options)
    {
        var fitter = new GradeFitter(data, options);
        Fit<GradeChain> steady = fitter.Fit();
        if (options.Ageing)
        {
            return new GradeAgeing(data, options).WithGrowth();
        }

        bool isLarge = data.Units.Count > MostUnits;
        Note? rise = new GradeAgeing(isLarge ? data.EveryNth(data.Units.Count / MostUnits) : data, options).Rise(isLarge ? null : steady);
        return (rise is null ? steady : steady.WithNotes([rise]), fitter.Panel);
    }

    private GradeFitter Fitter(double scaled) => new(data, options, new GradeClock(scaled / spread, reference));

    private double Profile(double scaled)
    {
        try
        {
            return Fitter(scaled).Fit().LogLikelihood ?? double.NaN;
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return double.NaN;
        }
    }

    // A score test: the slope of the profile at no growth, over the root of its curvature.
    private Note? Rise(Fit<GradeChain>? steady)
    {
        (double down, double middle, double up) = (Profile(-Step), steady?.LogLikelihood ?? Profile(0), Profile(Step));
        double bend = (2 * middle) - up - down;
        double score = (up - down) / 2 / Math.Sqrt(bend);
        double p = bend > 1e-6 ? Gaussian.Cdf(-score) : 1;
        return p >= Level ? null : new Note(
            NoteKind.RatesRise,
            $"The rates rise with time (p = {Words.Number(p, 2)}), but this model holds them constant, so it forecasts too few failures "
            + $"and its intervals are too narrow. Fit with {OptionId.Ageing}.");
    }

    private (Fit<GradeChain> Fit, Panel Panel) WithGrowth()
    {
        LineMinimum best = LineSearch.Refine(scaled => -Profile(scaled), -Farthest, Farthest, tolerance: 1e-5);
        double bend = (-2 * best.Value) - Profile(best.Point - Step) - Profile(best.Point + Step);
        if (!(bend > 1e-6) || Math.Abs(best.Point) > Farthest - Step)
        {
            throw new NotEstimableException(
                $"The records cannot determine how the rates grow: that needs intervals at different times. Drop {OptionId.Ageing}.");
        }

        GradeFitter fitter = Fitter(best.Point);
        Fit<GradeChain> inner = fitter.Fit();
        double growth = best.Point / spread;
        GradeForm form = inner.Model.Form with { ReferenceTime = reference, IsOnCalendar = data.Columns.IsCalendar };
        Parameter[] parameters = [.. inner.Law.Coordinates.Parameters, new(GradeForm.GrowthName, Domain.Real, 1 / spread)];
        var coordinates = new Coordinates(form.Spec([.. Values(inner), growth]), parameters);

        // The other estimates move with the growth, which adds its doubt to theirs.
        double[] moves = [.. Values(Fitter(best.Point + Step).Fit()).Zip(Values(Fitter(best.Point - Step).Fit()), (a, b) => (a - b) / 2)];
        double[] shift = [.. moves.Append(Step / spread).Select(move => move / Math.Sqrt(bend))];
        double[][] own = inner.Law.NamedCovariance();
        double[][] covariance =
            [.. shift.Select((a, i) => shift.Select((b, j) => (a * b) + (Math.Max(i, j) < own.Length ? own[i][j] : 0)).ToArray())];
        var note = new Note(
            NoteKind.RatesGrow,
            $"All rates change by a factor of {Words.Number(Math.Exp(growth))} in each unit of time, and are taken to go on so. The rates, "
            + $"stays and chances shown are those at {data.Columns.TimeLabel} {Words.Number(reference, 6)}.");
        var fit = new Fit<GradeChain>(
            ParameterLaw.FromNamedCovariance(coordinates, covariance, inner.Law.DegreesOfFreedom), inner.Build, inner.Evidence);
        return (fit.WithNotes([note]), fitter.Panel);
    }

    private static double[] Values(Fit<GradeChain> fit) => fit.Law.Coordinates.ValuesAt(fit.Law.Center);
}

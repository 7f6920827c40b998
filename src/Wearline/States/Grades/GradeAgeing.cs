using MathNet.Numerics.Statistics;

namespace Wearline.States;

/// <summary>Tests whether the rates between grades rise, with time or with the stay in a grade, and fits such a rise.</summary>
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

    /// <summary>Without a rise, the chance of gaining this much log-likelihood by two stages is far under e^-3, or 5 %.</summary>
    private const double StageGain = 3;

    private static readonly int[] StageCounts = [2, 3, 4, 6, 8];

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
            return new GradeAgeing(data, options).Best(steady);
        }

        bool isLarge = data.Units.Count > MostUnits;
        var test = new GradeAgeing(isLarge ? data.EveryNth(data.Units.Count / MostUnits) : data, options);
        double peak = isLarge ? test.Profile(0) : steady.LogLikelihood ?? double.NaN;
        Note? rise = test.RiseWithStay(steady.Model, peak) ?? test.RiseWithTime(peak);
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

    // The mean stays are kept, so this takes no search, and understates the gain.
    private Note? RiseWithStay(GradeChain steady, double peak)
    {
        double? gain = StageFitter.Of(steady, 2, data, options)?.LogLikelihood(steady.Rates) - peak;
        return !(gain > StageGain) ? null : new Note(
            NoteKind.RatesRise,
            "The rates rise with age: units leave a grade sooner the longer they have been in it (the log-likelihood gains "
            + $"{Words.Number(gain.Value, 2)}). This model holds them constant, so it may forecast far too few "
            + $"failures. Fit with {OptionId.Ageing}.");
    }

    private (Fit<GradeChain> Fit, Panel Panel) Best(Fit<GradeChain> steady)
    {
        List<Func<(Fit<GradeChain> Fit, Panel Panel)>> forms = [WithGrowth];
        IEnumerable<StageFitter?> staged = StageCounts.Select(count => StageFitter.Of(steady.Model, count, data, options));
        foreach (StageFitter fitter in staged.OfType<StageFitter>())
        {
            forms.Add(() => fitter.Fit(steady));
        }

        List<(Fit<GradeChain> Fit, Panel Panel)> fits = [];
        string? reason = null;
        foreach (Func<(Fit<GradeChain> Fit, Panel Panel)> form in forms)
        {
            try
            {
                fits.Add(form());
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException)
            {
                reason ??= error.Message;
            }
        }

        return fits.Count > 0 ? fits.MinBy(one => one.Fit.Aic) : throw new NotEstimableException(reason ?? "");
    }

    // A score test: the slope of the profile at no growth, over the root of its curvature.
    private Note? RiseWithTime(double middle)
    {
        (double down, double up) = (Profile(-Step), Profile(Step));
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

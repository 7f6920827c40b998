using Wearline.Prognosis;

namespace Wearline.States;

/// <summary>One unit's chance of reaching a failed grade by the end of the horizon.</summary>
/// <param name="Unit">Its name.</param>
/// <param name="Time">The time of its last grade.</param>
/// <param name="State">That grade.</param>
/// <param name="FailureProbability">1 for a unit that was last seen failed.</param>
/// <param name="Status">Failed if it was last seen so, else ok.</param>
public sealed record GradeRisk(string Unit, double Time, string State, Estimate FailureProbability, UnitStatus Status);

/// <summary>A fleet at one time.</summary>
/// <param name="Time">The time since the start of the forecast.</param>
/// <param name="Counts">The expected number of units in each grade.</param>
/// <param name="Failed">The expected number in the failed grades.</param>
/// <param name="FewestFailed">The lower end of a range for the actual number in them, which also allows for chance.</param>
/// <param name="MostFailed">The upper end of that range.</param>
public sealed record GradeCensus(
    double Time, IReadOnlyDictionary<string, Estimate> Counts, Estimate Failed, int FewestFailed, int MostFailed);

/// <summary>What a <see cref="GradeChain"/> expects of a fleet, from each unit's last grade. Covariates keep their last values.</summary>
public sealed class GradeForecast
{
    private const int Periods = 5;

    private readonly Panel panel;
    private readonly GradeForm form;
    private readonly GradeChain grades;
    private readonly Cohort[] cohorts;

    internal GradeForecast(Fit<GradeChain> fit, Panel panel, double? horizon, double? asOf)
    {
        // Where grades are passed in stages, the forecast walks those, and reports them by grade.
        grades = fit.Model;
        fit = grades.Stages is null ? fit : fit.Select(model => model.Hidden);
        (this.panel, form, AsOf) = (panel, fit.Model.Form, asOf);
        double usual = panel.MedianGap() is var gap and > 0 ? gap : fit.Evidence.Context["gap"] as double? ?? double.NaN;
        Horizon = Require.Positive(
            horizon ?? (usual > 0 ? usual : throw new InputException(
                $"Say how far to look ahead, with {OptionId.Horizon}.")), "The horizon");
        if (panel.Units.Count == 0)
        {
            throw new NotEstimableException("No unit has a grade, so there is nothing to forecast from.");
        }

        (cohorts, int[] cohortOf) = Group();
        Estimate[] shares = fit.EstimateShares(model => [.. RiskPairs(model), .. CensusPairs(model, new double[Periods + 1])]);
        Units = [.. panel.Units.Select((unit, i) => new GradeRisk(
            unit.Unit, unit.Time, grades.Form.States.Show(grades.Stages?.Collapse(unit.States) ?? unit.States),
            shares[cohortOf[i]],
            HasFailed(unit) ? UnitStatus.Failed : UnitStatus.Ok))];
        int working = panel.Units.Count(unit => !HasFailed(unit));
        ExpectedFailures = working == 0 ? new Estimate(0) : shares[cohorts.Length].Times(working);
        Census = CensusFrom(fit, shares[(cohorts.Length + 1)..]);
    }

    /// <summary>How far the forecast looks ahead.</summary>
    public double Horizon { get; }

    /// <summary>The time from which the horizon counts; null where it counts from each unit's own last grade.</summary>
    public double? AsOf { get; }

    /// <summary>The number of units, last seen working, that are expected to have failed by the end of the horizon.</summary>
    public Estimate ExpectedFailures { get; }

    /// <summary>The fleet at even steps, from the start of the forecast to the end of the horizon.</summary>
    public IReadOnlyList<GradeCensus> Census { get; }

    /// <summary>Each unit that has a grade, in the order of the records.</summary>
    public IReadOnlyList<GradeRisk> Units { get; }

    /// <summary>What was assumed or left out in the records.</summary>
    public IReadOnlyList<Note> Notes { get; private set; } = [];

    /// <summary>Forecasts a fleet.</summary>
    /// <param name="fit">The model.</param>
    /// <param name="histories">The fleet's grades. Upgrades in them are taken as repairs.</param>
    /// <param name="horizon">By default the median time between inspections.</param>
    /// <param name="asOf">A time on the records' clock, such as this year, from which the horizon counts for every unit.</param>
    /// <param name="options">Only its sets of states and its rule for blanks are used.</param>
    public static GradeForecast Of(
        Fit<GradeChain> fit, GradeHistories histories, double? horizon = null, double? asOf = null, GradeOptions? options = null)
    {
        GradeForm form = fit.Model.Form;
        if (double.IsFinite(form.Period))
        {
            throw new InputException("A fleet forecast cannot use a model with periodic renewal. Give the model as it was fitted.");
        }

        var reading = new GradeOptions { StateSets = options?.StateSets, Blanks = options?.Blanks ?? default, Upgrades = Upgrades.Restart };
        Panel panel = Panel.For(fit.Model, histories, reading);
        return new GradeForecast(fit, panel, horizon, asOf) { Notes = [.. histories.Notes, .. panel.BlankNotes()] };
    }

    // Once every rate has acted this many times over, nothing changes any more, and a longer span would only take time.
    private static double OnClock(GradeChain model, double from, double span) => model.Form.ReferenceTime is null
        ? span
        : Math.Min(model.Clock.Increment(from, span), 1e4 / model.Rates.Where(rate => rate > 0).DefaultIfEmpty(1).Min());

    private bool HasFailed(LastSeen unit) => (unit.States & ~form.Failed) == 0;

    private (Cohort[] Cohorts, int[] OfUnit) Group()
    {
        OrderedDictionary<LastSeen, Cohort> found = [];
        int CohortOf(LastSeen unit)
        {
            double lag = Require.Finite(AsOf ?? unit.Time, OptionId.AsOf) - unit.Time;
            if (!(lag >= 0))
            {
                throw new InputException(
                    $"{OptionId.AsOf} must be no earlier than the last grade, at {Words.Exact(panel.Units.Max(one => one.Time))}; "
                    + $"got {Words.Exact(AsOf ?? 0)}.");
            }
            // Under rates that grow, the future depends on the time itself, which then fixes the lag too.
            LastSeen key = unit with { Unit = "", Time = form.ReferenceTime is null ? lag : unit.Time };
            found.TryAdd(key, new Cohort(unit, lag), out int index);
            found.GetAt(index).Value.Size++;
            return index;
        }

        int[] ofUnit = [.. panel.Units.Select(CohortOf)];
        return ([.. found.Values], ofUnit);
    }

    /// <summary>The chances of failing and of not failing: for each cohort, and then summed over the working units.</summary>
    private double[] RiskPairs(GradeChain model)
    {
        var walker = new GradeWalker(model, panel.Patterns);
        var untilFailure = new GradeWalker(model, panel.Patterns, frozen: form.Failed);
        double[] law = new double[form.States.Count];
        double[] pairs = new double[2 * (cohorts.Length + 1)];
        for (int i = 0; i < cohorts.Length; i++)
        {
            Cohort cohort = cohorts[i];
            walker.WriteLastLaw(cohort.Unit, law);
            untilFailure.At(cohort.Unit.Pattern).Series.Advance(law, OnClock(model, cohort.Unit.Time, cohort.Lag + Horizon));
            AddFailedPair(law, 1, pairs.AsSpan(2 * i));
            AddFailedPair(law, HasFailed(cohort.Unit) ? 0 : cohort.Size, pairs.AsSpan(2 * cohorts.Length));
        }

        return pairs;
    }

    /// <summary>
    /// For each period, the pairs of every state and of the failed ones. Adds up the chance variance of the number failed.
    /// </summary>
    private IEnumerable<double> CensusPairs(GradeChain model, double[] variances)
    {
        var walker = new GradeWalker(model, panel.Patterns);
        double[] law = new double[form.States.Count];
        double[][] counts = [.. variances.Select(_ => new double[law.Length])];
        foreach (Cohort cohort in cohorts)
        {
            walker.WriteLastLaw(cohort.Unit, law);
            for (int period = 0; period <= Periods; period++)
            {
                double from = cohort.Unit.Time + (period == 0 ? 0 : cohort.Lag + ((period - 1) * Horizon / Periods));
                walker.At(cohort.Unit.Pattern).Series.Advance(law, OnClock(model, from, period == 0 ? cohort.Lag : Horizon / Periods));
                Spans.AddScaled(counts[period], cohort.Size, law);
                Span<double> pair = [0, 0];
                AddFailedPair(law, 1, pair);
                variances[period] += cohort.Size * pair[0] * pair[1];
            }
        }

        return counts.SelectMany(count =>
        {
            double[] pair = [0, 0];
            AddFailedPair(count, 1, pair);
            return DerivedFits.EachAgainstRest(grades.Stages?.Collapse(count) ?? count).Concat(pair);
        });
    }

    private void AddFailedPair(double[] law, double weight, Span<double> pair)
    {
        for (int state = 0; state < law.Length; state++)
        {
            pair[StateNames.Holds(form.Failed, state) ? 0 : 1] += weight * law[state];
        }
    }

    private GradeCensus[] CensusFrom(Fit<GradeChain> fit, Estimate[] shares)
    {
        double[] variances = new double[Periods + 1];
        CensusPairs(fit.Model, variances);
        double critical = Significance.CriticalValue(fit.Confidence);
        int total = panel.Units.Count;
        int lost = panel.Units.Count(unit => (unit.States & ~(form.Failed & form.Graph.Absorbing)) == 0);
        GradeCensus One(int period)
        {
            Estimate Count(int column) => shares[(period * (grades.States.Count + 1)) + column].Times(total);
            OrderedDictionary<string, Estimate> counts = [];
            Array.ForEach(grades.Form.States.Names, name => counts.Add(name, Count(counts.Count)));
            Estimate failed = Count(grades.States.Count);

            // The sides of the confidence interval are unequal where few fail, and each is widened by the chance scatter.
            double Reach(double? end) => double.Hypot((end ?? failed.Value) - failed.Value, critical * Math.Sqrt(variances[period]));
            int Whole(double count) => (int)Math.Clamp(count, lost, total);
            return new GradeCensus(
                Horizon * period / Periods, counts, failed,
                Whole(Math.Floor(failed.Value - Reach(failed.Lower) + 1e-6)),
                Whole(Math.Ceiling(failed.Value + Reach(failed.Upper) - 1e-6)));
        }

        return [.. Enumerable.Range(0, Periods + 1).Select(One)];
    }

    /// <summary>Units with one future: the same grade and covariates, last seen equally long before the forecast starts.</summary>
    private sealed class Cohort(LastSeen unit, double lag)
    {
        public LastSeen Unit => unit;

        public double Lag => lag;

        public int Size { get; set; }
    }
}

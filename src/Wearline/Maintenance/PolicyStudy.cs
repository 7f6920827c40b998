namespace Wearline.Maintenance;

/// <summary>A policy at one setting under one model. The margin is the share of the way to failure at which a unit is replaced.</summary>
internal readonly record struct PolicyFigures(double Interval, double Margin, double CostRate, double Saving, double FailureProbability)
{
    public static PolicyFigures Never(double costRate) => new(double.PositiveInfinity, double.NaN, costRate, 0, 1);
}

/// <summary>Carries the uncertainty of a fit into a policy's answer, by finding the answer again under nearby models.</summary>
/// <param name="policy">The policy.</param>
/// <param name="fit">The model.</param>
/// <param name="outcome">The outcome at the fitted parameters.</param>
/// <param name="best">The cheapest setting under any model near the fitted one.</param>
internal sealed class PolicyStudy<TModel>(
    MaintenancePolicy policy, Fit<TModel> fit, PolicyOutcome outcome, Func<TModel, PolicyFigures> best)
{
    /// <summary>An interval is nearly as good as the best if it costs at most this much more.</summary>
    private const double NearlyAsGood = 1.01;

    /// <summary>A best interval that bends by this many standard errors, over one of a parameter, is not linear in it.</summary>
    private const double MostBend = 0.5;

    /// <summary>Running to failure is in doubt if over this share of the plausible models save <see cref="WorthSaving"/>.</summary>
    private const double DoubtfulShare = 0.05;

    private const double WorthSaving = 0.01;

    /// <summary>The figures that are estimated together, in their order.</summary>
    private enum Figure
    {
        Interval,
        Margin,
        CostRate,
        Saving,
        FailureProbability,
        CurrentInterval,
        CurrentCostRate,
        CurrentFailureProbability,
        SavingOnCurrent,
    }

    /// <summary>The cost rate of never intervening.</summary>
    public required Func<TModel, double> Never { get; init; }

    /// <summary>The cost rate at any interval under the fitted model, all else being as at the optimum.</summary>
    public required Func<double, double> CostAt { get; init; }

    /// <summary>The present practice, if one was given.</summary>
    public Func<TModel, PolicyFigures>? Current { get; init; }

    /// <summary>The level at a margin, for a policy that has a preventive threshold.</summary>
    public Func<double, double>? LevelAt { get; init; }

    /// <summary>The step of the delta method; a long one marks an answer that is costly or noisy.</summary>
    public double Step { get; init; } = fit.Law.Draws is null ? DeltaMethod.SmoothStep : 1;

    private bool IsSmooth => Step == DeltaMethod.SmoothStep;

    public PolicyAdvice Advise(Lifetime life, IEnumerable<Note> caveats)
    {
        Estimate[] all = fit.EstimateAll(Figures, index => Scale((Figure)index), Step);
        Estimate Of(Figure figure) => all[(int)figure];

        List<Note> notes = [.. caveats];
        var found = outcome as Optimum;
        bool isLinearised = fit.Law.Dimension > 0 && fit.Law.Posterior is null;
        if (isLinearised && IsSmooth && found is not null && IsFragile(Of(Figure.Interval)))
        {
            all = fit.EstimateByResampling(Figures, all);
            notes.Add(new Note(NoteKind.ResampledInterval, "The best interval is far from linear in the parameters, so it was resampled."));
        }

        if (fit.Law.HasDoubt)
        {
            notes.AddRange(Doubts(Of(Figure.Interval)));
        }

        CurrentPractice? current = Current is null ? null : new CurrentPractice(
            Of(Figure.CurrentInterval).Value,
            PreventiveThreshold: null,
            Of(Figure.CurrentCostRate),
            Of(Figure.CurrentFailureProbability),
            Of(Figure.SavingOnCurrent));
        return new PolicyAdvice(policy, outcome, Of(Figure.CostRate), found is null ? new Estimate(0) : Of(Figure.Saving))
        {
            Interval = found is null ? null : Of(Figure.Interval),
            PreventiveThreshold = found is null || LevelAt is null ? null : Level(Of(Figure.Margin), LevelAt),
            FailureProbability = found is null ? null : Of(Figure.FailureProbability),
            NearOptimal = found is null ? null : NearOptimal(found, life),
            Current = current,
            Notes = notes,
            Life = life,
            NeverCostRate = Never(fit.Model),
            TimeLabel = fit.Evidence.TimeLabel,
            ValueLabel = fit.Evidence.ValueLabel,
            Confidence = fit.Confidence,
        };
    }

    // The first-order interval says nothing where the optimum may be infinite, or is stationary in the parameters.
    private bool IsFragile(Estimate interval)
    {
        if (interval is not { Upper: < double.PositiveInfinity, StandardError: double error })
        {
            return true;
        }

        double Bend(int axis) => Math.Abs(((best(fit.Moved(axis, 1)).Interval + best(fit.Moved(axis, -1)).Interval) / 2) - interval.Value);
        try
        {
            return Enumerable.Range(0, fit.Law.Dimension).Any(axis => Bend(axis) > (MostBend * error) + (1e-6 * interval.Value));
        }
        catch (Exception fault) when (fault is InputException or NotEstimableException or ConvergenceException)
        {
            return true;
        }
    }

    private static Estimate Level(Estimate margin, Func<double, double> levelAt)
    {
        if (margin is not { StandardError: double error, Lower: double lower, Upper: double upper })
        {
            return new Estimate(levelAt(margin.Value));
        }

        (double one, double other) = (levelAt(Math.Max(lower, 0)), levelAt(Math.Min(upper, 1)));
        double slope = Math.Abs(levelAt(margin.Value + 1e-6) - levelAt(margin.Value)) / 1e-6;
        return new Estimate(levelAt(margin.Value), slope * error, Math.Min(one, other), Math.Max(one, other));
    }

    private double[] Figures(TModel model)
    {
        PolicyFigures found = outcome is Optimum ? best(model) : PolicyFigures.Never(Never(model));
        PolicyFigures now = Current?.Invoke(model) ?? default;
        return
        [
            found.Interval, found.Margin, found.CostRate, found.Saving, found.FailureProbability,
            now.Interval, now.CostRate, now.FailureProbability, 1 - (found.CostRate / now.CostRate),
        ];
    }

    private Domain Scale(Figure figure) => figure switch
    {
        // A cap can make the best setting dearer than running to failure.
        Figure.Saving when outcome is Optimum { Bound: OptimumBound.FailureCap } or Optimum { Saving: <= 0 } => Domain.Real,
        Figure.Saving or Figure.FailureProbability or Figure.CurrentFailureProbability => Domain.Probability,
        Figure.Margin or Figure.SavingOnCurrent => Domain.Real,
        _ => Domain.Positive,
    };

    private IEnumerable<Note> Doubts(Estimate interval)
    {
        if (outcome is Optimum && interval.Upper is null or double.PositiveInfinity)
        {
            yield return new Note(
                NoteKind.OptimumUncertain, "Within the uncertainty of the fit, never intervening could be as cheap as this interval.");
        }

        if (outcome is Optimum || !IsSmooth)
        {
            yield break;
        }

        int paying = fit.Plausible.Count(model => best(model).Saving > WorthSaving);
        if (paying > DoubtfulShare * fit.Plausible.Count)
        {
            yield return new Note(
                NoteKind.OptimumUncertain,
                $"The data do not settle this: under {Words.Percent((double)paying / fit.Plausible.Count, 2)} of the plausible models, "
                + $"the policy would save more than {Words.Percent(WorthSaving)}.");
        }
    }

    private IntervalRange NearOptimal(Optimum found, Lifetime life)
    {
        const double Stride = 1.04;
        double limit = NearlyAsGood * CostAt(found.Interval);
        double End(double stride, double last)
        {
            for (double near = found.Interval; near > 0 && (stride > 1 ? near < last : near > last); stride *= Math.Pow(stride, 0.25))
            {
                double far = near * stride;
                if (CostAt(far) > limit)
                {
                    return Roots.Between(t => CostAt(t) - limit, near, far, 1e-6 * near);
                }

                near = far;
            }

            return stride > 1 ? double.PositiveInfinity : 0;
        }

        double longest = policy.Longest(life, found);
        double lower = found.Bound == OptimumBound.ShortestInterval ? 0 : End(1 / Stride, 1e-3 * found.Interval);
        return new IntervalRange(lower, Math.Min(longest, End(Stride, 100 * Math.Max(found.Interval, life.TypicalTime))));
    }
}

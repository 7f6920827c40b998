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

    /// <summary>The cost rate of never intervening.</summary>
    public required Func<TModel, double> Never { get; init; }

    /// <summary>The cost rate at any interval under the fitted model, all else being as at the optimum.</summary>
    public required Func<double, double> CostAt { get; init; }

    /// <summary>The present practice, if one was given.</summary>
    public Func<TModel, PolicyFigures>? Current { get; init; }

    /// <summary>The level at a margin, for a policy that has a preventive threshold.</summary>
    public Func<double, double>? LevelAt { get; init; }

    /// <summary>The step of the delta method; a long one marks an answer that is costly or noisy.</summary>
    public double Step { get; init; } = DeltaMethod.SmoothStep;

    public PolicyAdvice Advise(Lifetime life, IEnumerable<Note> caveats)
    {
        Estimate[] all = fit.EstimateAll(Figures, Scale, Step);
        List<Note> notes = [.. caveats];
        if (fit.Law.Dimension > 0 && Step == DeltaMethod.SmoothStep && fit.Law.Posterior is null && outcome is Optimum && IsFragile(all[0]))
        {
            all = fit.EstimateByResampling(Figures, all);
            notes.Add(new Note(NoteKind.ResampledInterval, "The best interval is far from linear in the parameters, so it was resampled."));
        }

        notes.AddRange(fit.Law.Dimension > 0 ? Doubts(all[0]) : []);
        var found = outcome as Optimum;
        return new PolicyAdvice(policy, outcome, all[2], found is null ? new Estimate(0) : all[3])
        {
            Interval = found is null ? null : all[0],
            PreventiveThreshold = found is null || LevelAt is null ? null : Level(all[1], LevelAt),
            FailureProbability = found is null ? null : all[4],
            NearOptimal = found is null ? null : NearOptimal(found, life),
            Current = Current is null ? null : new CurrentPractice(all[5].Value, null, all[6], all[7], all[8]),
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
            return Enumerable.Range(0, fit.Law.Dimension).Any(axis => Bend(axis) > (0.5 * error) + (1e-6 * interval.Value));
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

    private Domain Scale(int figure) => figure switch
    {
        3 => outcome is Optimum { Bound: OptimumBound.FailureCap } or Optimum { Saving: <= 0 } ? Domain.Real : Domain.Probability,
        4 or 7 => Domain.Probability,
        1 or 8 => Domain.Real,
        _ => Domain.Positive,
    };

    private IEnumerable<Note> Doubts(Estimate interval)
    {
        if (outcome is Optimum && interval.Upper is null or double.PositiveInfinity)
        {
            yield return new Note(
                NoteKind.OptimumUncertain, "Within the uncertainty of the fit, never intervening could be as cheap as this interval.");
        }
        else if (outcome is not Optimum && Step == DeltaMethod.SmoothStep
            && fit.Plausible.Count(model => best(model).Saving > 0.01) is var paying && paying > 0.05 * fit.Plausible.Count)
        {
            yield return new Note(
                NoteKind.OptimumUncertain,
                $"The data do not settle this: under {Words.Percent((double)paying / fit.Plausible.Count, 2)} of the plausible models, "
                + "the policy would save more than 1 %.");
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

        double longest = (policy as IntervalPolicy)?.Longest(life)
            ?? (found.Bound == OptimumBound.FailureCap ? found.Interval : double.PositiveInfinity);
        double lower = found.Bound == OptimumBound.ShortestInterval ? 0 : End(1 / Stride, 1e-3 * found.Interval);
        return new IntervalRange(lower, Math.Min(longest, End(Stride, 100 * Math.Max(found.Interval, life.TypicalTime))));
    }
}

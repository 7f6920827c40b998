using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// The degradation-path method of commercial packages (Lu and Meeker, 1993): a curve through each unit's readings,
/// its crossing of the threshold as a pseudo failure time, and a lognormal law fitted to those times.
/// </summary>
public static class PathMethod
{
    /// <summary>Its name where a model to fit is asked for.</summary>
    internal const string Name = "path-method";

    /// <summary>It chooses the shape of its curves itself, so it takes no trend or transform.</summary>
    private static readonly Setting[] Takes =
    [
        .. Setting.Plain.Where(setting => setting.Option != OptionId.Trend && setting.Option != OptionId.Transform),
        OptionId.Stress,
        OptionId.Use,
    ];

    /// <summary>How a unit's curve meets the threshold.</summary>
    private enum Meeting
    {
        Crosses,
        HeadsAway,
        StartsPast,
    }

    /// <summary>The life of a new unit. Of the options it takes the direction, the new level, the stresses and the use condition.</summary>
    /// <exception cref="InputException">Another option is set.</exception>
    /// <exception cref="NotEstimableException">Fewer than three curves reach the threshold.</exception>
    public static Fit<Lognormal> Fit(Readings readings, double threshold, ProcessOptions? options = null)
    {
        options ??= new ProcessOptions();
        RefuseUnusedOptions(options);
        var survey = new Survey(readings, options.Direction);
        var levels = new LevelScale(options.NewLevel ?? survey.MeanStart, survey.Direction);
        FailureLevel.Check(levels, threshold);
        var curves = new PathCurves(readings, levels);
        IReadOnlyList<StressFactor> factors = options.Stresses ?? [];
        double[] use = [.. factors.Select(factor => factor.Straighten(UseOf(factor, options.Use)))];
        PseudoLife[] lives =
            [.. curves.Lines.Select(pair => PseudoLife.Of(pair.Unit, pair.Line.Curve.TimeToReach(threshold), factors, use))];
        double[] logs = [.. lives.Where(life => life.Meeting == Meeting.Crosses).Select(life => life.LogTime)];
        if (logs.Length < 3 + factors.Count || logs.Min() == logs.Max())
        {
            throw new NotEstimableException(
                $"Only {logs.Length} curves reach the threshold at distinct times, too few for a lifetime fit.");
        }

        // The effects come last, so that the first two rows of the Cholesky factor are the law of mu and sigma alone.
        Parameter[] own = [new("mu", Domain.Real), new("sigma")];
        Parameter[] effects = [.. factors.Select(
            (factor, k) => new Parameter(factor.EffectName, Domain.Real, 1 / lives.Max(life => Math.Abs(life.Stress[k]))))];
        ModelSpec start = effects.Aggregate(
            new ModelSpec("lognormal").With("mu", logs.Average()).With("sigma", 0.5), (spec, e) => spec.With(e.Name, 0.0));
        (ParameterLaw law, _) = MaximumLikelihood.Fit(
            new Coordinates(start, [.. own, .. effects]),
            spec => lives.Sum(life => life.LogLikelihood(spec, effects)),
            logs.Length - 1 - factors.Count);
        ModelSpec fitted = effects.Aggregate(law.Coordinates.SpecAt(law.Center), (spec, effect) => spec.With(effect.Name, null));
        var marginal =
            new ParameterLaw(new Coordinates(fitted, own), law.Center[..2], [law.Factor[0][..2], law.Factor[1][..2]], law.DegreesOfFreedom);
        var note = new Note(
            NoteKind.PathMethod,
            $"{Words.Count(logs.Length, "pseudo failure time")} came from {curves.Shape.Name} curves; {lives.Length - logs.Length} that "
            + $"never cross were censored, and {readings.Units.Count - curves.Lines.Count} units "
            + "gave no curve. The intervals ignore the error of each curve.");
        Evidence evidence = ProcessFitter.EvidenceOf(readings, survey, null, isComposite: false, [note]);
        return new Fit<Lognormal>(marginal, spec => (Lognormal)LifetimeLaws.Create(spec), evidence);
    }

    private static void RefuseUnusedOptions(ProcessOptions options)
    {
        options.RefuseOutside(Takes, Name, "a wear process");
        foreach (Condition use in options.Use)
        {
            if (!(options.Stresses ?? []).Any(factor => factor.Name.Equals(use.Name, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException($"{OptionId.Use} names {use.Name}, which is no stress here. Give {OptionId.Stress}, or drop it.");
            }
        }
    }

    private static double UseOf(StressFactor factor, IReadOnlyList<Condition> use) =>
        use.FirstOrDefault(condition => condition.Name.Equals(factor.Name, StringComparison.OrdinalIgnoreCase))?.Constant
        ?? throw new InputException($"The path method needs the use condition. Give {OptionId.Use} {factor.Name}=VALUE.");

    /// <summary>The time of a crossing or, for a curve without one, of the last reading, at which its life is censored.</summary>
    private sealed record PseudoLife(double LogTime, Meeting Meeting, double[] Stress)
    {
        public static PseudoLife Of(UnitReadings unit, double time, IReadOnlyList<StressFactor> factors, double[] use)
        {
            Meeting meeting = time switch
            {
                double.PositiveInfinity or double.NegativeInfinity => Meeting.HeadsAway,
                > 0 => Meeting.Crosses,
                _ => Meeting.StartsPast,
            };
            double[] stress = [.. factors.Select((factor, k) => factor.Straighten(factor.Of(unit, unit.Count - 1)) - use[k])];
            return new PseudoLife(Math.Log(meeting == Meeting.Crosses ? time : unit.Times[^1]), meeting, stress);
        }

        public double LogLikelihood(ModelSpec spec, Parameter[] effects)
        {
            double sigma = spec.Number("sigma");
            double z = (LogTime + effects.Select((effect, k) => spec.Number(effect.Name) * Stress[k]).Sum() - spec.Number("mu")) / sigma;
            return Meeting switch
            {
                Meeting.Crosses => Gaussian.LogDensity(z) - Math.Log(sigma),
                Meeting.HeadsAway => Gaussian.Tails(z).LogUpper,
                _ => Gaussian.Tails(z).LogLower,
            };
        }
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>The Markov chains of one quantity beside its posterior mean by quadrature.</summary>
/// <param name="Quantity">Its name.</param>
/// <param name="QuadratureMean">The mean by quadrature, on which every reported figure rests.</param>
/// <param name="Chains">What the sampler found.</param>
public sealed record SamplerCheck(string Quantity, double QuadratureMean, ChainSummary Chains)
{
    /// <summary>Whether the chains have converged, to within four Monte Carlo errors of the quadrature.</summary>
    public bool Passed =>
        Chains is { RHat: < 1.05, EffectiveSize: > 100 } && Math.Abs(Chains.Mean - QuadratureMean) <= 4 * Chains.SimulationError;
}

/// <summary>The Bayesian analysis of a gamma process with a linear trend, whose readings may be below a detection limit.</summary>
public sealed class GammaPosterior
{
    private readonly GammaEvidence evidence;

    private GammaPosterior(Readings readings, GammaPrior prior, ProcessOptions options)
    {
        var survey = new Survey(readings, options.Direction ?? (readings.Columns.BelowLimit?.Contains(true) == true ? Direction.Up : null));
        var levels = new LevelScale(Require.Finite(options.NewLevel ?? survey.MeanStart, "The level of a new unit"), survey.Direction);
        RefuseUnlessPlain(readings, survey, levels, options);
        (Prior, evidence) = (prior, new GammaEvidence(readings, levels));
        if (!prior.IsProper && !evidence.RatesDiffer)
        {
            throw new NotEstimableException(
                "Under the Jeffreys prior there is no posterior without two measured steps that wore at different rates. State a prior "
                + $"with {OptionId.PriorRate}, {OptionId.PriorScatter} and {OptionId.PriorAge}.");
        }

        Quadrature = new GammaQuadrature(evidence, prior);
        Note[] notes = [.. Remarks(survey), .. Conflict()];
        Fit = FitOf(Law(Quadrature, levels), ProcessFitter.EvidenceOf(readings, survey, null, false, notes));
    }

    /// <summary>The posterior as a model: its intervals are credible intervals, and its predictive laws average over it.</summary>
    public Fit<GammaProcess> Fit { get; }

    internal GammaPrior Prior { get; }

    internal GammaQuadrature Quadrature { get; }

    /// <summary>Computes the posterior by quadrature.</summary>
    /// <param name="readings">Exact readings, or readings below a detection limit.</param>
    /// <param name="prior">By default the Jeffreys prior.</param>
    /// <param name="options">Only the direction and the level of a new unit may be set.</param>
    /// <exception cref="InputException">A reading is impossible under the model.</exception>
    /// <exception cref="NotEstimableException">The posterior is improper.</exception>
    public static GammaPosterior Of(Readings readings, GammaPrior? prior = null, ProcessOptions? options = null) =>
        new(readings, prior ?? GammaPrior.Jeffreys(), options ?? new ProcessOptions());

    /// <summary>Runs four Markov chains, which share no integration with the quadrature, and compares the two.</summary>
    public IReadOnlyList<SamplerCheck> CheckBySampling(int draws = 16_000, long seed = 1)
    {
        Require.That(draws is >= 400 and <= 10_000_000, draws, "The number of draws", "from 400 to 1e7");
        (ChainSummary shapeRate, ChainSummary logScale) =
            new GammaSampler(evidence, Prior).Run(Quadrature.LogShapeRate, Quadrature.LogScale, draws, seed);
        return
        [
            new SamplerCheck("shape_rate", Quadrature.Mean((u, _) => Math.Exp(u)), shapeRate),
            new SamplerCheck("log_scale", Quadrature.Mean((_, v) => v), logScale),
        ];
    }

    /// <summary>The process as the prior alone has it; null for the Jeffreys prior, which is improper.</summary>
    internal Fit<GammaProcess>? PriorFit() =>
        Prior.IsProper ? FitOf(Law(WithoutData(Fit.Model.Levels), Fit.Model.Levels), Evidence.None) : null;

    private static ParameterLaw Law(GammaQuadrature posterior, LevelScale levels)
    {
        (double shapeRate, double scale) = (Math.Exp(posterior.LogShapeRate), Math.Exp(posterior.LogScale));
        var coordinates = new Coordinates(
            levels.Write(new GammaProcess(shapeRate, scale).Describe()), [new("shape_rate", Unit: shapeRate), new("scale", Unit: scale)]);

        // The covariance is that of the normal law with the same slopes at the center.
        double Slope(int coordinate, double first, double second) =>
            (posterior.Map.At([first, second])[coordinate] - posterior.Map.At([-first, -second])[coordinate]) / 2;
        Matrix<double> root = Matrix<double>.Build.Dense(2, 2, (i, j) => Slope(i, 1 - j, j));
        return ParameterLaw.Normal(coordinates, [0, 0], root.TransposeAndMultiply(root),
            double.PositiveInfinity) with
        { Posterior = posterior.Map };
    }

    private static Fit<GammaProcess> FitOf(ParameterLaw law, Evidence evidence) =>
        new(law, spec => SpecReader.Build(spec, GammaProcess.Read), evidence);

    private static void RefuseUnlessPlain(Readings readings, Survey survey, LevelScale levels, ProcessOptions options)
    {
        if (options.Outside(Setting.Plain).Length > 0)
        {
            throw new InputException(
                "The Bayesian analysis is for a gamma process with a linear trend and no other model option. Drop those, or "
                + $"{OptionId.Bayes}.");
        }

        foreach (UnitReadings unit in readings.Units)
        {
            for (int i = 0, measured = 0; i < unit.Count; measured = unit.IsBelowLimit(i) ? measured : i, i++)
            {
                string? fault = unit.IsBelowLimit(i) && (i == 0 || survey.Direction == Direction.Down)
                        ? $"a reading below the detection limit needs a rising level and a known start. Give {OptionId.StartLevel}"
                    : i == 0 ? null
                    : unit.Times[i] == unit.Times[i - 1] ? $"it has the same time as {unit.Line(i - 1)}. Correct one of them"
                    : levels.WearAt(unit.Values[i]) > levels.WearAt(unit.Values[measured]) ? null
                    : $"the wear has not grown since {unit.Line(measured)}, which an exactly read gamma process cannot do. For rounded or "
                        + $"noisy readings, fit without {OptionId.Bayes}";
                if (fault is not null)
                {
                    throw new InputException($"{unit.Place(i)}: {fault}.");
                }
            }
        }
    }

    private GammaQuadrature WithoutData(LevelScale levels) =>
        new(new GammaEvidence(Readings.From([new Reading("none", 0, levels.Start)]), levels), Prior);

    private IEnumerable<Note> Remarks(Survey survey)
    {
        string prior = Prior.IsProper ? "a stated" : "the Jeffreys";
        yield return new Note(NoteKind.Posterior, $"This is a posterior under {prior} prior: its intervals are credible intervals.");
        if (survey.BelowLimit.Count > 0)
        {
            yield return new Note(NoteKind.BelowLimit,
                $"{Words.Count(survey.BelowLimit.Count, "reading")} below the limit entered as censored.");
        }

        if (survey.LateStarts > 0)
        {
            yield return new Note(
                NoteKind.NoStart,
                $"Wear before the first reading is not used for {Words.Count(survey.LateStarts, "unit")}. If new units start at a known "
                + $"level, give {OptionId.StartLevel}.");
        }
    }

    // A posterior that lies outside the prior is a compromise between two sources of which one is wrong.
    private IEnumerable<Note> Conflict()
    {
        if (Prior.ShapeRate is not var (shape, rate))
        {
            yield break;
        }

        double shapeRate = Math.Exp(Quadrature.LogShapeRate);
        double wearRate = evidence.Unseen.Length == 0 && evidence.MeasuredTime > 0
            ? evidence.MeasuredWear / evidence.MeasuredTime
            : shapeRate * Math.Exp(Quadrature.LogScale);
        bool Outside(double k, double x) => IncompleteGamma.P(k, x) is < 0.001 or > 0.999;
        if (Outside(shape, rate * shapeRate) || Outside(Prior.Slowness.Shape, Prior.Slowness.Rate / wearRate))
        {
            yield return new Note(
                NoteKind.PriorConflict,
                $"The readings point to a wear rate of {Words.Number(wearRate)} and a shape rate of {Words.Number(shapeRate)}, which the "
                + "prior all but rules out. Check the prior's ranges and their units.");
        }
    }
}

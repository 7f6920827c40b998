using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>Fits a perturbed gamma process by any of its three estimators.</summary>
internal sealed class PerturbedGammaFitter
{
    /// <summary>A gain in log-likelihood below this says that one of the two parts is absent.</summary>
    private const double Negligible = 2e-3;

    private static readonly string[] Names = ["shape_rate", "scale", "volatility"];

    private readonly FitPlan plan;
    private readonly Steps steps;
    private readonly Parameter[] effects;
    private readonly double[][] covariates;

    private PerturbedGammaFitter(Readings readings, ProcessOptions options)
    {
        plan = FitPlan.OfExactReadings(PerturbedGammaProcess.Name, readings, options);
        steps = plan.Steps(least: 5, mustWear: true);
        IReadOnlyList<StressFactor> factors = Stress.Read(new SpecReader(plan.Template))?.Factors ?? [];
        effects = [.. plan.ShapeParameters];
        double[] Row(UnitReadings unit, int i) =>
            [.. factors.Select(factor => factor.Straighten(factor.Of(unit, i)) - factor.Straighten(factor.Reference ?? 0))];
        covariates = [.. plan.Readings.Units.SelectMany(unit => Enumerable.Range(1, unit.Count - 1).Select(i => Row(unit, i)))];
        EffectNames = [.. factors.Select(factor => factor.EffectName)];
    }

    private string[] EffectNames { get; }

    public static Fit<WearProcess> Fit(Readings readings, ProcessOptions options)
    {
        var fitter = new PerturbedGammaFitter(readings, options);
        return options.Method switch
        {
            FitMethod.Moments => fitter.ByMoments(),
            FitMethod.TwoStage => fitter.ByRegression(),
            _ => fitter.ByLikelihood(),
        };
    }

    private static void RequireInside(MomentStatus status, double diffusion)
    {
        if (status == MomentStatus.NoGammaPart)
        {
            throw new NotEstimableException(
                "The steps are not skewed towards wear, so this estimator finds no gamma part. Fit wiener-process, or drop "
                + $"{OptionId.Method}.");
        }

        if (!(diffusion > 0))
        {
            throw new NotEstimableException(
                $"This estimator puts the variance of the Brownian part at {Words.Number(diffusion)}, which is not above 0. "
                + $"Fit gamma-process, or drop {OptionId.Method}.");
        }
    }

    private Fit<WearProcess> ByMoments()
    {
        if (effects.Length > 0)
        {
            throw new InputException($"{OptionId.Method} moments takes no {OptionId.Stress} here. Use {OptionId.Method} two-stage.");
        }

        var moments = new PerturbedMoments(steps.Clocks, steps.Wears);
        RequireInside(moments.Status, moments.Diffusion);
        Matrix<double> slopes =
            Matrix<double>.Build.DenseOfDiagonalArray([1 / moments.ShapeRate, 1 / moments.Scale, 0.5 / moments.Diffusion]);
        return Finish(Spec(moments.ShapeRate, moments.Scale, moments.Diffusion), slopes * moments.Covariance * slopes);
    }

    private Fit<WearProcess> ByRegression()
    {
        if (effects.Length == 0)
        {
            throw new InputException(
                $"{OptionId.Method} two-stage needs {OptionId.Stress} here. Without one, use {OptionId.Method} moments.");
        }

        var found = new PerturbedRegression(steps.Clocks, steps.Wears, covariates);
        RequireInside(found.Status, found.Diffusion);

        // From (mean rate, effects, scale, diffusion) to the coordinates.
        int scale = effects.Length + 1;
        Matrix<double> slopes = Matrix<double>.Build.Dense(scale + 2, scale + 2);
        (slopes[0, 0], slopes[0, scale]) = (1 / found.MeanRate, -1 / found.Scale);
        (slopes[1, scale], slopes[2, scale + 1]) = (1 / found.Scale, 0.5 / found.Diffusion);
        ModelSpec spec = Spec(found.ShapeRate, found.Scale, found.Diffusion);
        foreach ((int k, Parameter effect) in effects.Index())
        {
            (slopes[3 + k, 1 + k], spec) = (1 / effect.Unit, spec.With(effect.Name, found.Effects[k]));
        }

        return Finish(spec, slopes * found.Covariance * slopes.Transpose());
    }

    private Fit<WearProcess> Finish(ModelSpec spec, Matrix<double> covariance)
    {
        Coordinates coordinates = CoordinatesAt(spec);
        return plan.Finish(ParameterLaw.Normal(coordinates, coordinates.Origin, covariance, plan.DegreesOfFreedom(coordinates)), null);
    }

    private Fit<WearProcess> ByLikelihood()
    {
        RefuseUnbounded();
        var likelihood = new PerturbedLikelihood(steps.Clocks, steps.Wears, EffectNames.Length > 0 ? covariates : null);
        double LogLikelihood(ModelSpec spec) => steps.LogJacobian
            + likelihood.At((PerturbedGammaProcess)WearModels.Create(spec), Array.ConvertAll(EffectNames, spec.Number));
        Coordinates coordinates =
            CoordinatesAt(Starts().Select(plan.WithFixed).MaxBy(spec => double.MaxNumber(LogLikelihood(spec), double.MinValue))!);
        if (coordinates.Parameters.Count == 0)
        {
            return plan.Finish(ParameterLaw.Known(coordinates.Template), LogLikelihood(coordinates.Template));
        }

        Func<double[], double> loss = MaximumLikelihood.Loss(coordinates, LogLikelihood);
        Minimum best = QuasiNewton.Minimize(loss, coordinates.Origin, tolerance: 1e-4);
        Fit<WearProcess>? simpler = BestBoundary();
        double gain = -best.Value - (simpler?.LogLikelihood ?? double.NegativeInfinity);
        try
        {
            if (gain > Negligible)
            {
                (ParameterLaw law, double top) =
                    MaximumLikelihood.Conclude(coordinates, loss, best.Point, plan.DegreesOfFreedom(coordinates));
                return plan.Finish(law, top, gain < 2 ? [Weak(simpler!)] : []);
            }
        }
        catch (NotEstimableException) when (gain < 0.5)
        {
            // The likelihood is all but flat on its way to the boundary.
        }

        return simpler?.WithNotes([Boundary(simpler)])
            ?? throw new NotEstimableException("The data are impossible under every start tried.");
    }

    private static Note Boundary(Fit<WearProcess> simpler) => simpler.Model is GammaProcess
        ? new Note(NoteKind.PureGamma, "The likelihood is highest with no Brownian part, so the fit is a plain gamma process.")
        : new Note(NoteKind.PureWiener, "The likelihood is highest with no jumps, so the fit is a plain Wiener process.");

    private static Note Weak(Fit<WearProcess> simpler) => new(
        NoteKind.PartsUnclear,
        $"A plain {simpler.Spec.Name} fits almost as well, so the split between jumps and Brownian motion is poorly known and "
        + "the intervals of the parameters are rough.");

    // Unless some step falls, a narrowing Brownian part makes a zero step as likely as one pleases.
    private void RefuseUnbounded()
    {
        if (plan.Survey.Ties.Count > 0 && plan.Survey.Reversals.Count == 0 && !plan.Options.Fixed.ContainsKey("volatility"))
        {
            throw new NotEstimableException(
                $"Readings equal to the one before ({plan.Survey.Ties.Lines}) make the likelihood grow without bound as the volatility "
                + $"goes to 0. Fit gamma-process, which takes them as rounded, or use {OptionId.Method} moments.");
        }
    }

    private Fit<WearProcess>? BestBoundary()
    {
        Fit<WearProcess>? Try(ProcessFamily family, StressAction action)
        {
            try
            {
                return family.Fit(plan.Given, plan.Options with { StressActsOn = EffectNames.Length > 0 ? action : null });
            }
            catch (Exception error) when (error is InputException or NotEstimableException)
            {
                return null;
            }
        }

        return plan.Options.Fixed.Count > 0 ? null : new[]
        {
            Try(WienerFamily.Instance, StressAction.Rate),
            steps.Wears.All(wear => wear > 0) ? Try(GammaFamily.Instance, StressAction.Clock) : null,
        }.MaxBy(fit => fit?.LogLikelihood ?? double.NegativeInfinity);
    }

    // The moment estimate, and several splits of the variance between the two parts.
    private IEnumerable<ModelSpec> Starts()
    {
        var moments = new PerturbedMoments(steps.Clocks, steps.Wears);
        (double mean, double variance) = (steps.MeanRate, steps.VarianceRate);
        double[] shares = [0.2, 0.5, 0.8, 0.97];
        IEnumerable<ModelSpec> splits = shares.Select(
            share => Spec(mean * mean / (share * variance), share * variance / mean, (1 - share) * variance));
        return moments is { Status: MomentStatus.Ok, Diffusion: > 0 }
            ? splits.Append(Spec(moments.ShapeRate, moments.Scale, moments.Diffusion))
            : splits;
    }

    private ModelSpec Spec(double shapeRate, double scale, double diffusion) =>
        plan.Template.With("shape_rate", shapeRate).With("scale", scale).With("volatility", Math.Sqrt(diffusion));

    private Coordinates CoordinatesAt(ModelSpec spec) =>
        new(spec, plan.Free([.. Names.Select(name => new Parameter(name, Unit: spec.Number(name))), .. effects]));
}

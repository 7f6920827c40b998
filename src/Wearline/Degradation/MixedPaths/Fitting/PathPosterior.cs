namespace Wearline.Degradation;

/// <summary>
/// The posterior of one form of mixed path. Its mode is found by turns with each unit's pace and weight (the EM algorithm).
/// One instance serves one thread.
/// </summary>
internal sealed class PathPosterior
{
    /// <summary>The fleet's rate may change over each of this many equal stretches of the clock.</summary>
    private const int Bends = 9;

    /// <summary>Paces that the readings fix settle within these rounds, and the others matter little.</summary>
    private const int PaceRounds = 4;

    /// <summary>The rounds start with this standard deviation of the log pace: wide, so that the pace explains what it can.</summary>
    private const double FirstPaceSd = 0.4;

    /// <summary>They start with this share of the scatter in rate that a fit without paces found.</summary>
    private const double FirstRateShare = 0.3;

    /// <summary>Tolerances in the log posterior, for a round that another follows and for the last.</summary>
    private const double Rough = 0.5;
    private const double Fine = 0.02;

    private readonly PathForm form;
    private readonly PathSetting setting;
    private readonly PathPrior prior;
    private readonly PathColumns columns;
    private readonly PathAssembly assembly;
    private PathLikelihood searched;
    private PathLikelihood solved;
    private PaceRegression? paces;
    private double[] mode;

    private PathPosterior(PathForm form, PathSetting setting, PathTrack[] units)
    {
        this.form = form;
        this.setting = setting;
        prior = new PathPrior(form, setting);
        columns = new PathColumns(setting, form.Bends ? Bends : 0);
        assembly = new PathAssembly(setting, columns);
        solved = searched = new PathLikelihood(setting, units, columns);
        mode = new double[prior.Dimension];
    }

    /// <summary>The model at the mode, with the fleet's curve going straight on beyond the data.</summary>
    public MixedPathProcess Central => Build(mode, () => 0);

    /// <summary>Minus the log posterior at the mode. It compares fits of one form to the same readings, with groups or without.</summary>
    public double LeastLoss => Loss(mode);

    private Func<double[], double[]> Spread => field ??= ImplicitSampling.Around(Loss, mode);

    /// <exception cref="NotEstimableException">The readings give no posterior.</exception>
    public static PathPosterior Fit(PathForm form, PathSample sample)
    {
        PathTrack[] units = PathTrack.AllOf(sample.Searched, sample.Setting);
        if (units.Length == 0)
        {
            throw new NotEstimableException("No unit has been read since it was new, so the readings show nothing of how units wear.");
        }

        var posterior = new PathPosterior(form, sample.Setting, units);
        posterior.Climb(Rough);
        int rounds = form.Paced ? PaceRounds : 1;
        for (int round = 1; round <= rounds; round++)
        {
            posterior.searched = posterior.LearnUnits(units);
            posterior.Climb(round == rounds ? Fine : Rough);
        }

        if (sample.Solved != sample.Searched)
        {
            posterior.LearnUnits(PathTrack.AllOf(sample.Solved, sample.Setting));
        }

        return posterior;
    }

    /// <summary>Equally likely models, in pairs that lie opposite each other. A longer list begins with a shorter one.</summary>
    public MixedPathProcess[] Draw(int pairs, int firstPair = 0)
    {
        List<MixedPathProcess> models = [];
        for (int pair = firstPair; pair < firstPair + pairs; pair++)
        {
            foreach (int sign in (int[])[1, -1])
            {
                var random = new RandomStream(seed: 1, pair);
                double Score() => sign * random.NextNormal();
                models.Add(Build(Spread([.. mode.Select(_ => Score())]), Score));
            }
        }

        return [.. models];
    }

    private double Loss(double[] point)
    {
        Work.StopIfCancelled();

        // Nothing this far out has any prior weight, and its variances could overflow.
        if (point.Any(coordinate => !(Math.Abs(coordinate) < 40)))
        {
            return double.PositiveInfinity;
        }

        double loss = searched.Solve(prior.At(point)).Loss + prior.Loss(point);
        return double.IsFinite(loss) ? loss : double.PositiveInfinity;
    }

    private void Climb(double tolerance)
    {
        Minimum found = QuasiNewton.Minimize(Loss, mode, Slope, tolerance);
        if (!double.IsFinite(found.Value))
        {
            throw new NotEstimableException($"A {MixedPathProcess.Name} cannot be fitted to these readings.");
        }

        mode = found.Point;
    }

    private double[] Slope(double[] point)
    {
        const double Step = 1e-5;
        double here = Loss(point);
        double[] slope = new double[point.Length];

        // The clock's coordinates come first, so in this order the others find the clocks ready.
        for (int i = point.Length - 1; i >= 0; i--)
        {
            double[] moved = [.. point];
            moved[i] += Step;
            slope[i] = (Loss(moved) - here) / Step;
        }

        return slope;
    }

    private MixedPathProcess Build(double[] point, Func<double> score)
    {
        PathParameters parameters = prior.At(point);
        PathSolution solution = solved.Solve(parameters);
        if (!double.IsFinite(solution.Loss))
        {
            throw new NotEstimableException($"A {MixedPathProcess.Name} cannot be fitted to these readings.");
        }

        PathTerms terms = solution.Draw(score);
        if (paces is null)
        {
            return assembly.Build(parameters, terms, solved.AgeScale, score);
        }

        (double sd, double logPace, double[] effects) = paces.Draw(score);
        parameters = prior.At(prior.WithEffectsMoved(point, effects)) with { Scatter = parameters.Scatter with { Pace = sd } };
        return assembly.Build(parameters, terms, solved.AgeScale * Math.Exp(-logPace), score);
    }

    /// <summary>The likelihood of some units once each has its weight and its pace under the present mode.</summary>
    private PathLikelihood LearnUnits(PathTrack[] units)
    {
        solved = searched;
        MixedPathProcess process = form.Paced && paces is null ? FirstPaced() : Central;
        PathState[] states = Array.ConvertAll(units, track => new PathTracker(process, track.Unit, underOwnConditions: true).Likeliest());
        PathTrack Weighted(PathTrack track, PathState state) =>
            track with { Weight = PathTrack.OnGrid(Math.Pow(UnitScale.Of(process.Scatter, state.Count, state.Surprise).Size, -2)) };
        IEnumerable<PathTrack> tracks = units.Zip(states, Weighted);
        if (form.Paced)
        {
            (double Mean, double Sd)[] own = Array.ConvertAll(
                states, state => (PathTrack.OnGrid(state.LogPace), PathTrack.OnGrid(Math.Sqrt(Math.Max(state.Doubt.PacePace, 0)))));
            PaceRegression found = paces = new PaceRegression(Array.ConvertAll(units, track => track.MeanStresses), own);
            mode = prior.WithEffectsMoved(mode, found.Effects);
            IEnumerable<PathTrack> Halves(PathTrack track, int i)
            {
                yield return track with { Share = 0.5, LogPace = found.Residuals[i] - own[i].Sd };
                yield return track with { Share = 0.5, LogPace = found.Residuals[i] + own[i].Sd };
            }

            tracks = tracks.SelectMany(Halves);
        }

        return solved = new PathLikelihood(setting, tracks, columns);
    }

    // A fit without paces has put all differences between units into their rates, from which they are now taken.
    private MixedPathProcess FirstPaced()
    {
        PathParameters parameters = prior.At(mode);
        PathTerms terms = searched.Solve(parameters).Draw(() => 0);
        PathScatter scatter = parameters.Scatter with
        {
            Pace = FirstPaceSd,
            Rate = FirstRateShare * parameters.Scatter.Rate,
            RateDrift = FirstRateShare * parameters.Scatter.RateDrift,
        };
        return assembly.Build(parameters with { Scatter = scatter }, terms, searched.AgeScale, () => 0);
    }
}

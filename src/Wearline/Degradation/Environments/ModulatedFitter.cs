using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>
/// Fits a modulated process whose environment was recorded. The likelihood is that of the switches times that of the wear given
/// them, so the two sets of estimates are independent.
/// </summary>
internal sealed class ModulatedFitter
{
    /// <summary>The key, in a fit's context, of the log-likelihood of the wear given the environment.</summary>
    public const string WearLikelihoodKey = "wear_loglik";

    private const int FewStays = 3;

    private readonly Readings readings;
    private readonly Survey survey;
    private readonly EnvironmentTally tally;
    private readonly LevelScale levels;
    private readonly List<Note> notes;

    public ModulatedFitter(Readings readings, EnvironmentLog log, double? newLevel)
    {
        if (TimeLabels.Differ(log.TimeLabel, readings.Source.TimeLabel))
        {
            throw new InputException(
                $"The record of the environment is in '{log.TimeLabel}', and the readings are in '{readings.Source.TimeLabel}'. "
                + $"Bring the readings to the record's unit with {OptionId.TimeUnit}.");
        }

        (this.readings, survey, tally) = (readings, new Survey(readings), new EnvironmentTally(log, readings));
        RefuseImpossibleReadings();

        FitPlan plan = FitPlan.Begin(ModulatedGammaProcess.Name, readings, survey, new ProcessOptions { NewLevel = newLevel }).WithShape();
        levels = plan.Levels;
        notes = [.. log.Notes, .. plan.Notes];
    }

    private string[] Names => tally.Names.Names;

    public Fit<ModulatedGammaProcess> Run()
    {
        Matrix<double> times = Matrix<double>.Build.DenseOfRowArrays(tally.Steps.Select(step => step.Times));
        Vector<double> wears = Vector<double>.Build.DenseOfEnumerable(
            tally.Steps.Select(step => Math.Abs(step.Unit.Values[step.Index] - step.Unit.Values[step.Index - 1])));
        var likelihood = new RegimeLikelihood(times, wears);
        RefuseUnidentified(times, likelihood);
        Vector<double> rates = likelihood.Maximize();
        var pooled = new RegimeLikelihood(times.RowSums().ToColumnMatrix(), wears);
        notes.AddRange(WearNotes(rates, likelihood.At(rates) - pooled.At(pooled.Maximize())).Concat(RecordNotes()));

        (int From, int To, double Count)[] seen =
            [.. tally.Switches.SelectMany((row, from) => row.Select((count, to) => (from, to, count))).Where(way => way.count > 0)];
        Parameter[] parameters =
        [
            .. Names.Where((_, state) => rates[state] > 0).Select(name => new Parameter(ModulatedSpec.ShapeRate(name))),
            new Parameter("scale"),
            .. seen.Select(way => new Parameter(ModulatedSpec.SwitchRate(Names[way.From], Names[way.To]))),
        ];
        Matrix<double> covariance = likelihood.Information(rates).Inverse();
        covariance = seen.Length == 0
            ? covariance
            : covariance.DiagonalStack(Matrix<double>.Build.DenseOfDiagonalArray([.. seen.Select(way => 1 / way.Count)]));
        var coordinates = new Coordinates(Model(rates, likelihood.Scale(rates)).Describe(), parameters);
        double ofSwitches = seen.Sum(way => way.Count * (Math.Log(way.Count / tally.Times[way.From]) - 1));
        Evidence evidence = ProcessFitter.EvidenceOf(readings, survey, likelihood.At(rates) + ofSwitches, isComposite: false, notes);
        ModelSpec context =
            evidence.Context.With(WearLikelihoodKey, likelihood.At(rates)).With("on_bound", (double)rates.Count(rate => rate == 0));
        return new Fit<ModulatedGammaProcess>(
            ParameterLaw.Normal(coordinates, coordinates.Origin, covariance, wears.Count - Names.Length),
            spec => SpecReader.Build(spec, ModulatedSpec.Read),
            evidence with { Context = context });
    }

    private ModulatedGammaProcess Model(Vector<double> rates, double scale)
    {
        Regime Of(string name, int state) => new(name, rates[state])
        {
            SwitchRates = Names.Zip(tally.Switches[state]).ToDictionary(way => way.First, way => way.Second / tally.Times[state]),
        };
        var environment = new RandomEnvironment(
            [.. Names.Select(Of)], Names.Zip(tally.Starts).ToDictionary(start => start.First, start => start.Second / tally.Starts.Sum()));
        return new ModulatedGammaProcess(
            environment, scale, 0, new Pacing(environment.ShapeRates, Clock.Linear, RegimeClock.Exposure), levels);
    }

    private void RefuseImpossibleReadings()
    {
        (Sightings Seen, string Fault)[] kinds =
        [
            (survey.BelowLimit, "is below the detection limit"), (survey.Repeats, "has the same time as the one before"),
            (survey.Reversals, "moves against the direction of wear"), (survey.Ties, "equals the one before"),
        ];
        foreach ((Sightings seen, string fault) in kinds.Where(kind => kind.Seen.Count > 0))
        {
            throw new InputException(
                $"{seen.First.Unit.Place(seen.First.Index)}: the reading {fault} ({seen.Count} in all). The fit of "
                + $"{ModulatedGammaProcess.Name} needs exact readings that always grow. Correct it, or use readings that lie "
                + "further apart.");
        }
    }

    private void RefuseUnidentified(Matrix<double> times, RegimeLikelihood likelihood)
    {
        if (times.ColumnSums().ToList().IndexOf(0) is var unseen and >= 0)
        {
            throw new NotEstimableException(
                $"No unit was in the state {Names[unseen]} between two readings, so its shape rate cannot be estimated. Merge it "
                + "with another.");
        }

        if (times.RowCount <= Names.Length)
        {
            throw new NotEstimableException(
                $"{times.RowCount} steps cannot determine {Names.Length} shape rates and a scale. Add readings.");
        }

        if (likelihood.Confounded() is { Length: > 0 } states)
        {
            throw new NotEstimableException(
                $"Every step between readings has the same mix of {Words.List(states.Select(state => Names[state]))}, so their shape rates "
                + "cannot be told apart. Read at other times, or merge those states.");
        }
    }

    private IEnumerable<Note> WearNotes(Vector<double> rates, double gain)
    {
        foreach (string name in Names.Where((_, state) => rates[state] == 0))
        {
            yield return new Note(
                NoteKind.EstimateOnBound, $"The data put the shape rate of {name} at 0. It has no interval, and lives take it as known.");
        }

        if (IncompleteGamma.Q((Names.Length - 1) / 2.0, Math.Max(gain, 0)) is var p and > 0.05)
        {
            yield return new Note(
                NoteKind.StatesAlike,
                $"The data do not show that wear differs between the states (p = {Words.Number(p, 2)}). A gamma-process may do.");
        }
    }

    private IEnumerable<Note> RecordNotes()
    {
        if (tally.IsShared)
        {
            yield return new Note(
                NoteKind.SharedEnvironment, "The record names no units, so it holds for each at the same ages, and counts once.");
        }

        if (tally.UnreadUnits.Length > 0)
        {
            yield return new Note(
                NoteKind.UnreadUnits, $"The record of {Words.List(tally.UnreadUnits)} has no readings. It counts for the switches only.");
        }

        foreach ((int state, string name) in Names.Index())
        {
            double[] stays = [.. tally.Stays.Where(stay => stay.State == state).Select(stay => stay.Length)];
            double cv = stays.StandardDeviation() / stays.Mean();
            double entries = tally.Starts[state] + tally.Switches.Sum(row => row[state]);
            if (entries < FewStays)
            {
                yield return new Note(
                    NoteKind.RareState,
                    $"The record holds only {Words.Count((long)entries, "stay")} in '{name}'. If it is not misspelt, merge it with another "
                    + "state, or take its rates as rough.");
            }

            if (tally.Switches[state].Sum() == 0)
            {
                yield return new Note(NoteKind.NeverLeft,
                    $"The state {name} was never seen to end, so the model takes it to last for ever.");
            }
            else if (stays.Length >= 10 && Math.Abs(Math.Log(cv)) > Math.Max(0.3, 3.3 / Math.Sqrt(stays.Length)))
            {
                // Under an exponential law the log of that coefficient is about normal, with variance 1/n.
                yield return new Note(
                    NoteKind.NotExponential,
                    $"The stays in {name} have a coefficient of variation of {Words.Number(cv, 2)}, where the model assumes 1, "
                    + $"so the spread of lives is off. Describe them with sojourn_{name}=phase-type(mean={Words.Number(stays.Mean())}, "
                    + $"cv={Words.Number(cv, 2)}).");
            }
        }
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace Wearline.States;

/// <summary>
/// Fits damage mechanisms to one-look records, as a panel in which every unit has one interval that starts when it is new.
/// </summary>
internal sealed class DamageFitter
{
    private const int Coupling = 5;

    private readonly PanelLikelihood likelihood;
    private readonly ModelSpec template;
    private readonly Func<SpecReader, object> read;
    private readonly string[] names;
    private readonly double[] start;
    private readonly int count;
    private readonly int[] estimated;
    private readonly Lazy<Summit> best;

    private DamageFitter(DamageRecord[] records, IDescribed model, PanelLikelihood likelihood, int[] estimated, double[] start)
    {
        (this.likelihood, this.estimated, this.start, template, count) = (likelihood, estimated, start, model.Spec, records.Length);
        names = [.. template.Arguments.Select(argument => argument.Key)];
        read = model is CompetingDamage ? CompetingDamage.Read : StagedDamage.Read;
        best = new(Search);
    }

    /// <summary>The best point, in the logs of the parameters, whether or not it is a proper peak.</summary>
    public Summit Best => best.Value;

    public static DamageFitter Wear(DamageRecord[] records) => Single(Checked(records), 3, record => (int)record.Wear);

    public static DamageFitter Crack(DamageRecord[] records) => Single(Checked(records), 2, CrackStage);

    public static DamageFitter Pair(DamageRecord[] records, bool dependent)
    {
        string[] names = CompetingDamage.ParameterNames;
        double[] start =
        [
            .. Start(Checked(records), names[..3], record => (int)record.Wear, $" To fit cracks alone, use {OptionId.Model} crack."),
            .. Start(records, names[3..5], CrackStage, $" To fit wear alone, use {OptionId.Model} wear."),
            0,
        ];
        return new DamageFitter(
            records, CompetingDamage.From([1, 1, 1, 1, 1, 1]), PairLikelihood(records), [.. Enumerable.Range(0, dependent ? 6 : 5)], start);
    }

    /// <summary>The log-likelihood of both mechanisms, in the logs of their six parameters.</summary>
    public static PanelLikelihood PairLikelihood(DamageRecord[] records)
    {
        (int From, int To, int[] Factors)[] moves = CompetingDamage.Moves;
        var graph = new TransitionGraph(CompetingDamage.States, [.. moves.Select(move => move.From)], [.. moves.Select(move => move.To)]);
        RateTerm[] terms = [.. moves.SelectMany((move, e) => move.Factors.Select(factor => new RateTerm(e, factor)))];
        return Likelihood(Checked(records), graph, CompetingDamage.StateOf, terms);
    }

    public Fit<TModel> Fit<TModel>()
    {
        int[] free = Free(Best.Point);
        int[] atZero = [.. estimated.Except(free)];
        var coordinates = new Coordinates(
            atZero.Aggregate(template, (spec, i) => spec.With(names[i], 0.0)), [.. free.Select(i => new Parameter(names[i]))]);
        (Summit peak, Matrix<double> covariance) = new ScoreSearch(likelihood.Evaluate, free).Conclude(coordinates, Best);
        var evidence = new Evidence(count, count, peak.LogLikelihood)
        {
            Context = new ModelSpec("data").With("on_bound", (double)atZero.Length),
            Notes = [.. atZero.Select(i => new Note(
                NoteKind.EstimateOnBound,
                $"{names[i]} is estimated at 0 and has no standard error: "
                + (i == Coupling ? "nothing shows a crack starting after excessive wear. " : "no unit failed by that mechanism. ")
                + "The intervals do not allow for it being above 0, so the reliability may be overstated."))],
        };
        double[] center = Array.ConvertAll(free, i => peak.Point[i]);
        ParameterLaw law = ParameterLaw.Normal(coordinates, center, covariance, double.PositiveInfinity);
        return new Fit<TModel>(law, spec => (TModel)SpecReader.Build(spec, read), evidence);
    }

    private static int CrackStage(DamageRecord record) => Math.Max(0, (int)record.Crack - 1);

    private static DamageRecord[] Checked(DamageRecord[] records) =>
        Array.FindIndex(records, record => record.Fault is not null) is var index and >= 0
            ? throw new InputException($"Record {index + 1}: {records[index].Fault}")
            : records;

    private static DamageFitter Single(DamageRecord[] records, int stages, Func<DamageRecord, int> stageOf)
    {
        int[] moves = [.. Enumerable.Range(0, stages)];
        var graph =
            new TransitionGraph(new StateNames(moves.Append(stages).Select(stage => $"{stage}")), moves, [.. moves.Select(i => i + 1)]);
        double[] start = Start(records, Array.ConvertAll(moves, StagedDamage.RateName), stageOf, "");
        return new DamageFitter(
            records, new StagedDamage(new double[stages]), Likelihood(records, graph, stageOf, PanelLikelihood.Terms(stages, [])),
            moves, start);
    }

    private static PanelLikelihood Likelihood(
        DamageRecord[] records, TransitionGraph graph, Func<DamageRecord, int> stateOf, RateTerm[] terms)
    {
        PanelStep[] Spell(DamageRecord record)
        {
            ulong state = StateNames.Bit(stateOf(record));
            return [new PanelStep(
                1, state, (state & graph.Absorbing) != 0 ? ObservationKind.Entry : ObservationKind.Snapshot, 0, record.Age)];
        }

        return new PanelLikelihood(graph, records.Where(record => record.Age > 0).Select(Spell), [[]], terms);
    }

    /// <summary>
    /// Log rates as if each unit had spent equal times in the stages that it reached. No failure puts the last rate at 0.
    /// </summary>
    private static double[] Start(DamageRecord[] records, string[] names, Func<DamageRecord, int> stageOf, string remedy)
    {
        int furthest = records.Select(stageOf).DefaultIfEmpty().Max();
        if (furthest < names.Length - 1)
        {
            throw new NotEstimableException(
                $"The data cannot determine {Words.List(names[furthest..])}: no record has that mechanism out of tolerance. Add "
                + $"data.{remedy}");
        }

        if (records.All(record => record.Age == 0 || stageOf(record) == names.Length))
        {
            throw new NotEstimableException(
                $"The data cannot tell {Words.List(names)} apart: failure times alone do not order the stages. Add units that "
                + "still worked.");
        }

        double Exposure(int stage) => records.Where(r => stageOf(r) >= stage).Sum(r => r.Age / Math.Min(stageOf(r) + 1, names.Length));
        return [.. names.Select((_, stage) => Math.Log(records.Count(record => stageOf(record) > stage) / Exposure(stage)))];
    }

    private int[] Free(double[] point) => [.. estimated.Where(i => double.IsFinite(point[i]))];

    private Summit Search()
    {
        Summit Climb(double[] from) => new ScoreSearch(likelihood.Evaluate, Free(from)).Climb(from);
        Summit inside = Climb(start);
        if (!estimated.Contains(Coupling))
        {
            return inside;
        }

        Summit uncoupled = Climb([.. inside.Point[..Coupling], double.NegativeInfinity]);
        return uncoupled.LogLikelihood >= inside.LogLikelihood - 1e-7 ? uncoupled : inside;
    }
}

using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>One model of an average.</summary>
/// <param name="Description">The model in words.</param>
/// <param name="Weight">Its share of every forecast.</param>
public sealed record AveragedModel(string Description, double Weight);

/// <summary>
/// The best single process and several mixed paths, weighted by how well each forecasts the later readings of a unit from its earlier
/// ones. No one of them wins on all kinds of wear, and which is right about ages not yet seen cannot be told from those that were.
/// </summary>
/// <param name="Fit">The average, whose plausible models are drawn from its members in proportion to their weights.</param>
/// <param name="Members">The heaviest first.</param>
internal sealed record ModelAverage(Fit<WearProcess> Fit, IReadOnlyList<AveragedModel> Members)
{
    /// <summary>A model's weight goes as this power of its error: one that errs a tenth more has a third of the weight.</summary>
    private const double Sharpness = 12;

    /// <summary>The errors of few units are mostly chance, so that power is halved at this many.</summary>
    private const double HalfTrustUnits = 5;

    /// <summary>
    /// Cracks and knees grow as about the fourth power of age. A model with this power beyond the data has half its weight.
    /// </summary>
    private const double SteepestWear = 7;

    /// <summary>Ages within this share of each other are as good as one.</summary>
    private const double OneAge = 0.9;

    /// <summary>Enough for a model that the trials rule out still to reach into a 90 % interval.</summary>
    private const double LeastWeight = 0.1;

    /// <summary>The pairs of draws by which a mixed path is scored.</summary>
    private const int ScoredPairs = 4;

    /// <summary>A single model as an average of one.</summary>
    public static ModelAverage OfOne(Fit<WearProcess> fit) => new(fit, [new AveragedModel(WearModels.TitleOf(fit.Spec), 1)]);

    /// <summary>Whether the caller fixed a part of the form that the mixed paths would not keep to.</summary>
    public static bool IsFormGiven(ProcessOptions options) =>
        options.Trend is not null || options.Knots.Count > 0 || options.Transform is not null || options.Fixed.Count > 0
        || options.StressActsOn == StressAction.Rate;

    /// <param name="readings">The readings, with any groups that are to be allowed for.</param>
    /// <param name="options">The caller's options, with the stresses that matter.</param>
    /// <param name="best">The best single process; null if none could be fitted.</param>
    /// <exception cref="NotEstimableException">No mixed path can be fitted.</exception>
    public static ModelAverage Of(Readings readings, ProcessOptions options, Fit<WearProcess>? best)
    {
        var sample = PathSample.Of(readings, options);
        bool grouped = readings.Table.Groups.Count > 0;
        PathForm[] forms = FormsFor(sample, grouped);
        var trials = new ForecastTrials(readings);
        Work.Stage stage = Work.Begin("averaging models", forms.Length);
        Member? Path(int i)
        {
            Member? member = Member.OfPath(forms[i], sample, trials);
            stage.Advance();
            return member;
        }

        List<Member> members = [.. Chunks.Map(forms.Length, Path).OfType<Member>()];
        if (members.Count == 0)
        {
            throw new NotEstimableException($"No {MixedPathProcess.Name} can be fitted to these readings.");
        }

        MixedPathProcess[] plain = [.. members[0].Draw(2 * ScoredPairs).Cast<MixedPathProcess>()];
        Note[] findings = [.. PathDraws.Findings(plain, readings)];
        (ModelSpec inUse, IEnumerable<Note> onUse) = StressPlan.SetUse(best?.Spec ?? plain[0].Describe(), readings, options.Use);
        IReadOnlyList<Condition> use = WearModels.Create(inUse).Conditions;

        // A process knows no groups, seasons or surveys, and would take each of them for wear.
        if (best is not null && !grouped && findings.Length == 0)
        {
            members.Add(Member.OfProcess(best, trials));
        }

        int[] pairs = Shares(Weights(members, trials), AveragedProcess.PairsFor(readings));
        ModelSpec InUse(WearProcess draw) => (use.Count == 0 ? draw : (WearProcess)((IConditional)draw).Under(use)).Describe();
        ModelSpec[][] draws = Chunks.Map(members.Count, i => members[i].Draw(pairs[i]).Select(InUse).ToArray());
        ModelSpec spec = new ModelSpec(AveragedProcess.Name).WithList(ParameterLaw.DrawsName, Interleaved(draws));
        IEnumerable<AveragedModel> listed = draws.Where(own => own.Length > 0)
            .Select(own => new AveragedModel(WearModels.TitleOf(own[0]), (double)own.Length / (2 * pairs.Sum())));
        return new ModelAverage(
            AveragedProcess.FitOf(spec, readings, [.. onUse, .. findings]), [.. listed.OrderByDescending(member => member.Weight)]);
    }

    private static PathForm[] FormsFor(PathSample sample, bool grouped)
    {
        // Groups are added to a unit's rate, and a pace of its own would take their effect from them.
        if (grouped)
        {
            return [PathForm.Additive, PathForm.Transformed, PathForm.Straight];
        }

        // Readings at one age since new show no shape at all.
        IEnumerable<double> ages = sample.Searched.Units.SelectMany(unit => unit.Times.ToArray()).Where(age => age > 0);
        return ages.Min() > OneAge * ages.Max()
            ? [PathForm.Additive, PathForm.Straight, PathForm.Straight with { Paced = true }]
            : [PathForm.OneCurve, PathForm.SelfDriven, PathForm.Straight];
    }

    private static double[] Weights(List<Member> members, ForecastTrials trials)
    {
        double least = members.Min(member => member.Error);
        double power = Sharpness * trials.UnitCount / (trials.UnitCount + HalfTrustUnits);
        double Merit(Member member) => least > 0 && double.IsFinite(least) ? Math.Pow(least / member.Error, power) : 1;

        // No trial reaches beyond the readings. So a model that bends keeps a share whatever its trials say, unless it runs away there.
        double total = members.Sum(Merit);
        double Share(Member member) => (Merit(member) / total) + (member.IsStraight ? 0 : LeastWeight);
        double Credit(Member member) => 1 / (1 + Math.Pow(trials.Steepness(member.Draw(ScoredPairs)) / SteepestWear, 4));
        return [.. members.Select(member => Share(member) * Credit(member))];
    }

    // Whole numbers in proportion to the weights, by the method of Sainte-Lague.
    private static int[] Shares(double[] weights, int total)
    {
        int[] shares = new int[weights.Length];
        for (int given = 0; given < total; given++)
        {
            shares[Enumerable.Range(0, weights.Length).MaxBy(i => weights[i] / ((2 * shares[i]) + 1))]++;
        }

        return shares;
    }

    // Pair by pair, so that the first few of the list are a fair sample of all of it.
    private static IEnumerable<ModelSpec> Interleaved(ModelSpec[][] draws) => draws
        .SelectMany(own => own.Select((draw, i) => (Draw: draw, Place: ((i / 2) + 0.5) / own.Length)))
        .OrderBy(one => one.Place)
        .Select(one => one.Draw);

    /// <param name="Error">Its mean error on the trials.</param>
    /// <param name="Draw">That many pairs of equally likely models.</param>
    private sealed record Member(double Error, Func<int, WearProcess[]> Draw)
    {
        public bool IsStraight { get; private init; }

        public static Member? OfPath(PathForm form, PathSample sample, ForecastTrials trials)
        {
            try
            {
                var posterior = PathPosterior.Fit(form, sample);
                List<WearProcess> drawn = [];
                WearProcess[] Draw(int pairs)
                {
                    drawn.AddRange(posterior.Draw(pairs - (drawn.Count / 2), firstPair: drawn.Count / 2));
                    return [.. drawn.Take(2 * pairs)];
                }

                return new Member(trials.Error(Draw(ScoredPairs)), Draw) { IsStraight = !form.Bends };
            }
            catch (NotEstimableException)
            {
                // The other forms carry the average.
                return null;
            }
        }

        // The second half of a fit's plausible models mirrors the first.
        public static Member OfProcess(Fit<WearProcess> fit, ForecastTrials trials)
        {
            IReadOnlyList<WearProcess> all = fit.Plausible;
            WearProcess[] Draw(int pairs) =>
                [.. Enumerable.Range(0, 2 * pairs).Select(i => all[((i / 2) + (i % 2 * all.Count / 2)) % all.Count])];
            return new Member(trials.Error(Draw(ScoredPairs)), Draw);
        }
    }
}

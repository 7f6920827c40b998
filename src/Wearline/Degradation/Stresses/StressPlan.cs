using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>Puts stresses into a model that is about to be fitted, and settles its use condition afterwards.</summary>
internal static class StressPlan
{
    /// <summary>The spec with every effect at 0, and the parameters for the effects.</summary>
    public static (ModelSpec Spec, IEnumerable<Parameter> Effects) Add(
        ModelSpec spec, Readings readings, IReadOnlyList<StressFactor> factors, StressAction action)
    {
        double[][] settings = Settings(readings, factors);
        List<StressFactor> centred = [];
        List<Parameter> effects = [];
        foreach ((int k, StressFactor factor) in factors.Index())
        {
            double[] straight = [.. settings.Select(setting => factor.Straighten(setting[k]))];
            if (straight.Min() == straight.Max())
            {
                throw new NotEstimableException(
                    $"{factor.Name} is {Words.Number(settings[0][k])} throughout, so its effect cannot be estimated.");
            }

            centred.Add(factor with { Reference = factor.Reference ?? factor.Unstraighten(straight.Average()) });
            effects.Add(new Parameter(factor.EffectName, Domain.Real, 1 / straight.PopulationStandardDeviation()));
        }

        Condition[] use = [.. centred.Select(factor => new Condition(factor.Name, factor.Reference ?? 0))];
        return (new Stress([.. centred], new double[factors.Count], use, action).Write(spec), effects);
    }

    /// <summary>The fitted spec with its use condition: the one given, completed from the mildest setting in the data.</summary>
    public static (ModelSpec Spec, IEnumerable<Note> Notes) SetUse(ModelSpec spec, Readings readings, IReadOnlyList<Condition> given)
    {
        if (Stress.Read(new SpecReader(spec)) is not { } stress)
        {
            return (given.Count == 0 ? spec : Stress.WithUse(null, given).Write(spec), []);
        }

        double[][] settings = Settings(readings, stress.Factors);
        double[] mildest = settings.MinBy(setting => stress.Acceleration(k => setting[k]))!;
        stress = Stress.WithUse(stress, [.. stress.Factors.Select((factor, k) => new Condition(factor.Name, mildest[k])), .. given]);
        IEnumerable<Note> defaults = stress.Use
            .Where(use => !given.Any(condition => condition.Name.Equals(use.Name, StringComparison.OrdinalIgnoreCase)))
            .Select(use => new Note(
                NoteKind.UseCondition,
                $"The life of a new unit is given at {use}, the mildest setting tested. Set another with {OptionId.Use} "
                + $"{use.Name}=VALUE."));
        ModelSpec tested = TestedRange.Keep(new ModelSpec("data"), Ranges(stress.Factors, settings));
        return (stress.Write(spec), [.. defaults, .. TestedRange.Beyond(tested, stress.Use)]);
    }

    /// <summary>A fit's context, with the range that the readings hold of each stress of the model.</summary>
    public static ModelSpec WithRanges(ModelSpec context, ModelSpec model, Readings readings) =>
        Stress.Read(new SpecReader(model)) is { Factors: var factors }
            ? TestedRange.Keep(context, Ranges(factors, Settings(readings, factors)))
            : context;

    private static IEnumerable<TestedRange> Ranges(IReadOnlyList<StressFactor> factors, double[][] settings) =>
        factors.Select((factor, k) => new TestedRange(factor.Name, settings.Min(one => one[k]), settings.Max(one => one[k])));

    // The distinct combinations of stresses that acted over some step.
    private static double[][] Settings(Readings readings, IReadOnlyList<StressFactor> factors)
    {
        List<double[]> settings = [];
        foreach (UnitReadings unit in readings.Sample(Survey.MostSampledReadings).Units)
        {
            if (unit.Profiles(factors.Select(factor => factor.Name)) is { } profiles)
            {
                settings.AddRange(
                    Condition.AgesOfChange(profiles).Prepend(0).Select(age => Array.ConvertAll(profiles, one => one.At(age))));
                continue;
            }

            for (int i = 1; i < unit.Count; i++)
            {
                if (settings.Count == 0 || factors.Index().Any(factor => factor.Item.Of(unit, i) != settings[^1][factor.Index]))
                {
                    settings.Add([.. factors.Select(factor => factor.Of(unit, i))]);
                }
            }
        }

        return [.. settings.DistinctBy(setting => string.Join(' ', setting.Select(Words.Exact)))];
    }
}

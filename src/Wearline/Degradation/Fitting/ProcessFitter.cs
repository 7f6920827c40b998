using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>Fits any <see cref="ClockProcess"/>: plans it, finds the estimate, and works out how sure that is.</summary>
internal static class ProcessFitter
{
    /// <summary>
    /// In the sandwich, the curvature counts as this many units' scores. It is a judgement: the scatter of four units says about as
    /// much as the model does, and beside forty it hardly matters. As in a sample variance, the sum is divided by one less.
    /// </summary>
    private const double CurvatureUnits = 4;

    public static Fit<WearProcess> Fit(ProcessFamily family, Readings readings, ProcessOptions options)
    {
        FamilyPlan plan = FamilyPlan.Of(family, readings, new Survey(readings, options.Direction), options);
        return plan.Plan.Checked(options.Method == FitMethod.Moments ? ByMoments(plan) : ByLikelihood(plan));
    }

    public static SearchResult Search(FamilyPlan plan) => new ProcessSearch(plan, LargeFleet.SearchSample(plan)).Run();

    public static Fit<WearProcess> Conclude(FamilyPlan plan, SearchResult found)
    {
        (ModelSpec spec, IEnumerable<Note> notes) = StressPlan.SetUse(found.Coordinates.Template, plan.Readings, plan.Options.Use);
        if (plan.Plan.IsStartExtrapolated && !found.Model.Levels.IsTransformed)
        {
            // The steps do not depend on the start, so it can follow the fit.
            spec = spec.With("start", NewLevel.BackAlongTrend(found.Model, plan.Readings));
        }

        var coordinates = new AnchoredCoordinates(spec, found.Coordinates.Parameters, plan.Survey.LastTime);
        if (coordinates.Parameters.Count == 0)
        {
            return Finish(plan, ParameterLaw.Known(spec), plan.LogLikelihood(found.Model, plan.Readings), notes);
        }

        double degrees = DegreesOfFreedom(plan, coordinates);
        (ParameterLaw law, double logLikelihood) = LargeFleet.Conclude(plan, coordinates, degrees)
            ?? MaximumLikelihood.Conclude(coordinates, plan.Loss(coordinates, plan.Readings), coordinates.Origin, degrees);
        return Finish(plan, plan.IsComposite ? Sandwich(plan, law) : law, logLikelihood, [.. found.Notes, .. notes]);
    }

    /// <summary>What later commands need to know about the readings behind a fit.</summary>
    public static Evidence EvidenceOf(Readings readings, Survey survey, double? logLikelihood, bool isComposite, IEnumerable<Note> notes) =>
        new(readings.Units.Count, readings.Count, logLikelihood, isComposite)
        {
            Notes = [.. readings.Notes, .. notes],
            Context = new ModelSpec("data")
                .With("time", readings.Source.TimeLabel)
                .With("value", readings.Source.ValueLabel)
                .With(AnchoredCoordinates.ContextKey, survey.LastTime)
                .With("furthest_level", survey.Furthest)
                .With("start_level", readings.Source.StartLevel),
        };

    private static Fit<WearProcess> ByLikelihood(FamilyPlan plan)
    {
        if (!LargeFleet.Applies(plan))
        {
            return Conclude(plan, Search(plan));
        }

        SearchResult found = new ProcessSearch(plan, LargeFleet.SearchSample(plan), LargeFleet.ClearGain).Run();
        Fit<WearProcess> fit = Conclude(plan, found);
        foreach ((Parameter spread, Note dropped) in found.Dropped)
        {
            if (LargeFleet.WithSpread(plan, fit, spread) is { } wider)
            {
                found = found with { Coordinates = wider, Notes = [.. found.Notes.Except([dropped])] };
                fit = Conclude(plan, found);
            }
        }

        return fit;
    }

    private static Fit<WearProcess> Finish(FamilyPlan plan, ParameterLaw law, double? logLikelihood, IEnumerable<Note> notes) =>
        plan.Plan.FitOf(law, logLikelihood, notes, plan.IsComposite);

    // Where units differ, the fleet's mean rate is known from as many values as there are units, however often each was read.
    private static double DegreesOfFreedom(FamilyPlan plan, Coordinates coordinates)
    {
        double ofSteps = plan.Plan.DegreesOfFreedom(coordinates);
        int ofUnits = plan.Survey.UnitsWithSteps - 1 - (plan.Options.Stresses?.Count ?? 0);
        bool unitsDiffer = coordinates.Parameters.Any(parameter => parameter.Name == plan.Family.VariationName);
        return unitsDiffer ? Math.Clamp(ofUnits, 1, ofSteps) : ofSteps;
    }

    private static Fit<WearProcess> ByMoments(FamilyPlan plan)
    {
        if (!plan.IsPlain)
        {
            throw new InputException(
                $"The method of moments fits a plain process only. Drop {OptionId.Method} moments, or the other model options.");
        }

        AnchoredCoordinates found = new ProcessSearch(plan, plan.Readings).Moments();
        (ModelSpec spec, IEnumerable<Note> notes) = StressPlan.SetUse(found.Template, plan.Readings, plan.Options.Use);
        var coordinates = new AnchoredCoordinates(spec, found.Parameters, plan.Survey.LastTime);
        ClockProcess model = plan.Family.Build(spec);
        double[] Refit(Random random) =>
            new AnchoredCoordinates(new ProcessSearch(plan, Resimulate(model, plan.Readings, random))
                .Moments().Template, found.Parameters, plan.Survey.LastTime).Origin;
        return Finish(plan, Bootstrap.Law(coordinates, Refit, DegreesOfFreedom(plan, coordinates)), null, notes);
    }

    /// <summary>New readings at the same times, each unit starting from its own first reading.</summary>
    public static Readings Resimulate(WearProcess model, Readings readings, Random random)
    {
        double[] values = [.. readings.Columns.Values];
        foreach (UnitReadings unit in PlannedStress.WithHistories(readings, model).Units)
        {
            double[] spans = [.. unit.Times[1..].ToArray().Select(time => time - unit.Times[0])];
            model.Outlook(unit.First(1)).SamplePath(spans, values.AsSpan(unit.Offset + 1, spans.Length), asRead: true, random);
        }

        return readings.Over(readings.Columns with { Values = values });
    }

    // Godambe's covariance, from the scatter of the units' scores: what a bootstrap over units tends to, without its refits.
    // With few units that scatter is poorly known, so it is drawn towards the curvature.
    private static ParameterLaw Sandwich(FamilyPlan plan, ParameterLaw naive)
    {
        const double Step = 1e-3;
        UnitReadings[] units = [.. plan.Readings.Sample(LargeFleet.SampleReadings).Units.Where(unit => unit.Count > 1)];
        double[] Scores(int axis)
        {
            ClockProcess Moved(double by) =>
                plan.Family.Build(naive.Coordinates.SpecAt(naive.At([.. naive.Center.Select((_, i) => i == axis ? by : 0)])));
            (ClockProcess up, ClockProcess down) = (Moved(Step), Moved(-Step));
            return [.. units.Select(unit => plan.Readings.Of([unit])).Select(
                one => (plan.LogLikelihood(up, one) - plan.LogLikelihood(down, one)) / (2 * Step))];
        }

        Matrix<double> scores = Matrix<double>.Build.DenseOfRowArrays(Enumerable.Range(0, naive.Dimension).Select(Scores));
        double degrees = units.Length + CurvatureUnits - 1;
        Matrix<double> middle = (scores.TransposeAndMultiply(scores) * (plan.Survey.UnitsWithSteps / degrees))
            + (Matrix<double>.Build.DenseIdentity(naive.Dimension) * (CurvatureUnits / degrees));
        Matrix<double> root = Matrix<double>.Build.DenseOfRowArrays(naive.Factor);
        return ParameterLaw.Normal(
            naive.Coordinates, naive.Center, root * middle * root.Transpose(), Math.Min(naive.DegreesOfFreedom, degrees));
    }
}

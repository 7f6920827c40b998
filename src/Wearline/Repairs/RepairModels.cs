namespace Wearline.Repairs;

/// <summary>A model that was tried on repair records.</summary>
/// <param name="Form">What was tried.</param>
/// <param name="Fit">Null if it could not be fitted.</param>
/// <param name="Reason">Why it has no fit.</param>
public sealed record RepairCandidate(RepairForm Form, Fit<RepairModel>? Fit, string? Reason);

/// <summary>Models of repair by maximum likelihood. All use the same gaps, the open ones included, so their AICs compare.</summary>
public static class RepairModels
{
    private const int FewFailures = 10;

    private static readonly string[] GapLaws = ["weibull", "gamma", "lognormal"];

    /// <summary>Fits one model, with parameters that all systems share.</summary>
    /// <exception cref="NotEstimableException">The records cannot determine it.</exception>
    public static Fit<RepairModel> Fit(RepairRecords records, RepairForm form)
    {
        if (!records.Gaps.Any(gap => gap > 0))
        {
            throw new NotEstimableException("The records hold no failure after age 0, so no model of repair can be fitted.");
        }

        if (form.Kind is RepairModelKind.GeometricProcess or RepairModelKind.VirtualAgeProcess)
        {
            records.RequireWholeHistories(Words.Of(form.Kind).Replace('-', ' '));
        }

        return form.Kind switch
        {
            RepairModelKind.RenewalProcess => Maximise(records, new RenewalProcess(RoughLaw(records, form.Law))),
            RepairModelKind.GeometricProcess => Maximise(records, new GeometricProcess(1, RoughLaw(records, form.Law), form.Sequence)),
            RepairModelKind.VirtualAgeProcess => FitVirtualAge(records, form.Reach),
            _ => Maximise(records, new PowerLawProcess(1, records.Exposure / records.FailureCount)),
        };
    }

    /// <summary>
    /// Fits every model, the lowest AIC first; each sequence of the geometric process appears with its best law.
    /// One that cannot be fitted comes last, with its reason.
    /// </summary>
    public static IReadOnlyList<RepairCandidate> Rank(RepairRecords records)
    {
        RepairForm[] forms =
        [
            .. GapLaws.Prepend("exponential").Select(law => new RepairForm(RepairModelKind.RenewalProcess) { Law = law }),
            new(RepairModelKind.PowerLawProcess),
            .. Enum.GetValues<RepairReach>().Select(reach => new RepairForm(RepairModelKind.VirtualAgeProcess) { Reach = reach }),
            .. GapSequence.Usual.SelectMany(
                sequence => GapLaws.Select(law => new RepairForm(RepairModelKind.GeometricProcess) { Law = law, Sequence = sequence })),
        ];
        return [.. Chunks.Map(forms.Length, i => Try(forms[i], () => Fit(records, forms[i])))
            .OrderBy(candidate => Math.Round(candidate.Fit?.Aic ?? double.PositiveInfinity, 6))
            .DistinctBy(candidate => candidate.Form.Title)];
    }

    private static RepairCandidate Try(RepairForm form, Func<Fit<RepairModel>> fit)
    {
        try
        {
            return new(form, fit(), null);
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return new(form, null, error.Message);
        }
    }

    private static Lifetime RoughLaw(RepairRecords records, string law) => LifetimeModels.Fit(law, LifeRecords.From(
    [
        .. records.Gaps.Where(gap => gap > 0).Select(LifeRecord.Failed),
        .. records.Systems.Where(system => system.OpenGap > 0).Select(system => LifeRecord.Running(system.OpenGap)),
    ])).Model;

    // The likelihood often has two peaks in the age kept, or is highest at an end, where the model is a simpler one.
    private static Fit<RepairModel> FitVirtualAge(RepairRecords records, RepairReach reach)
    {
        double mean = records.Exposure / records.FailureCount;
        RepairCandidate From(double kept) => Try(
            new RepairForm(RepairModelKind.VirtualAgeProcess),
            () => Maximise(records, new VirtualAgeProcess(1.3, mean, kept, reach), kept is 0 or 1 ? "age_kept" : null));
        RepairCandidate[] tries = [From(0), From(1), From(0.03), From(0.4), From(0.9)];
        RepairCandidate best = tries.MaxBy(one => one.Fit?.LogLikelihood + (1e-6 * one.Fit?.Evidence.BoundCount))!;
        return best.Fit ?? throw new NotEstimableException(best.Reason ?? "");
    }

    private static Fit<RepairModel> Maximise(RepairRecords records, RepairModel start, string? onBound = null)
    {
        Parameter[] parameters = [.. ParametersOf(start.Spec).Where(parameter => parameter.Name != onBound)];
        if (records.FailureCount <= parameters.Length)
        {
            throw new NotEstimableException(
                $"{Words.Count(records.FailureCount, "failure")} cannot determine "
                + $"{Words.Count(parameters.Length, "parameter")}. Add data.");
        }

        double limit = records.ZeroGapLimit;
        (ParameterLaw law, double logLikelihood) = MaximumLikelihood.Fit(
            new Coordinates(start.Spec, parameters),
            spec => RepairKinds.Create(spec).LogLikelihood(records, limit),
            records.FailureCount);
        Evidence evidence = records.EvidenceOf(logLikelihood, Remarks(records, start as VirtualAgeProcess, onBound));
        return new Fit<RepairModel>(
            law, RepairKinds.Create, evidence with { Context = evidence.Context.With("on_bound", onBound is null ? null : 1.0) });
    }

    internal static IEnumerable<Parameter> ParametersOf(ModelSpec spec) =>
        spec.Arguments.Where(pair => pair.Value is double && pair.Key != "sequence_power").Select(pair => pair.Key switch
        {
            "mu" => new Parameter(pair.Key, Domain.Real),
            "age_kept" => new Parameter(pair.Key, Domain.Probability),
            "scale" or "mean" => new Parameter(pair.Key, Unit: (double)pair.Value),
            _ => new Parameter(pair.Key),
        });

    private static IEnumerable<Note> Remarks(RepairRecords records, VirtualAgeProcess? virtualAge, string? onBound)
    {
        if (records.Gaps.Count(gap => gap == 0) is var zeros and > 0)
        {
            yield return new Note(
                NoteKind.ZeroGaps,
                $"The records have {Words.Count(zeros, "gap")} of 0. Each counts as a failure whose gap was shorter than "
                + $"{Words.Number(records.ZeroGapLimit)}; {OptionId.Resolution} sets that.");
        }

        if (records.FailureCount < FewFailures)
        {
            yield return new Note(
                NoteKind.FewFailures,
                    $"Only {Words.Count(records.FailureCount, "failure")} stand behind this fit, so its intervals are rough.");
        }

        if (onBound is not null)
        {
            yield return new Note(
                NoteKind.EstimateOnBound,
                $"The likelihood is highest at {onBound} = {virtualAge?.AgeKept}, where this is a "
                + $"{(virtualAge?.AgeKept == 0 ? "renewal" : "power-law")} process. It has no interval, and the others take it as known.");
        }
    }
}

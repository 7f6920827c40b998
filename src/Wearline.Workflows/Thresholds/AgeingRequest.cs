using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Whether the hazard of a gamma process is sure to rise or fall.</summary>
internal sealed record AgeingRequest : IntervalRequest
{
    /// <summary>The class is in doubt when more of the plausible models than one tail of a 95 % interval have another.</summary>
    private const double MostDissent = 0.025;

    public required ModelInput Model { get; init; }

    public required ThresholdInput Threshold { get; init; }

    public double[]? At { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<GammaProcess> fit = Model.Read<GammaProcess>(files, "a gamma process", Confidence);
        Fit<Lifetime> life = WeightedModels.Of(fit, Threshold.Value).NewLife;
        double[]? ages = Checked.Times(At);
        AgeingClass found = ClassOf(fit.Model);
        List<Note> notes = [.. Caveats.Of(fit, Threshold.Value)];
        if (fit.Plausible.Count(process => ClassOf(process) != found) > MostDissent * fit.Plausible.Count)
        {
            notes.Add(new Note(NoteKind.AgeingUncertain,
                "The class holds at the estimated trend, but not at every trend that the data allow."));
        }

        return new AgeingResult(found, life, LifeSummary.Of(life, ages ?? UsualAges.Of(life.Model), []).At, notes);
    }

    private AgeingClass ClassOf(GammaProcess process) => Threshold.Value.Law is Lifetime law ? Ageing.Of(process, law) : Ageing.Of(process);
}

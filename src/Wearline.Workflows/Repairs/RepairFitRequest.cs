using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>Fit one model of repair by maximum likelihood.</summary>
internal sealed record RepairFitRequest : IntervalRequest
{
    public required RepairLogInput Log { get; init; }

    public RepairModelKind? Model { get; init; }

    public string? Law { get; init; }

    public SequenceInput Sequence { get; init; } = new();

    public RepairReach? Reach { get; init; }

    public string? Out { get; init; }

    public static RepairFitResult Result(Fit<RepairModel> fit, RepairRecords records)
    {
        bool gapsAreAlike = fit.Model is not (GeometricProcess or PowerLawProcess or VirtualAgeProcess);
        return new RepairFitResult(fit, records, gapsAreAlike ? fit.Estimate(model => model.TimeToFirstFailure.Mean) : null);
    }

    internal override IResult Compute(RunFiles files)
    {
        RepairModelKind kind = Model ?? RepairModelKind.PowerLawProcess;
        void Refuse(bool stray, string option)
        {
            if (stray)
            {
                throw new InputException($"A {Words.Of(kind)} takes no {option}. Drop it, or choose another {OptionId.Model}.");
            }
        }

        Refuse(Law is not null && kind is RepairModelKind.PowerLawProcess or RepairModelKind.VirtualAgeProcess, OptionId.Law);
        Refuse(Sequence.IsGiven && kind != RepairModelKind.GeometricProcess, OptionId.Sequence);
        Refuse(Reach is not null && kind != RepairModelKind.VirtualAgeProcess, OptionId.Reach);

        RepairRecords records = Log.Read(files);
        var form = new RepairForm(kind) { Law = Law ?? "weibull", Sequence = Sequence.ToSequence(), Reach = Reach ?? default };
        Fit<RepairModel> fit = RepairModels.Fit(records, form).WithConfidence(Confidence);
        files.Save(Out, fit);
        return Result(fit, records);
    }
}

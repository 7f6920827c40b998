using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>The cheapest form of a policy under a fitted model of repair, with intervals from the uncertainty of its parameters.</summary>
public sealed class RepairAdvice
{
    private RepairAdvice(RepairPolicy rule, Fit<RepairModel> fit)
    {
        (Rule, Fit, Outcome) = (rule, fit, rule.Optimize(fit.Model));
        double[] Figures(RepairModel model) =>
            (ReferenceEquals(model, fit.Model) ? Outcome : rule.Optimize(model)) is var found && found.GetType() == Outcome.GetType()
                ? [(found as Optimum)?.Interval ?? double.NaN, found.CostRate, found.CostRate / rule.ReplacingAlways(model)]
                : [double.NaN, double.NaN, double.NaN];
        Estimate[] figures =
            fit.EstimateAll(Figures, _ => Domain.Positive, fit.Model is PowerLawProcess ? DeltaMethod.SmoothStep : CountEstimate.RoughStep);
        (CostRate, Saving) = (figures[1], DerivedFits.Complement(figures[2]));
        Setting = Outcome is not Optimum ? null
            : !TrendIsUnsure ? figures[0]
            : rule is ShortGapReplacement ? figures[0] with { Lower = 0, Upper = figures[0].Upper ?? double.PositiveInfinity }
            : figures[0] with { Lower = figures[0].Lower ?? 0, Upper = double.PositiveInfinity };
    }

    /// <summary>The policy's name: periodic, failure-count or short-gap.</summary>
    public string Policy => Rule.Name;

    /// <summary>The outcome at the fitted parameters.</summary>
    public PolicyOutcome Outcome { get; }

    /// <summary>The best age, number of failures or threshold; null when there is none.</summary>
    public Estimate? Setting { get; }

    /// <summary>The long-run cost per unit of time.</summary>
    public Estimate CostRate { get; }

    /// <summary>The fraction saved against a replacement at every failure.</summary>
    public Estimate Saving { get; }

    /// <summary>Whatever makes the advice fragile.</summary>
    public IReadOnlyList<Note> Notes => [.. Remarks(), .. LeftOut];

    internal RepairPolicy Rule { get; }

    internal Fit<RepairModel> Fit { get; }

    private List<Note> LeftOut { get; } = [];

    /// <summary>Whether the interval of the parameter that decides between worsening and improving holds both.</summary>
    private bool TrendIsUnsure => Fit.Model is not RenewalProcess
        && Fit.Parameters.GetValueOrDefault(Fit.Model is GeometricProcess ? "a" : "shape") is { Lower: < 1, Upper: > 1 };

    /// <summary>The advice of every policy that applies to the model, cheapest first.</summary>
    public static IReadOnlyList<RepairAdvice> Compare<TModel>(Fit<TModel> model, double replacementCost, double repairCost, long seed = 1)
        where TModel : RepairModel
    {
        Fit<RepairModel> fit = model.Select(one => (RepairModel)one);
        if (fit.Model is not GeometricProcess)
        {
            return [new RepairAdvice(new PeriodicReplacement(replacementCost, repairCost) { Seed = seed }, fit)];
        }

        var byCount = new RepairAdvice(new FailureCountReplacement(replacementCost, repairCost), fit);
        try
        {
            return [byCount, new RepairAdvice(new ShortGapReplacement(replacementCost, repairCost), fit)];
        }
        catch (NotEstimableException error)
        {
            byCount.LeftOut.Add(new Note(NoteKind.PolicyLeftOut, $"The short-gap policy is left out. {error.Message}"));
            return [byCount];
        }
    }

    private IEnumerable<Note> Remarks()
    {
        if (TrendIsUnsure)
        {
            yield return new Note(
                NoteKind.TrendUnsure, "The data do not settle whether the system worsens at all. If it does not, replacing it never pays.");
        }

        if (Outcome is Optimum { Saving: < 0 })
        {
            yield return new Note(NoteKind.RepairsDoNotPay,
                "A new system at every failure, at the replacement cost, would be cheaper still.");
        }

        if (Fit.Model is RenewalProcess { Law: not Exponential })
        {
            yield return new Note(NoteKind.Renewal, "Renewing the system before it fails may still pay: 'policy age' takes this model.");
        }
    }
}

namespace Wearline.States;

/// <summary>The models that workshop records can be given.</summary>
internal enum DamageModel
{
    Independent,
    Dependent,
    Wear,
    Crack,
}

/// <summary>A fit of workshop records, with the test of independence where both mechanisms are fitted.</summary>
internal sealed record DamageAnalysis(DamageModel Kind, Fit<IInspectable> Fit, IndependenceTest? Test)
{
    /// <summary>With no model named, the mechanisms are taken as independent unless the likelihood ratio rejects that.</summary>
    public static DamageAnalysis Of(DamageRecord[] records, DamageModel? model, double confidence)
    {
        IndependenceTest? test = model is DamageModel.Wear or DamageModel.Crack ? null : IndependenceTest.Of(records, confidence);
        DamageModel kind = model ?? (test?.LikelihoodRatioPValue < 1 - confidence ? DamageModel.Dependent : DamageModel.Independent);
        DamageFitter fitter = kind switch
        {
            DamageModel.Wear => DamageFitter.Wear(records),
            DamageModel.Crack => DamageFitter.Crack(records),
            _ => DamageFitter.Pair(records, kind == DamageModel.Dependent),
        };
        var maintained = new Note(
            NoteKind.FieldRates,
            "These rates include the effect of whatever maintenance the units had. For the wear without it, use 'states intrinsic'.");
        return new DamageAnalysis(kind, fitter.Fit<IInspectable>().WithConfidence(confidence).WithNotes([maintained]), test);
    }
}

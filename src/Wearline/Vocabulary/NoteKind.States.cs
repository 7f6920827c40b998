namespace Wearline;

// Notes on condition grades, competing damage and redundant systems.
internal sealed partial record NoteKind
{
    public static readonly NoteKind CovariateOrigin =
        new("covariate-origin", "The covariate value at which baseline parameters are stated.");
    public static readonly NoteKind CovariatesBackfilled =
        new("covariates-backfilled", "Covariates of the first record were carried back to time 0.");
    public static readonly NoteKind EstimateOnBound = new("estimate-on-bound", "An estimate lies on the edge of its range.");
    public static readonly NoteKind FieldRates = new("field-rates", "The rates include the effect of maintenance.");
    public static readonly NoteKind IllConditioned = new("ill-conditioned", "Very different intrinsic rates match the field equally well.");
    public static readonly NoteKind IndependentParts = new("independent-parts", "Parts are taken to fail independently.");
    public static readonly NoteKind LawTakenAsKnown = new("law-taken-as-known", "The parts' life distribution is taken as exact.");
    public static readonly NoteKind MeanPath = new("mean-path", "The model follows the mean covariates of the units in service.");
    public static readonly NoteKind NormalLimit = new("normal-limit", "The life is the limit for many parts.");
    public static readonly NoteKind PoorFit = new("poor-fit", "The model misses the observed shares or counts.");
    public static readonly NoteKind Selected = new("selected", "The intervals do not allow for the choice of covariates.");
    public static readonly NoteKind States = new("states", "The order of the states, and where histories start.");
    public static readonly NoteKind Upgrades = new("upgrades", "Upgrades were taken as repairs.");
    public static readonly NoteKind VagueStart = new("vague-start", "A history starts in a set of states.");
    public static readonly NoteKind WeaklyIdentified =
        new("weakly-identified", "The redundancy rests only on the shape of the distribution.");
    public static readonly NoteKind WearOnly = new("wear-only", "The figures leave cracks out.");
    public static readonly NoteKind WholeSteps = new("whole-steps", "The model counts whole steps.");
}

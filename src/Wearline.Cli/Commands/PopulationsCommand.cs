using Wearline.Files;
using Wearline.Populations;
using Wearline.Reports;

namespace Wearline.Cli;

internal sealed class PopulationsCommand : Command
{
    public PopulationsCommand()
        : base("populations", "Unseen failure modes or species, search costs, growth, epidemics and rank tests.")
    {
        Add(Richness());
        Add(Dirichlet());
        Add(Search());
        Add(Growth());
        Add(Cholera());
        Add(Sites());
        Add(Roc());
        Add(Spearman());
        Add(Wilcoxon());
        Add(Network());
    }

    private static WearlineCommand Richness() => new(
        "richness",
        "How many species, or failure modes in a defect log, are still unseen.",
        "wearline populations richness defects.csv --label mode --further 100,500",
        args => new RichnessRequest
        {
            File = args.Table("A row for each individual with its label, or a row for each label with its count."),
            Label = args.Text("--label", "COLUMN", "The species, or the failure mode."),
            Count = args.Text("--count", "COLUMN", "How many individuals the row stands for (default: one)."),
            SpeciesCount = args.Text("--species-count", "COLUMN", "How many species have the row's --count."),
            Method = args.Choice<RichnessMethod>("--method", "The estimator (default likelihood)."),
            Theta = args.Number("--theta", "X", "The evenness, if it is known."),
            Further = args.Numbers("--further", "K1,K2", "Forecast the new species in so many more individuals."),
            Novelty = args.Number("--novelty", "P", "Stop when the chance of a new one is this low (default 0.01)."),
            Runs = args.Whole("--runs", "N", "Bootstrap samples for the goodness of fit (default 200)."),
            Seed = args.Seed("bootstrap"),
        });

    private static WearlineCommand Dirichlet() => new(
        "dirichlet",
        "Estimate the evenness theta of shares that are symmetric Dirichlet.",
        "wearline populations dirichlet shares.csv",
        args => new DirichletRequest
        {
            File = args.Table("A row for each partition, with a column for each share; or one column of shares."),
            Columns = args.List("--columns", "A,B,C", "The shares (default: all but a first column of names)."),
            SizeBiased = args.Flag("--size-biased", "The shares are in size-biased order: also estimate from each stick."),
            Moments = args.Flag("--moments", "The same, by moments."),
        });

    private static WearlineCommand Search() => new(
        "search",
        "The cost of finding an item in a list or tree that moves each one found to the top.",
        "wearline populations search --law \"gamma(shape=2)\" --items 20 --runs 1000",
        args => new SearchRequest
        {
            Rule = args.Choice<SearchRule>("--rule", "A list or a tree (default move-to-front).") ?? SearchRule.MoveToFront,
            Weights = args.Numbers("--weights", "W1,W2", "Fixed weights, in the order of the keys."),
            Law = args.Text(
                "--law", "EXPR",
                "Random weights: constant(), gamma(shape=), poisson(mean=), geometric(p=), pareto(alpha=), power(exponent=) or "
                + "stable(index=). Put ';' between laws to give one for each item."),
            Items = args.Whole("--items", "N", "How many items share --law. Without it, the limit of a long list."),
            PoissonDirichlet = args.Number("--poisson-dirichlet", "LAMBDA", "The limit of Dirichlet weights of this total."),
            Runs = args.Whole("--runs", "N", "Also run the rule itself, on so many lists or trees."),
            Seed = args.Seed(),
        });

    private static WearlineCommand Growth() => new(
        "growth",
        "Fit von Bertalanffy growth, with or without seasons, to mark-recapture data.",
        "wearline populations growth clams.csv --method fabens",
        args => new GrowthRequest
        {
            File = args.Table("A row for each animal: its two lengths, and the two times or the gap between them."),
            Columns = new RecaptureColumns(
                args.Text("--released", "COLUMN", "When it was released: a date, or years with x.0 for 1 January."),
                args.Text("--recaptured", "COLUMN", "When it was recaptured."),
                args.Text("--gap", "COLUMN", "The time at large, in place of those two; it shows no season."),
                args.Text("--released-length", "COLUMN", "Its length at release."),
                args.Text("--recaptured-length", "COLUMN", "Its length at recapture."),
                args.Text("--site", "COLUMN", "Fit each site apart.")),
            Method = args.Choice<GrowthMethod>("--method", "One method (default: each that the data allow)."),
            Asymptote = args.Number("--asymptote", "L", "A known asymptote, for munro and soriano-pauly."),
        });

    private static WearlineCommand Cholera() => new(
        "cholera",
        "Simulate cholera under a lagged forcing, or fit it to monthly counts.",
        "wearline populations cholera coast.csv --model \"cholera(population=4e6, exposure=0.002, half_saturation=1, lag=3.5)\"",
        args => new CholeraRequest
        {
            File = args.Table("A row for each month, from before 0 by the lag: the forcing and, for a fit, the cases."),
            Model = args.RequiredText(
                "--model", "EXPR", "cholera(population=, exposure=, half_saturation=, lag=, ...): the parameters, or where a fit starts."),
            Month = args.Text("--month", "COLUMN", "Months from the start; the cases of month 1 fall from 0 to 1."),
            Forcing = args.Text("--forcing", "COLUMN", "The driver of infection, such as chlorophyll."),
            Cases = args.Text("--cases", "COLUMN", "The monthly counts; empty where there is none."),
            Free = args.List("--free", "A,B", "The parameters to fit (default exposure,half_saturation)."),
            Simulate = args.Whole("--simulate", "MONTHS", "Run the model as it is given, and fit nothing."),
        });

    private static WearlineCommand Sites() => new(
        "sites",
        "Test whether groups differ in rank (Kruskal and Wallis).",
        "wearline populations sites rates.csv --value rate",
        args => new SitesRequest
        {
            File = args.Table("A row for each value, such as one year's growth estimate, with its site."),
            Group = args.Text("--group", "COLUMN", "The site."),
            Value = args.Text("--value", "COLUMN", "The value."),
        });

    private static WearlineCommand Roc() => new(
        "roc",
        "How well a marker tells two classes apart, and its best cut-off.",
        "wearline populations roc bearings.csv --value vibration --group state --positive faulty",
        args => new RocRequest
        {
            File = args.Table("A row for each subject: a marker, and one of two classes."),
            Group = args.Text("--group", "COLUMN", "The class."),
            Positive = args.Text("--positive", "LABEL", "The class that high values stand for (default 1)."),
            Value = args.Text("--value", "COLUMN", "The marker."),
        });

    private static WearlineCommand Spearman() => new(
        "spearman",
        "The rank correlation of two columns.",
        "wearline populations spearman pairs.csv --columns load,wear",
        args => new SpearmanRequest
        {
            File = args.Table("A row for each pair."),
            Columns = args.List("--columns", "X,Y", "The two columns."),
        });

    private static WearlineCommand Wilcoxon() => new(
        "wilcoxon",
        "Test whether two groups' interval-censored durations differ.",
        "wearline populations wilcoxon seals.csv --group make",
        args => new WilcoxonRequest
        {
            File = args.Table("Failure records, with one of two groups in each row."),
            Group = args.Text("--group", "COLUMN", "The group."),
            Lower = args.Text("--lower", "COLUMN", "The last age known to be before the event."),
            Upper = args.Text("--upper", "COLUMN", "The first age known to be after it; empty if there is none."),
            Score = args.Choice<IntervalScore>("--score", "How intervals are ranked (default gehan)."),
        });

    private static WearlineCommand Network() => new(
        "network",
        "The taxa whose shares rise and fall together.",
        "wearline populations network taxa.csv",
        args => new NetworkRequest
        {
            File = args.Table("Counts: a row for each sample, and a column for each taxon."),
            Columns = args.List("--columns", "A,B,C", "The taxa (default: all but a first column of names)."),
            LeastRho = args.Number("--least-rho", "R", "The weakest correlation that is kept (default 0.6)."),
            FalseDiscoveryRate = args.Number("--false-discovery-rate", "Q", "The largest q-value that is kept (default 0.05)."),
            LeastSamples = args.Whole("--least-samples", "N", "The samples in which a taxon must occur (default 5)."),
        });
}

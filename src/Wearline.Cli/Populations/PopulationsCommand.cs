namespace Wearline.Cli;

internal sealed class PopulationsCommand : Command
{
    public PopulationsCommand()
        : base("populations", "Unseen failure modes or species, search costs, growth, epidemics and rank tests.")
    {
        Add(new RichnessCommand());
        Add(new DirichletCommand());
        Add(new SearchCommand());
        Add(new GrowthCommand());
        Add(new CholeraCommand());
        Add(new SitesCommand());
        Add(new RocCommand());
        Add(new SpearmanCommand());
        Add(new WilcoxonCommand());
        Add(new NetworkCommand());
    }
}

using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class RealLifetimeItems
{
    [Item("weibull", "Public data: Weibull law")]
    [Item("lognormal", "Public data: lognormal law")]
    [Item("exponential", "Public data: exponential law")]
    [Item("gamma", "Public data: gamma law")]
    [Item("log-logistic", "Public data: log-logistic law")]
    [Item("gompertz", "Public data: Gompertz law")]
    public static Answers Law(Case c)
    {
        string? Column(string key) => c.Has(key) ? c[key].Text : null;
        LifeRecords records = LifetimesFile.Load(c.File, new LifetimesFileOptions
        {
            Time = Column("time"),
            Event = Column("event"),
            Entry = Column("entry"),
            Count = Column("count"),
            Lower = Column("lower"),
            Upper = Column("upper"),
        });
        Fit<Lifetime> fit = LifetimeModels.Fit(c.Item, records);
        return Build.Parameters(fit, [.. fit.Parameters.Keys.Select(name => (name, name))]).And(new()
        {
            ["b10"] = fit.Model.Quantile(0.1),
            ["median"] = fit.Model.Quantile(0.5),
            ["mean"] = fit.Model.Mean,
            ["n_units"] = records.UnitCount,
            ["n_failures"] = records.FailureCount,
        });
    }
}

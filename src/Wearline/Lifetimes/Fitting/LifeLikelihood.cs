using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>
/// The likelihood of failure records: each gives a density or the chance of an interval, over the chance of reaching its entry.
/// </summary>
internal sealed class LifeLikelihood
{
    /// <summary>Of more rows than this, running units of nearly one age are kept as one row.</summary>
    private const int ManyRows = 1000;

    /// <summary>Such ages differ by this share at most, which changes their hazard by a few parts in a million.</summary>
    private const double AgeStep = 0.002;

    private readonly (LifeRecord Record, double[] Covariates)[] rows;
    private readonly bool hasCovariates;

    private LifeLikelihood((LifeRecord Record, double[] Covariates)[] rows) =>
        (this.rows, hasCovariates) = (rows, rows[0].Covariates.Length > 0);

    public LifeLikelihood(LifeRecords records, StressFactor[] factors)
    {
        foreach ((int row, LifeRecord record) in records.Records.Index().Where(pair => pair.Item is { Upper: 0, Count: > 0 }))
        {
            throw new InputException(
                $"{records.Place(row)}: a failure at age 0 is impossible under these laws. If the unit failed before its first check, give "
                + "that age as its upper one; if it never worked, remove the row.");
        }

        hasCovariates = factors.Length > 0;
        rows = hasCovariates
            ? [.. records.Records.Index().Where(pair => pair.Item.Count > 0)
                .Select(pair => (pair.Item, Array.ConvertAll(factors, factor => records.Covariate(factor.Name, pair.Index))))]
            : [.. records.Records.Where(record => record.Count > 0).GroupBy(record => (record.Lower, record.Upper, record.Entry))
                .OrderBy(same => same.Key)
                .Select(same => (same.First() with { Count = same.Sum(one => one.Count) }, Array.Empty<double>()))];
        if (records.FailureCount == 0)
        {
            throw new NotEstimableException(
                $"None of the {Words.Count(records.UnitCount, "unit")} has failed, so no life can be estimated: it could be any "
                + "length beyond their ages. Check the event column, or use inspection readings. With a known Weibull shape, "
                + $"{OptionId.Fix} shape=2 gives a lower bound (Weibayes).");
        }
    }

    /// <summary>The geometric mean of the ages by which units failed.</summary>
    public double TypicalFailureAge => Math.Exp(
        rows.Sum(row => row.Record.IsRunning ? 0 : row.Record.Count * Math.Log(row.Record.Upper))
        / rows.Sum(row => row.Record.IsRunning ? 0 : row.Record.Count));

    public int RowCount => rows.Length;

    /// <summary>From what <see cref="Saved"/> gave.</summary>
    /// <exception cref="InputException">A row is not a record.</exception>
    public static LifeLikelihood FromSaved(object[] saved, int covariates)
    {
        (LifeRecord, double[]) Row(object entry)
        {
            double[] row = [.. (entry as object[] ?? []).OfType<double>()];
            return row is [>= 0 and < double.PositiveInfinity, >= 0, >= 0, >= 1 and <= int.MaxValue, ..] && row.Length == 4 + covariates
                ? (new LifeRecord(row[0], row[1]) { Entry = row[2], Count = (int)row[3] }, row[4..])
                : throw new InputException($"one of its records is damaged. Save it again with {OptionId.Out}.");
        }

        return new LifeLikelihood([.. saved.DefaultIfEmpty("").Select(Row)]);
    }

    /// <summary>The rows as a model file keeps them: lower age, upper age, entry, count and any covariates.</summary>
    public object[] Saved()
    {
        static object Row(LifeRecord record, double[] covariates) =>
            new[] { record.Lower, record.Upper, record.Entry, record.Count }.Concat(covariates).Cast<object>().ToArray();
        return [.. (rows.Length > ManyRows ? Thinned() : rows).Select(row => Row(row.Record, row.Covariates))];
    }

    public double Of(ModelSpec spec)
    {
        Lifetime law = LifetimeLaws.Create(spec);
        var accelerated = law as AcceleratedLifetime;
        return Chunks.Sum(rows.Length, 4096, (first, end) =>
        {
            double sum = 0;
            foreach ((LifeRecord record, double[] covariates) in rows.AsSpan(first..end))
            {
                double pace = accelerated?.Stress.Acceleration(k => covariates[k]) ?? 1;
                sum += record.Count * Term(accelerated?.AtReference ?? law, record, pace);
            }

            return sum;
        });
    }

    /// <summary>A Weibull law near the best, from a scan of the shape with each interval taken at its middle.</summary>
    public (double Shape, double Scale) RoughWeibull(double? shape)
    {
        double oldest = rows.Max(row => row.Record.LastSeen);
        double Age(LifeRecord record) => (record.IsRunning ? record.Lower : (record.Lower + record.Upper) / 2) / oldest;
        double Sum(Func<LifeRecord, double> term) => rows.Sum(row => row.Record.Count * term(row.Record));
        double failures = Sum(record => record.IsRunning ? 0 : 1);
        double logAges = Sum(record => record.IsRunning ? 0 : Math.Log(Age(record)));
        double Exposure(double k) => Sum(record => Math.Pow(Age(record), k) - Math.Pow(record.Entry / oldest, k)) / failures;
        if (!(Exposure(1) > 0))
        {
            throw new NotEstimableException(
                "Every unit's time equals its entry age, so none was observed for any time. Check both columns.");
        }

        double best = shape ?? Grid.Logarithmic(0.25, 32, 15).Where(k => Exposure(k) > 1e-200)
            .MaxBy(k => (failures * Math.Log(k / Exposure(k))) + (k * logAges));
        return (best, oldest * Math.Pow(Exposure(best), 1 / best));
    }

    /// <summary>If one age agrees with every record, a law that fails all units at that age beats any other.</summary>
    public void RefuseUnlessSpread(string[] free)
    {
        if (free.Length == 2 && !hasCovariates && rows.Max(row => row.Record.Lower) <= rows.Min(row => row.Record.Upper))
        {
            throw new NotEstimableException(
                $"The records cannot determine {Words.List(free)}: they would all agree if every unit failed at one and the same age. "
                + $"Add failures, or hold {(free.Contains("shape") ? "shape" : "sigma")} at a known value with {OptionId.Fix}.");
        }
    }

    private (LifeRecord Record, double[] Covariates)[] Thinned()
    {
        static LifeRecord Merged(LifeRecord[] same)
        {
            int count = same.Sum(record => record.Count);
            return LifeRecord.Running(same.Sum(record => record.Count * record.Lower) / count) with { Count = count };
        }

        ILookup<bool, (LifeRecord Record, double[] Covariates)> byKind = rows.ToLookup(row => row.Record is { IsRunning: true, Entry: 0 });
        double oldest = rows.Max(row => row.Record.Lower);
        return
        [
            .. byKind[false],
            .. byKind[true].GroupBy(row => (Math.Round(Math.Log(row.Record.Lower / oldest) / AgeStep), string.Join(' ', row.Covariates)))
                .Select(same => (Merged([.. same.Select(row => row.Record)]), same.First().Covariates)),
        ];
    }

    private static double Term(Lifetime law, LifeRecord record, double pace)
    {
        double entered = record.Entry > 0 ? law.LogSurvival(pace * record.Entry) : 0;
        if (record.IsExact || record.IsRunning)
        {
            return (record.IsExact ? law.LogDensity(pace * record.Lower) + Math.Log(pace) : law.LogSurvival(pace * record.Lower)) - entered;
        }

        // Subtracting within the smaller tail keeps the digits.
        (Tails from, Tails to) = (law.Tails(pace * record.Lower), law.Tails(pace * record.Upper));
        return (from.LogOdds < 0 ? Elementary.LogSubtract(to.LogLower, from.LogLower) : Elementary.LogSubtract(from.LogUpper, to.LogUpper))
            - entered;
    }
}

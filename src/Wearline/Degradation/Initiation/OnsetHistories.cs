namespace Wearline.Degradation;

/// <summary>One unit's onset: after its last quiet reading, and by its first other one.</summary>
/// <param name="After">The age at the last quiet reading.</param>
/// <param name="By">The age at the next; infinite if it is still quiet.</param>
/// <param name="Wear">The wear read then.</param>
internal readonly record struct OnsetWindow(double After, double By, double Wear);

/// <summary>Readings split into what they say of the onset and of the wear after it.</summary>
internal sealed class OnsetHistories
{
    /// <summary>Each unit must have a measured reading at time 0.</summary>
    public OnsetHistories(Readings readings, LevelScale levels)
    {
        (List<OnsetWindow> windows, List<double> spans, List<double> wears, List<double[]> schedules) = ([], [], [], []);
        foreach (UnitReadings unit in readings.Units.Where(unit => unit.Count > 1))
        {
            int first = InitiationProcess.QuietReadings(unit, levels);
            foreach (int i in Enumerable.Range(first, unit.Count - first).Where(unit.IsBelowLimit))
            {
                throw new InputException(
                    $"{unit.Place(i)}: the level is below the detection limit after wear began, which {InitiationProcess.Name} cannot "
                    + "take. Give the reading itself, or fit wiener-process.");
            }

            double Wear(int from, int to) => levels.WearAt(unit.Values[to]) - levels.WearAt(unit.Values[from]);
            windows.Add(first < unit.Count
                ? new OnsetWindow(unit.Times[first - 1], unit.Times[first], Wear(0, first))
                : new OnsetWindow(unit.Times[^1], double.PositiveInfinity, 0));
            schedules.Add(schedules.Count > 0 && unit.Times.SequenceEqual(schedules[^1]) ? schedules[^1] : [.. unit.Times]);
            for (int i = first + 1; i < unit.Count; i++)
            {
                spans.Add(unit.Times[i] - unit.Times[i - 1]);
                wears.Add(Wear(i - 1, i));
            }
        }

        (Windows, Spans, Wears) = ([.. windows], [.. spans], [.. wears]);
        Schedules = [.. schedules.CountBy(times => times).Select(pair => (pair.Key, pair.Value))];
    }

    public OnsetWindow[] Windows { get; }

    /// <summary>The steps after each unit's first worn reading, of either sign.</summary>
    public double[] Spans { get; }

    public double[] Wears { get; }

    /// <summary>The ages at which units were read, from 0, and how many were read so.</summary>
    public (double[] Ages, int Units)[] Schedules { get; }

    public int QuietCount => Windows.Count(window => double.IsInfinity(window.By));

    public double Drift => Wears.Sum() / Spans.Sum();

    /// <summary>The unbiased estimate of the variance in one unit of time.</summary>
    public double Diffusion => Misfit(Drift) / (Spans.Length - 1);

    public double DriftError => Math.Sqrt(Diffusion / Spans.Sum());

    public double DiffusionError => Diffusion * Math.Sqrt(2.0 / Spans.Length);

    /// <summary>The full log-likelihood: a chance for each quiet unit, and a density for every worn reading.</summary>
    public double LogLikelihood(InitiationProcess process)
    {
        double diffusion = process.Volatility * process.Volatility;
        double later = (Spans.Length * Gaussian.LogDensity(0, diffusion)) - (Spans.Sum(Math.Log) / 2)
            - (Misfit(process.Drift) / (2 * diffusion));
        return later + Chunks.Sum(Windows.Length, 64, (first, end) => Windows[first..end].Sum(window => LogChance(process, window)));
    }

    // The first worn reading is normal, given how long before it wear began.
    private static double LogChance(InitiationProcess process, OnsetWindow window)
    {
        if (double.IsInfinity(window.By))
        {
            return process.Onset.LogSurvival(window.After);
        }

        (double x, double mu, double diffusion) = (window.Wear, process.Drift, process.Volatility * process.Volatility);
        (double span, double spread) = (window.By - window.After, Math.Sqrt(diffusion / Math.Abs(mu * x)));
        double shortest = Math.Min(span, Math.Min(x * x / diffusion, Math.Abs(x / mu)));
        return LogIntegrals.Convolve(
            new LogFactor(
                v => Gaussian.LogDensity(x - (mu * v), diffusion * v), 1e-3 * shortest, LogFactor.Around(Math.Abs(x / mu), spread)),
            new LogFactor(u => process.Onset.LogDensity(window.After + u), (window.After > 0 ? 1e-16 : 1e-100) * span, []),
            span,
            1e-8);
    }

    private double Misfit(double drift) => Spans.Zip(Wears, (span, wear) => (wear - (drift * span)) * (wear - (drift * span)) / span).Sum();
}

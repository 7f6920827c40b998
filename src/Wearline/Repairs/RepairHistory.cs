namespace Wearline.Repairs;

/// <summary>The failures of one system, each repaired at once, from new or from a later entry up to the end of observation.</summary>
public sealed class RepairHistory
{
    private RepairHistory(string name, double[] ages, double[] gaps, double? end, double entry = 0)
    {
        (Name, Ages, Gaps, EndsAtFailure, Entry) = (name, ages, gaps, end is null, entry);
        double last = ages.LastOrDefault(entry);

        // A sum of gaps may pass a stated end by rounding alone.
        End = end is not double age ? last : Math.Max(last, Require.That(
            age >= last * (1 - 1e-12) && double.IsFinite(age), age, $"The end of observation of {name}", $"{Words.Exact(last)} or more"));
    }

    /// <summary>The system's name.</summary>
    public string Name { get; }

    /// <summary>The age at each failure, in order.</summary>
    public IReadOnlyList<double> Ages { get; }

    /// <summary>The time from each failure back to the one before, or to the entry.</summary>
    public IReadOnlyList<double> Gaps { get; }

    /// <summary>The age at which observation began. Failures before it are unknown.</summary>
    public double Entry { get; }

    /// <summary>The age at which observation ended.</summary>
    public double End { get; }

    /// <summary>Whether observation ended because of the last failure, and not at an age of its own.</summary>
    internal bool EndsAtFailure { get; }

    /// <summary>The time since the last failure, when observation ended.</summary>
    internal double OpenGap => End - (Ages.Count == 0 ? Entry : Ages[^1]);

    /// <summary>From the ages at failure, in any order. Without an end, observation ended at the last.</summary>
    public static RepairHistory FromAges(IEnumerable<double> ages, double? end = null, string name = "the system")
    {
        double[] sorted = [.. ages.Select(age => Require.NonNegative(age, $"Each age of {name}")).Order()];
        return new(name, sorted, [.. sorted.Select((age, i) => age - (i == 0 ? 0 : sorted[i - 1]))], end);
    }

    /// <summary>From the gaps between failures, in time order. The end is an age, as in <see cref="FromAges"/>.</summary>
    public static RepairHistory FromGaps(IEnumerable<double> gaps, double? end = null, string name = "the system")
    {
        double[] all = [.. gaps.Select(gap => Require.NonNegative(gap, $"Each gap of {name}"))];
        double age = 0;
        return new(name, Array.ConvertAll(all, gap => age += gap), all, end);
    }

    /// <summary>The same failures in a log that began only at this age.</summary>
    /// <exception cref="InputException">The age is after the first failure, or after the end.</exception>
    public RepairHistory EnteredAt(double age)
    {
        double first = Ages.Count > 0 ? Ages[0] : End;
        Require.That(age >= 0 && age <= first, age, $"The entry age of {Name}", $"from 0 to its first record, {Words.Exact(first)}");
        return new(Name, [.. Ages], [.. Gaps.Select((gap, i) => i == 0 ? first - age : gap)], EndsAtFailure ? null : End, age);
    }

    /// <summary>The history from its first failure on, which only starts the clock.</summary>
    internal RepairHistory AfterFirstFailure() => new(Name, [.. Ages.Skip(1)], [.. Gaps.Skip(1)], EndsAtFailure ? null : End, Ages[0]);
}

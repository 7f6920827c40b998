using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>
/// Splits each unit into the lives of the parts that were fitted to it, and turns times into ages within each life.
/// The part now in service keeps the unit's name, and earlier ones are "name (life 1)" and so on.
/// </summary>
internal sealed class Lives
{
    private const int MostDoubts = 3;

    /// <summary>A replacement goes before a unit's first reading unless the level falls back by this share of its range after it.</summary>
    private const double LeastRecovery = 0.1;

    private readonly Entries entries;
    private readonly TimeUnit unit;
    private readonly Lazy<int> sign;
    private readonly List<string> names = [];
    private readonly List<double> origins = [];
    private readonly List<ServiceStatus> statuses = [];
    private readonly List<LeftOut> tooEarly = [];
    private readonly List<string> undated = [];
    private readonly List<Note> doubts = [];
    private readonly int[] lifeOfEntry;
    private readonly double[] ages;
    private readonly int[][] byUnit;

    private Lives(Entries entries, TimeUnit unit, int? givenSign)
    {
        (this.entries, this.unit) = (entries, unit);
        lifeOfEntry = new int[entries.Units.Length];
        ages = new double[entries.Units.Length];
        Array.Fill(lifeOfEntry, -1);
        byUnit = ByUnit();
        sign = new(() => givenSign ?? UsualSign());
    }

    private History History => entries.History;

    private bool IsDated => entries.TimeKind != TimeKind.Age;

    /// <summary>The same entries as ages of lives. One that is left out has no unit.</summary>
    /// <param name="entries">With dates, or with times that run on through replacements.</param>
    /// <param name="unit">For ages that come from dates.</param>
    /// <param name="sign">The way that most steps go, for a block of a larger file.</param>
    public static Entries Split(Entries entries, TimeUnit unit, int? sign)
    {
        var lives = new Lives(entries, unit, sign);
        lives.AddUnits();
        var table = new UnitTable(lives.names)
        {
            Groups = entries.UnitTable.Groups,
            Origins = lives.IsDated ? [.. lives.origins] : null,
            Statuses = lives.statuses.Contains(ServiceStatus.Removed) ? [.. lives.statuses] : null,
        };
        ReadingSource source = entries.Source with
        {
            TimeLabel = lives.IsDated ? Words.Of(unit) : entries.Source.TimeLabel,
            CalendarUnit = lives.IsDated ? unit : null,
            LeftOut = [.. entries.Source.LeftOut, .. lives.tooEarly],
            Notes = [.. entries.Source.Notes, .. lives.Notes()],
        };
        return entries with { Source = source, UnitTable = table, Units = lives.lifeOfEntry, Times = lives.ages };
    }

    private int UsualSign() => byUnit.Sum(own => Steps(InOrder(own)).Sum(step => Math.Sign(step))) < 0 ? -1 : 1;

    private void AddUnits()
    {
        foreach ((int index, int[] own) in byUnit.Index())
        {
            if (OriginOfOnlyLife(own) is double origin)
            {
                AddLife(entries.Names[index], origin, own, ServiceStatus.Running);
            }
            else
            {
                int firstLife = names.Count;
                AddUnit(entries.Names[index], own);
                PlaceEvents(own, firstLife);
            }
        }
    }

    private int[][] ByUnit()
    {
        int[] counts = new int[entries.Names.Count];
        foreach (int owner in entries.Units.Where(owner => owner >= 0))
        {
            counts[owner]++;
        }

        int[][] byUnit = Array.ConvertAll(counts, count => new int[count]);
        for (int entry = ages.Length - 1; entry >= 0; entry--)
        {
            if (entries.Units[entry] is >= 0 and var owner)
            {
                byUnit[owner][--counts[owner]] = entry;
            }
        }

        return byUnit;
    }

    // Most units have one life, begun before all their readings, and a fleet of millions cannot afford the general search for each.
    private double? OriginOfOnlyLife(int[] own)
    {
        double first = double.PositiveInfinity;
        foreach (int entry in own)
        {
            if (!HasValue(entry) || History.Replaced?[entry] is not (null or double.NaN)
                || History.Installed?[entry] != History.Installed?[own[0]])
            {
                return null;
            }

            first = Math.Min(first, entries.Times[entry]);
        }

        if (own.Length == 0)
        {
            return null;
        }

        if (History.Installed?[own[0]] is double installed)
        {
            return installed <= first ? installed : null;
        }

        return IsDated ? first : 0;
    }

    private bool HasValue(int entry) => !double.IsNaN(entries.Values[entry]);

    private int[] InOrder(int[] own) => [.. own.Where(HasValue).OrderBy(entry => entries.Times[entry])];

    private IEnumerable<double> Steps(int[] own) => own.Zip(own.Skip(1), (before, after) => entries.Values[after] - entries.Values[before]);

    private double Wear(int entry) => sign.Value * entries.Values[entry];

    private static double[] Moments(double[]? column, int[] own) =>
        column is null ? [] : [.. own.Select(entry => column[entry]).Where(moment => !double.IsNaN(moment)).Distinct().Order()];

    private void AddUnit(string name, int[] own)
    {
        double[] installations = Moments(History.Installed, own);
        double[] events = [.. installations.Union(Moments(History.Replaced, own)).Order()];
        List<(double Origin, int[] Entries)> lives = Restarting(own) ?? Cut(Usable(own, installations, events), events, installations);
        if (!own.Any(HasValue))
        {
            AddLife(name, double.NaN, [], ServiceStatus.Running);
        }

        int[] lived = [.. Enumerable.Range(0, lives.Count).Where(life => lives[life].Entries.Length > 0)];
        foreach ((int number, int life) in lived.Index())
        {
            (double origin, int[] members) = lives[life];
            bool isInService = life == lives.Count - 1;
            string title = isInService ? name : $"{name} (life {number + 1})";
            if (double.IsNaN(origin))
            {
                origin = IsDated ? entries.Times[members[0]] : 0;
                undated.Add(title);
            }

            AddLife(title, origin, members, isInService ? ServiceStatus.Running : ServiceStatus.Removed);
        }
    }

    // A row without a reading may still say that its unit failed or was removed. It belongs to the part last read before it.
    private void PlaceEvents(int[] own, int firstLife)
    {
        foreach (int entry in own.Where(entry => !HasValue(entry) && entries.Facts.Statuses?[entry] is not null))
        {
            double time = entries.Times[entry];
            IEnumerable<int> earlier = own.Where(other => lifeOfEntry[other] >= firstLife && !(entries.Times[other] > time));
            if (earlier.Select(other => lifeOfEntry[other]).DefaultIfEmpty(-1).Max() is >= 0 and var life)
            {
                lifeOfEntry[entry] = life;
                ages[entry] = AgeOf(entry, origins[life]);
            }
        }
    }

    private double AgeOf(int entry, double origin) =>
        IsDated ? Timeline.Between(origin, entries.Times[entry], unit) : entries.Times[entry] - origin;

    private void AddLife(string title, double origin, int[] members, ServiceStatus status)
    {
        foreach (int entry in members)
        {
            lifeOfEntry[entry] = names.Count;
            ages[entry] = AgeOf(entry, origin);
        }

        names.Add(title);
        origins.Add(origin);
        statuses.Add(status);
    }

    // In order of time, without readings from before the unit was first installed. Of two at a replacement, the worn part's is first.
    private int[] Usable(int[] own, double[] installations, double[] events)
    {
        bool IsEarly(int entry) => installations.Length > 0 && entries.Times[entry] < events[0] && !double.IsNaN(History.Installed![entry]);
        int[] ordered = InOrder(own);
        tooEarly.AddRange(ordered.Where(IsEarly).Select(entry => new LeftOut(entries.Source.Place(entry), "before the installation")));
        return events.Length == 0 ? ordered : [.. ordered.Where(entry => !IsEarly(entry)).OrderBy(entry => entries.Times[entry])
            .ThenByDescending(entry => Array.BinarySearch(events, entries.Times[entry]) >= 0 ? Wear(entry) : 0)];
    }

    // Where the ages in the file start again at each mark, they are already ages of the part, and the file's order tells the lives apart.
    private List<(double Origin, int[] Entries)>? Restarting(int[] own)
    {
        if (IsDated || History.Replaced is not { } marks)
        {
            return null;
        }

        int[] timed = [.. own.Where(entry => !double.IsNaN(entries.Times[entry]))];
        bool Marked(int at) => !double.IsNaN(marks[timed[at]]);
        bool Restarts(int at) => at > 0 && at < timed.Length && entries.Times[timed[at]] < entries.Times[timed[at - 1]];
        int[] starts = [.. Enumerable.Range(0, timed.Length).Where(Restarts)];
        if (starts.Length == 0 || !starts.All(at => Marked(at) || Marked(at - 1)))
        {
            return null;
        }

        bool RunsOn(int at) => Marked(at) && !Restarts(at) && !Restarts(at + 1);
        if (Enumerable.Range(1, timed.Length - 2).FirstOrDefault(RunsOn, -1) is >= 0 and var odd)
        {
            throw new InputException(
                $"{entries.Source.FileName}, {entries.Source.Place(timed[odd])}: the age does not start again at this replacement, "
                + $"as it does at {entries.Source.Place(timed[starts[0]])}. Give each part's own age throughout, or one running time "
                + "for the unit.");
        }

        int[] bounds = [0, .. starts, timed.Length];
        List<(double, int[])> lives = [.. bounds.Zip(bounds.Skip(1), (from, to) => (0.0, timed[from..to].Where(HasValue).ToArray()))];
        return Marked(timed.Length - 1) && !Restarts(timed.Length - 1) ? [.. lives, (0, [])] : lives;
    }

    private List<(double Origin, int[] Entries)> Cut(int[] own, double[] events, double[] installations)
    {
        List<(double, int[])> lives = [];
        (int from, double origin) = (0, double.NaN);
        double range = events.Length > 0 && own.Length > 0 ? own.Max(Wear) - own.Min(Wear) : 0;
        foreach (double moment in events)
        {
            int first = from;
            while (first < own.Length && entries.Times[own[first]] < moment)
            {
                first++;
            }

            int end = first;
            while (end < own.Length && entries.Times[own[end]] == moment)
            {
                end++;
            }

            bool isFirstPart = first == 0 && (moment == 0 || (installations.Length > 0 && moment == installations[0]));
            int cut = isFirstPart ? 0 : Enumerable.Range(first, end - first + 1).Reverse().MaxBy(at => Recovery(own, from, at, range));
            if (cut > from && cut < own.Length && Wear(own[cut]) >= Wear(own[cut - 1]) && Wear(own[cut]) > Wear(own[from]))
            {
                doubts.Add(new Note(
                    NoteKind.LikelyTypo,
                    $"A replacement falls just before {entries.ValueCell(own[cut])}, but the level does not go back there. Check "
                    + "its mark."));
            }

            lives.Add((origin, own[from..cut]));
            (from, origin) = (cut, moment);
        }

        return [.. lives, (origin, own[from..])];
    }

    // A reading at the moment of a replacement may be of the old part or of the new: the cut goes where the level falls back most.
    // At either end of the record no fall can be seen, and the cut goes there unless a fall elsewhere is large.
    private double Recovery(int[] own, int from, int at, double range)
    {
        if (at == own.Length)
        {
            return own.Length - from > 1 ? Math.Max(0, Wear(own[^2]) - Wear(own[from])) / 2 : 0;
        }

        return at == 0 ? LeastRecovery * range : Wear(own[at - 1]) - Wear(own[at]);
    }

    private IEnumerable<Note> Notes()
    {
        string since = History.InstalledColumn is { } installed ? $"from '{installed.Header}'" : "from each unit's first reading";
        if (IsDated || History.InstalledColumn is not null)
        {
            yield return new Note(NoteKind.Ages, $"Ages count {since}.");
        }

        if (IsDated)
        {
            yield return Timeline.UnitNote(unit);
        }

        if (History.InstalledColumn is not null && undated.Count > 0)
        {
            yield return new Note(
                NoteKind.Ages,
                $"With no installation given, the age of {Words.List(undated)} counts from {(IsDated ? "the first reading" : "0")}.");
        }

        if (tooEarly.Count > 0)
        {
            yield return new Note(
                NoteKind.LikelyTypo,
                $"{Words.Count(tooEarly.Count, "reading")} from before '{History.InstalledColumn!.Header}' left out, the first at "
                + $"{tooEarly[0].Place}. Correct the dates, or give {OptionId.Installed} none to keep them all and count from each unit's "
                + "first reading.");
        }

        string[] replaced = [.. names.Where((_, life) => statuses[life] == ServiceStatus.Removed)];
        if (replaced.Length > 0)
        {
            yield return new Note(
                NoteKind.Lives,
                $"{Words.Count(replaced.Length, "replacement")} in '{(History.ReplacedColumn ?? History.InstalledColumn)!.Header}' split "
                + $"units into lives, each with its own age. Parts that were removed, such as '{replaced[0]}', count in "
                + "a fit but get no forecast; nor does a new part that has no reading yet.");
        }

        foreach (Note doubt in doubts.Take(MostDoubts))
        {
            yield return doubt;
        }
    }
}

namespace Wearline.States;

/// <summary>The states of a chain and the direct moves between them. Move e leads from <c>From[e]</c> to <c>To[e]</c>.</summary>
internal sealed class TransitionGraph
{
    private readonly ulong[] successors;
    private readonly ulong[] reach;

    public TransitionGraph(StateNames states, int[] from, int[] to)
    {
        (States, From, To) = (states, from, to);
        successors = new ulong[states.Count];
        for (int e = 0; e < from.Length; e++)
        {
            successors[from[e]] |= StateNames.Bit(to[e]);
        }

        reach = new ulong[states.Count];
        for (int state = 0; state < states.Count; state++)
        {
            for (ulong grown = StateNames.Bit(state); grown != reach[state]; grown |= Successors(grown))
            {
                reach[state] = grown;
            }

            Absorbing |= successors[state] == 0 ? StateNames.Bit(state) : 0;
        }
    }

    public StateNames States { get; }

    public int[] From { get; }

    public int[] To { get; }

    public int Count => From.Length;

    /// <summary>The states with no way out.</summary>
    public ulong Absorbing { get; }

    /// <summary>The states that count as failed unless the user says otherwise: those with no way out, or else the last.</summary>
    public ulong UsualFailures => Absorbing != 0 ? Absorbing : StateNames.Bit(States.Count - 1);

    /// <summary>From moves such as "1-2". The labels in the data settle where a name with a hyphen in it ends.</summary>
    public static TransitionGraph Parse(IReadOnlyList<string> transitions, IEnumerable<string> labels)
    {
        HashSet<string> known = [.. labels.Select(StateNames.Key)];
        string[][] moves = [.. transitions.Select(text => Split(text, name => known.Contains(StateNames.Key(name))))];
        if (moves.Length == 0)
        {
            throw new InputException($"Say which direct moves are possible, as in {OptionId.Transitions} 1-2,2-3.");
        }

        var states = new StateNames(InOrder(moves));
        moves = [.. moves.DistinctBy(move => (states.Find(move[0]) * StateNames.Most) + states.Find(move[1]))];
        return new TransitionGraph(
            states, Array.ConvertAll(moves, m => states.Find(m[0])), Array.ConvertAll(moves, m => states.Find(m[1])));
    }

    /// <summary>The states that one move leads to, from any of a set.</summary>
    public ulong Successors(ulong set) => Union(successors, set);

    /// <summary>The states that any number of moves lead to, none included.</summary>
    public ulong Reach(ulong set) => Union(reach, set);

    /// <summary>The states in which an observation of this kind can find a unit that was in one of a set.</summary>
    public ulong Possible(ulong set, ObservationKind kind) => kind switch
    {
        ObservationKind.Jump => set | Successors(set),
        ObservationKind.Entry => Successors(Reach(set)),
        _ => Reach(set),
    };

    /// <summary>The position of a move, or -1.</summary>
    public int Find(int from, int to) => Enumerable.Range(0, Count).FirstOrDefault(e => From[e] == from && To[e] == to, -1);

    public int IndexOf(string transition)
    {
        string[] ends = Split(transition, name => States.Find(name) >= 0);
        return Find(States.Find(ends[0]), States.Find(ends[1])) is var move and >= 0
            ? move
            : throw new InputException(
                $"'{transition}' is not one of the transitions {Words.List(Enumerable.Range(0, Count).Select(Show), 20)}.");
    }

    /// <summary>Such as "1-2".</summary>
    public string Show(int move) => $"{States[From[move]]}-{States[To[move]]}";

    private static ulong Union(ulong[] sets, ulong members)
    {
        ulong union = 0;
        for (; members != 0; members &= members - 1)
        {
            union |= sets[StateNames.First(members)];
        }

        return union;
    }

    private static string[] Split(string text, Func<string, bool> isKnown)
    {
        string arrowed = text.Replace("->", ">", StringComparison.Ordinal);
        char mark = arrowed.Contains('>', StringComparison.Ordinal) ? '>' : '-';
        string[][] splits = [.. Enumerable.Range(0, arrowed.Length).Where(at => arrowed[at] == mark)
            .Select(at => new[] { arrowed[..at].Trim(), arrowed[(at + 1)..].Trim() }).Where(ends => ends.All(end => end.Length > 0))];
        splits = splits.Length > 1 ? Array.FindAll(splits, ends => ends.All(isKnown)) : splits;
        return splits is [var only] && StateNames.Key(only[0]) != StateNames.Key(only[1])
            ? only
            : throw new InputException(
                $"'{text}' is not a transition. Write two different states as FROM-TO, or as 'FROM>TO' if a name holds a hyphen.");
    }

    // Words keep the order in which they are left. Numbers are sorted so that the chain runs towards the last.
    private static IEnumerable<string> InOrder(string[][] moves)
    {
        string[] left = [.. moves.Select(move => move[0])];
        string[] names = [.. left.Concat(moves.Select(move => move[1])).DistinctBy(StateNames.Key)];
        if (names.Any(name => Words.AsNumber(name) is null))
        {
            return names;
        }

        static double Value(string name) => Words.AsNumber(name) ?? 0;
        Array.Sort(names, (a, b) => Value(a).CompareTo(Value(b)));
        bool IsEnd(string name) => !left.Any(other => Value(other) == Value(name));
        bool falling = IsEnd(names[0]) != IsEnd(names[^1]) ? IsEnd(names[0]) : Value(moves[0][0]) > Value(moves[0][1]);
        return falling ? Enumerable.Reverse(names) : names;
    }
}

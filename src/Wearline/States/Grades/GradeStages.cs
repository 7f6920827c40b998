namespace Wearline.States;

/// <summary>
/// The hidden chain of a model in which each working grade is passed in several equal stages. A stay then has an Erlang law with the
/// same mean, so the longer a unit has been in a grade, the sooner it leaves.
/// </summary>
internal sealed class GradeStages
{
    private readonly GradeForm grades;

    /// <summary>The first hidden state of each grade, and last the number of hidden states.</summary>
    private readonly int[] firsts;

    /// <summary>For each hidden move, the move between grades that it makes; null for one within a grade.</summary>
    private readonly List<(int From, int To, int? Move)> moves = [];

    public GradeStages(GradeForm grades)
    {
        this.grades = grades;
        firsts = new int[grades.States.Count + 1];
        List<string> names = [];
        for (int grade = 0; grade < grades.States.Count; grade++)
        {
            int count = CountIn(grades, grade);
            firsts[grade + 1] = firsts[grade] + count;
            names.AddRange(Enumerable.Range(1, count).Select(i => count == 1 ? grades.States[grade] : $"{grades.States[grade]} stage {i}"));
            moves.AddRange(Enumerable.Range(firsts[grade], count - 1).Select(state => (state, state + 1, (int?)null)));
        }

        moves.AddRange(grades.Graph.From.Select((from, move) => (firsts[from + 1] - 1, firsts[grades.Graph.To[move]], (int?)move)));
        var graph = new TransitionGraph(new StateNames(names), [.. moves.Select(move => move.From)], [.. moves.Select(move => move.To)]);
        Hidden = new GradeForm(graph, firsts[grades.Start], Expand(grades.Failed));
    }

    /// <summary>The chain of stages.</summary>
    public GradeForm Hidden { get; }

    /// <summary>Whether a form has so few stages in all that they can be told apart.</summary>
    public static bool Fits(GradeForm grades) => Enumerable.Range(0, grades.States.Count).Sum(g => CountIn(grades, g)) <= StateNames.Most;

    /// <summary>The stages of a set of grades.</summary>
    public ulong Expand(ulong set) => grades.States.Members(set).SelectMany(StagesOf).Aggregate(0UL, (all, s) => all | StateNames.Bit(s));

    /// <summary>The grades of a set of stages.</summary>
    public ulong Collapse(ulong set) => Hidden.States.Members(set).Aggregate(0UL, (all, state) => all | StateNames.Bit(GradeOf(state)));

    /// <summary>Weights of the stages, summed by grade.</summary>
    public double[] Collapse(double[] weights) => [.. grades.States.Names.Select((_, grade) => StagesOf(grade).Sum(s => weights[s]))];

    public IEnumerable<int> StagesOf(int grade) => Enumerable.Range(firsts[grade], firsts[grade + 1] - firsts[grade]);

    /// <summary>The rates of the hidden moves, from those between grades.</summary>
    public double[] Rates(double[] rates)
    {
        double Outflow(int grade) => rates.Where((_, move) => grades.Graph.From[move] == grade).Sum();
        return [.. moves.Select(
            hidden => CountIn(grades, GradeOf(hidden.From)) * (hidden.Move is int move ? rates[move] : Outflow(GradeOf(hidden.From))))];
    }

    /// <summary>
    /// The chance of each stage, given its grade, for a unit that is seen for the first time. In a settled fleet they are equal. A
    /// skew is the log of the first stage's chance over the last one's, and is positive where units are still entering the grade.
    /// </summary>
    public double[] StartWeights(ReadOnlySpan<double> skews)
    {
        double[] weights = new double[firsts[^1]];
        for (int grade = 0; grade < grades.States.Count; grade++)
        {
            Span<double> own = weights.AsSpan(firsts[grade]..firsts[grade + 1]);
            double skew = Array.IndexOf(grades.Skewed, grade) is var place and >= 0 ? Math.Clamp(skews[place], -100, 100) : 0;
            for (int stage = 0; stage < own.Length; stage++)
            {
                own[stage] = Math.Exp(-skew * stage / Math.Max(1, own.Length - 1));
            }

            Spans.Normalize(own);
        }

        return weights;
    }

    private static int CountIn(GradeForm grades, int grade) =>
        StateNames.Holds(grades.Failed | grades.Graph.Absorbing, grade) ? 1 : grades.Stages;

    private int GradeOf(int state) => Array.FindLastIndex(firsts, first => first <= state);
}

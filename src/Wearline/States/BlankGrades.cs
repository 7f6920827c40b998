namespace Wearline.States;

/// <summary>What to make of an inspection without a grade.</summary>
public enum BlankGrades
{
    /// <summary>It says nothing: the interval runs from the grade before it to the grade after it.</summary>
    Skip,

    /// <summary>It says that the unit had not failed.</summary>
    Working,

    /// <summary>It is an error.</summary>
    Refuse,
}

internal static class BlankGradeRules
{
    /// <summary>The set of states that a blank row stands for; empty if it says nothing.</summary>
    public static ulong SetFor(this BlankGrades rule, ulong working, GradeHistories data, int row) => rule switch
    {
        BlankGrades.Skip => 0,
        BlankGrades.Working => working,
        _ => throw new InputException(
            $"{data.Where(row)}: the grade is blank. Fill it in, or choose {OptionId.Blanks} skip or {OptionId.Blanks} working."),
    };
}

namespace Wearline.Maintenance;

/// <summary>What follows a reading: a wait, and then a replacement or another inspection.</summary>
internal readonly record struct Decision(double Wait, bool Replaces);

/// <summary>A rule that decides from a unit's age and its margin, the share of the way to failure that the reading shows.</summary>
internal interface IReadingRule
{
    /// <summary>For a new unit.</summary>
    Decision First { get; }

    Decision After(double age, double margin);
}

/// <summary>Inspect at a fixed interval, and replace at a fixed margin.</summary>
internal sealed record FixedRule(double Interval, double Margin) : IReadingRule
{
    public Decision First => new(Interval, Replaces: false);

    public Decision After(double age, double margin) => margin >= Margin || Margin == 0 ? new Decision(0, Replaces: true) : First;
}

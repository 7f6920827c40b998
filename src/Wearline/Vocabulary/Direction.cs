namespace Wearline.Degradation;

/// <summary>Which way the level moves as a unit wears.</summary>
public enum Direction
{
    /// <summary>It rises, as a crack's length does.</summary>
    Up,

    /// <summary>It falls, as a wall's thickness does.</summary>
    Down,
}

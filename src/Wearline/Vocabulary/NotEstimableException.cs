namespace Wearline;

/// <summary>The input is valid, but it cannot give the answer asked for. The message names what cannot be estimated, and why.</summary>
public class NotEstimableException(string message) : Exception(message);

/// <summary>The answer depends on ages about which the model says nothing, as a free-form trend does beyond its last knot.</summary>
public sealed class OutsideDataException(string message) : NotEstimableException(message);

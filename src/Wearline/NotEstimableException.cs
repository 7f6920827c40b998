namespace Wearline;

/// <summary>The input is valid, but it cannot give the answer asked for. The message names what cannot be estimated, and why.</summary>
public sealed class NotEstimableException(string message) : Exception(message);

namespace Wearline;

/// <summary>An argument or a file is wrong. The message gives the place, the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? innerException = null) : ArgumentException(message, innerException);

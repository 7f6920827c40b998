namespace Wearline.Degradation;

/// <summary>The simpler form that a feature has when the readings put one of its parameters at 0.</summary>
/// <param name="Names">That parameter, and then any that go with it.</param>
/// <param name="Note">Tells the user that the feature was dropped.</param>
/// <param name="IsSpread">Whether it is a source of scatter, which a whole fleet may show where a sample of it does not.</param>
internal sealed record Simplification(string[] Names, Note Note, bool IsSpread = false);

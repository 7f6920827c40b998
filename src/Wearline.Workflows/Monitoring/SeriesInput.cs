using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>A series of lives, how to read it, and which way it is watched.</summary>
internal sealed record SeriesInput(TableInput File, SeriesFileOptions Columns, Direction Watched);

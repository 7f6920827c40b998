using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>A log of failures, how to read it, and the length below which a gap was written as 0.</summary>
internal sealed record RepairLogInput(TableInput File, RepairsFileOptions Columns, double? Resolution)
{
    public RepairRecords Read(RunFiles files) => new RepairLog(File.Read(files), Columns).Records with { Resolution = Resolution };
}

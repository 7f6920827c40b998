using Wearline.Accuracy;

namespace Wearline.Tests.Guards;

/// <summary>Scripts rely on note codes, so none of a release ever leaves the catalogue. A release adds its own to the list.</summary>
public sealed class ReleasedNoteCodesTests
{
    [Fact]
    public void Catalogue_HoldsEveryReleasedCode()
    {
        string[] released = File.ReadAllLines(Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Guards", "released-note-codes.txt"));
        Assert.NotEmpty(released);
        Assert.Empty(released.Except(NoteKind.All.Select(kind => kind.Code)));
    }
}

namespace Wearline.Accuracy;

/// <summary>Where the checkout and the optional public data sets are.</summary>
internal static class Folders
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static IEnumerable<string> ReferenceFiles =>
        Directory.GetFiles(Path.Combine(Root, "tests", "Wearline.Accuracy", "reference")).Order();

    /// <summary>A public data set by its path within the data folder, or null where that folder is absent.</summary>
    public static string? Data(string name) =>
        Path.GetFullPath(Path.Combine(Root, "..", "shared", "data")) is var folder && Directory.Exists(folder)
        ? Path.Combine(folder, name)
        : null;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Wearline.slnx")) ? folder.FullName
        : folder.Parent is { } parent ? FindRoot(parent)
        : Directory.GetCurrentDirectory();
}

using System.Runtime.InteropServices;
using System.Text;

namespace Wearline.Files;

/// <summary>Which file a path leads to, whatever links, mounts or spellings lie on the way.</summary>
internal static class FileIdentity
{
    /// <summary>As in Linux, more links than this in one path are a loop.</summary>
    private const int MostLinks = 40;

    private const int TypeBits = 0xF000;
    private const int RegularFile = 0x8000;
    private const int Folder = 0x4000;

    /// <summary>A key that two paths share exactly when they name one file, which need not exist yet.</summary>
    public static string Of(string path)
    {
        if (StatusOf(path) is { } status)
        {
            return FormattableString.Invariant($"{status.Device}:{status.Inode}");
        }

        string full = Resolve(path);
        string name = Path.GetFileName(full);
        name = OperatingSystem.IsLinux() ? name : name.ToUpperInvariant();
        return Path.GetDirectoryName(full) is string folder ? $"{Of(folder)}/{name}" : full.ToUpperInvariant();
    }

    /// <summary>Whether a path is a device, a pipe or an open descriptor, which can be written to but not replaced.</summary>
    public static bool IsStream(string path) =>
        path is "/dev/stdin" or "/dev/stdout" or "/dev/stderr"
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || path.StartsWith("/proc/self/fd/", StringComparison.Ordinal)
        || (StatusOf(path) is { } status && (status.Mode & TypeBits) is not (RegularFile or Folder));

    /// <summary>The full path, through every link in it. A step up from a linked folder starts where the link leads.</summary>
    public static string Resolve(string path)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException("A file name is empty, or holds a character that no name can have.");
        }

        string full = OperatingSystem.IsWindows() ? Path.GetFullPath(path) : Path.Combine(Environment.CurrentDirectory, path);
        var ahead = new Stack<string>();
        string reached = Queue(ahead, full, "");
        int links = 0;
        while (ahead.TryPop(out string? part))
        {
            string next = Path.GetFullPath(Path.Join(reached, part));
            if (new FileInfo(next).LinkTarget is not string target)
            {
                reached = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new InputException($"{path} is a link that leads back to itself. Mend the link, or choose another name.");
            }

            reached = Queue(ahead, target, reached);
        }

        return reached;
    }

    // Puts the steps of a path before those that wait, and gives the folder from which they start.
    private static string Queue(Stack<string> ahead, string path, string current)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] parts = path[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            ahead.Push(parts[i]);
        }

        return root.Length > 0 ? root : current;
    }

    private static Status? StatusOf(string path) =>
        !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(path + '\0'), out Status status) == 0 ? status : null;

    // .NET has no public call for a file's type or inode. Its own shim has one layout on every Unix, which stat(2) has not.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Stat(byte[] path, out Status status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct Status
    {
        [FieldOffset(4)]
        public readonly int Mode;

        [FieldOffset(88)]
        public readonly long Device;

        [FieldOffset(104)]
        public readonly long Inode;
    }
}

namespace Wearline.Files;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.</summary>
internal sealed class StagedFile : IDisposable
{
    private readonly string path;
    private readonly string? temporary;

    public StagedFile(string path)
    {
        // A device or a pipe cannot be replaced, and a link should go on pointing where it does.
        bool isStream = FileIdentity.IsStream(path);
        this.path = isStream ? path : FileIdentity.Resolve(path);
        temporary = isStream ? null : Path.Join(Path.GetDirectoryName(this.path), $"wearline.{Guid.NewGuid():N}.tmp");
    }

    /// <summary>Where it is written.</summary>
    public string Place => temporary ?? path;

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new StagedFile(path);
        file.Fill(WorkbookOutput.For(path, write, () => []));
        file.Commit();
    }

    public void Fill(Action<Stream> write)
    {
        try
        {
            using Stream stream = Open();
            write(stream);
        }
        catch (Exception error)
        {
            Dispose();
            if (error is IOException or UnauthorizedAccessException)
            {
                throw Failure(error);
            }

            throw;
        }
    }

    public void Commit()
    {
        try
        {
            if (temporary is not null)
            {
                File.Move(temporary, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    public void Dispose()
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }

    private Stream Open()
    {
        if (Directory.Exists(path))
        {
            throw new IOException("it is a folder. Name a file.");
        }

        if (temporary is null)
        {
            // Opening a standard stream by its name would start at the top of a file that it is sent to.
            return path switch
            {
                "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1" => Console.OpenStandardOutput(),
                "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" => Console.OpenStandardError(),
                _ => new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite),
            };
        }

        var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        if (!OperatingSystem.IsWindows() && File.Exists(path) && File.GetUnixFileMode(path) != File.GetUnixFileMode(temporary))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
        }

        return stream;
    }

    private InputException Failure(Exception error) => new(
        $"{path} cannot be written: " + error switch
        {
            DirectoryNotFoundException => "its folder does not exist. Create it, or choose another.",
            UnauthorizedAccessException => "permission is denied. Choose another place.",
            _ => error.Message,
        },
        error);
}

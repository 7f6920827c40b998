namespace Wearline.Files;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.</summary>
internal sealed class StagedFile : IDisposable
{
    private readonly string path;
    private readonly string? temporary;

    public StagedFile(string path)
    {
        // A device or a pipe cannot be replaced, and a link should go on pointing where it does.
        this.path = IsDevice(path) ? path : Resolve(path);
        temporary = IsDevice(path) ? null : $"{this.path}.{Guid.NewGuid():N}.tmp";
    }

    /// <summary>Where it is written.</summary>
    public string Place => temporary ?? path;

    public static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The full path, through any link.</summary>
    public static string Resolve(string path) => path.Length == 0
        ? throw new InputException("A file name is empty.")
        : (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new StagedFile(path);
        file.Fill(write);
        file.Commit();
    }

    public void Fill(Action<Stream> write)
    {
        try
        {
            using FileStream stream = Directory.Exists(path)
                ? throw new IOException("it is a folder. Name a file.")
                : new FileStream(Place, FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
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

    private InputException Failure(Exception error) => new(
        $"{path} cannot be written: " + error switch
        {
            DirectoryNotFoundException => "its folder does not exist. Create it, or choose another.",
            UnauthorizedAccessException => "permission is denied. Choose another place.",
            _ => error.Message,
        },
        error);
}

namespace Wearline.Files;

/// <summary>The bytes of a user's file, with the name that messages use for it.</summary>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public static InputFile Open(string path)
    {
        try
        {
            return new InputFile(path, File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? $"There is no file '{path}'. Check the path."
                : $"{path} cannot be read: {error.Message}",
                error);
        }
    }

    public static InputFile From(Stream stream, string name)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return new InputFile(name, bytes.ToArray());
    }
}

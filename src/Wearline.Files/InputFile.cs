namespace Wearline.Files;

/// <summary>The bytes of a user's file, with the name that messages use for it.</summary>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public static InputFile Open(string path)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (!stream.CanSeek || stream.Length == 0)
            {
                return From(stream, path);
            }

            byte[] bytes = GC.AllocateUninitializedArray<byte>(CheckSize(stream.Length, path));
            stream.ReadExactly(bytes);
            return new InputFile(path, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or (ArgumentException and not InputException))
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? $"There is no file '{path}'. Check the path."
                : $"{path} cannot be read: {error.Message}",
                error);
        }
    }

    /// <summary>A stream of unknown length. It is held in pieces until its end, so an endless one takes no more than the limit.</summary>
    public static InputFile From(Stream stream, string name)
    {
        const int PieceBytes = 1 << 20;
        List<byte[]> pieces = [];
        int length = 0;
        while (length == pieces.Count * PieceBytes)
        {
            pieces.Add(GC.AllocateUninitializedArray<byte>(PieceBytes));
            length = CheckSize((long)length + stream.ReadAtLeast(pieces[^1], PieceBytes, throwOnEndOfStream: false), name);
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        for (int i = 0; i < pieces.Count; i++)
        {
            pieces[i].AsSpan(0, Math.Min(PieceBytes, length - (i * PieceBytes))).CopyTo(bytes.AsSpan(i * PieceBytes));
        }

        return new InputFile(name, bytes);
    }

    private static int CheckSize(long length, string name) => length <= Limits.FileBytes
        ? (int)length
        : throw Limits.Exceeded(name, "the file", Limits.FileBytes, "bytes", "Split it, or remove unused columns.");
}

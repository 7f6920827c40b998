namespace Wearline.Files;

/// <summary>
/// A file's bytes, for a library that a damaged length or link can send round in circles.
/// It fails once far more has been asked of it than any sound file needs.
/// </summary>
internal sealed class MeteredStream(byte[] bytes) : MemoryStream(bytes, writable: false)
{
    private long callsLeft = 1_000_000 + (20L * bytes.Length);

    public override int ReadByte() => Metered(base.ReadByte());

    // The span and asynchronous overloads of a derived MemoryStream come here.
    public override int Read(byte[] buffer, int offset, int count) => Metered(base.Read(buffer, offset, count));

    private int Metered(int result) => --callsLeft > 0 ? result : throw new InvalidDataException("The file is being read without end.");
}

using System.Runtime.InteropServices;

namespace Wearline.Cli;

/// <summary>The files of one command, written beside their places and moved there together. Ctrl-C or a kill removes them.</summary>
internal sealed class StagingArea : IDisposable
{
    private readonly OrderedDictionary<string, StagedFile> files = [];
    private PosixSignalRegistration[]? signals;

    /// <summary>If the writing fails, nothing is left of it, and the path may be tried again.</summary>
    public void Add(string path, Action<Stream> write)
    {
        signals ??= [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(
            signal => PosixSignalRegistration.Create(signal, _ => Discard()))];
        var file = new StagedFile(path);
        lock (files)
        {
            files[path] = file;
        }

        file.Fill(write);
    }

    /// <summary>Where a file is until it is committed.</summary>
    public string PlaceOf(string path) => files[path].Place;

    public void Commit()
    {
        lock (files)
        {
            files.Values.ToList().ForEach(file => file.Commit());
        }
    }

    public void Dispose()
    {
        Discard();
        Array.ForEach(signals ?? [], signal => signal.Dispose());
    }

    private void Discard()
    {
        lock (files)
        {
            files.Values.ToList().ForEach(file => file.Dispose());
        }
    }
}

using System.Runtime.InteropServices;

namespace Wearline.Workflows;

/// <summary>The files of one job, written beside their places and moved there together.</summary>
/// <param name="watchesSignals">Whether Ctrl-C or a kill removes them. A host that runs many jobs deals with signals itself.</param>
internal sealed class StagingArea(bool watchesSignals) : IDisposable
{
    private readonly OrderedDictionary<string, StagedFile> files = [];
    private PosixSignalRegistration[]? signals;

    /// <summary>If the writing fails, nothing is left of it, and the path may be tried again.</summary>
    public void Add(string path, Action<Stream> write)
    {
        if (watchesSignals)
        {
            signals ??= Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT], DiscardOn);
        }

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

    private PosixSignalRegistration DiscardOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ => Discard());

    private void Discard()
    {
        lock (files)
        {
            files.Values.ToList().ForEach(file => file.Dispose());
        }
    }
}

namespace Receiver.Cli.Sources;

/// <summary>An open recording or live source, with the file that it is saved in.</summary>
internal sealed class RecordingSource(string name, Stream stream, bool isOwned) : IDisposable
{
    public string Name => name;

    /// <summary>That of a serial port can also be written to.</summary>
    public Stream Stream => stream;

    public bool IsSerialPort => stream is SerialSource;

    public SavedFile? Saving { get; set; }

    /// <summary>
    /// Makes Ctrl-C and SIGTERM end a live source as a file ends, so that what is printed at the end is not lost.
    /// </summary>
    public void EndOnInterrupt() => (stream as LiveSource)?.EndOnInterrupt();

    public void Dispose()
    {
        if (isOwned)
        {
            stream.Dispose();
        }

        Saving?.Dispose();
    }
}

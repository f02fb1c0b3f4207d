using Receiver.Core.Text;

namespace Receiver.Cli;

/// <summary>The tool's standard streams, and whether a person is looking at them.</summary>
internal sealed record Terminal(
    Stream Input, Stream Output, TextWriter Error, bool OutputIsScreen = false, bool ErrorIsScreen = false)
{
    /// <summary>Whether these are the process's own streams, whose signals and descriptors concern the command.</summary>
    public bool IsOfProcess { get; init; }

    /// <summary>Stands for Ctrl-C where the tool runs inside another program.</summary>
    public CancellationToken Interrupt { get; init; }

    /// <summary>Writes a diagnostic. It may quote a file or a broadcast, so it is made printable.</summary>
    public void Warn(string message) => Error.WriteLine($"tpeg: {TextDecoder.Printable(message)}");
}

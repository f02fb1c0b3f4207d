using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder;
using Receiver.Messages;
using Receiver.Messages.Store;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>The SNI and the messages as one tpegML document.</summary>
internal sealed class TpegMlPrinter(Terminal terminal, PrintOptions options) : Printer(options)
{
    private readonly TpegMlWriter _writer = new(terminal.Output, terminal.Warn);

    public override void Flush() => _writer.Flush();

    public override void Dispose() => _writer.Dispose();

    protected override void PrintDirectory(byte[] data, int offset, int serviceCount) =>
        _writer.WriteDirectory(
            [.. Enumerable.Range(0, serviceCount).Select(index => Bytes.UInt24At(data, offset + (3 * index)))]);

    protected override void PrintFrame(int sid, int encryptionIndicator, int length) => _writer.EndFrame();

    protected override void PrintSni(SniComponent component) => _writer.WriteSni(component);

    protected override void PrintComponent(Component component) => _writer.BeginComponent(component);

    // An assembled message only repeats its master and parts.
    protected override void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
        if (!message.IsAssembled)
        {
            _writer.WriteMessage(message);
        }
    }

    protected override void PrintUnknownVersion(Carousel carousel, int major, int minor) =>
        terminal.Warn($"{Receiver.Messages.Json.MessageJson.UnknownVersionText(carousel, major, minor)}; it is left out");

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive) => _writer.End();
}

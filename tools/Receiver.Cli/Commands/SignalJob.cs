using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Encoder;
using Receiver.IO.Files;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;
using Receiver.Simulation.Signals;

namespace Receiver.Cli.Commands;

/// <summary>What <c>encode</c> does with <c>--eti</c> or <c>--edi</c>.</summary>
internal sealed class SignalJob(
    SignalOptions options, ParseResult call, PacketMode packets, Terminal terminal, string? outputPath)
{
    public CarouselSignal Carousel { get; } = new(
        packets, call.GetValue(options.Kbps) ?? SignalOptions.UsualKbps, 1000 * call.GetValue(options.SniPeriod),
        call.GetValue(options.Separate));

    public void SendCarousel(List<byte[]> frames, Remarks remarks)
    {
        (Signal signal, double turnMs) = Carousel.Build(
            frames, call.GetValue(options.Label) ?? SignalOptions.UsualLabel,
            call.GetValue(options.Ecc) ?? SignalOptions.UsualEcc, call.GetValue(options.Eid) ?? SignalOptions.UsualEid, remarks);
        double turnSeconds = Math.Ceiling(turnMs / 100) / 10;
        if (call.GetValue(options.Seconds) < turnMs / 1000)
        {
            remarks.Warn(FormattableString.Invariant($"the signal ends before its carousel, which takes {turnSeconds} s"));
        }

        // A receiver misses the start of a file while it reads the FIC, so it needs a second turn.
        Send(
            signal with
            {
                AlternativesKHz = call.GetValue(options.Alternatives) ?? [],
                OtherEnsembles = call.GetValue(options.OtherEnsembles) ?? [],
            },
            start: null, Math.Max(SignalOptions.UsualSeconds, 2 * turnSeconds));
    }

    public void SendTransmitter(string scenarioPath)
    {
        Scenario scenario = ScenarioReader.Load(scenarioPath);
        Transmitter transmitter = TransmitterSignal.Find(scenario, scenarioPath, call.GetValue(options.Transmitter)!);
        if (call.GetValue(options.Stream) is string path)
        {
            double kbps = transmitter.Feed?.Kbps ?? SignalOptions.UsualKbps;
            byte[] stream = StreamFile.ToBytes(path, TextFile.ReadBytes(path), kbps);
            transmitter.Feed = stream.Length > 0 ? new Feed(stream, kbps) : null;
        }

        if (double.IsFinite(transmitter.TableChangeSeconds))
        {
            terminal.Warn($"warning: {transmitter.Name} has \"tableChangesAt\", but a test signal keeps its configuration");
        }

        Send(TransmitterSignal.Of(transmitter, packets), scenario.Start, scenario.Seconds);
    }

    private void Send(Signal signal, DateTimeOffset? start, double fileSeconds)
    {
        var multiplexer = new Multiplexer(signal);
        bool isEdi = call.GetValue(options.Edi);
        new SignalOutput(Frames, isPaced: !call.GetValue(options.Fast)).Write(outputPath, terminal);

        IEnumerable<byte[]> Frames(bool isPipe)
        {
            double seconds = call.GetValue(options.Seconds) ?? (isPipe ? double.PositiveInfinity : fileSeconds);
            return multiplexer.Frames(call.GetValue(options.Start) ?? start ?? DateTimeOffset.UtcNow, seconds)
                .Select(frame => isEdi ? frame.ToEdi(frame.Number) : MuxFrame.Padded(frame.ToEti()));
        }
    }
}

using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Core.Tuning;
using Receiver.Fuzz.Checks;
using Receiver.Simulation;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The whole firmware with three tuners that hear the same frames on every channel, a console and two slots of state.
/// </summary>
internal sealed class BenchBoard : Board
{
    private const int MostPolls = 400;

    private readonly Keyboard _console = new();
    private long _nowMs;

    public BenchBoard(byte[][] frames, byte[] state, FirmwareOptions options, Tuner[]? tuners = null)
    {
        options.Limits =
            new Limits { FrameBytes = 8192, InflatedBytes = 4096, Services = 2, SniBytes = 1024, Candidates = 8, UrlBytes = 40 };
        (options.LineBytes, options.OutputBytes, options.HeadUnitBytes) = (300, 2048, 1024);
        (options.Storage, options.HeadUnit) = (Slots = new Flash(state), HeadUnit);
        Firmware = new Firmware(
            this, tuners ?? [new Radio(frames), new Radio(frames), new Radio(frames, isInternet: true)], _console, options);
    }

    public override string Name => "fuzz";

    public Firmware Firmware { get; }

    public Flash Slots { get; }

    public Keyboard HeadUnit { get; } = new();

    public void Type(byte[] keys) => _console.Keys = keys;

    public void Run(int milliseconds)
    {
        long endMs = _nowMs + milliseconds;
        for (int polls = 0; _nowMs < endMs && polls < MostPolls; polls++)
        {
            long nextMs = Firmware.Poll(_nowMs);
            _nowMs = _console.Keys.Count > 0 ? _nowMs + 1 : Math.Clamp(nextMs, _nowMs + 1, endMs);
        }
    }

    /// <summary>Checks and returns all that the console has printed. An echo of braces cannot be told from JSON.</summary>
    public string CheckOutput(bool bracesWereTyped)
    {
        byte[] output = [.. _console.Output.Where(value => value is not ((byte)'\r' or (byte)'\b'))];
        string text = Printed.Check(Form.Text, [.. output.AsSpan(0, Array.LastIndexOf(output, (byte)'\n') + 1)]);
        foreach (string line in bracesWereTyped ? [] : text.Split('\n').Select(line => line.TrimStart('!', ' '))
            .Where(line => line.StartsWith('{')))
        {
            Printed.CheckJsonLine(line);
        }

        return text;
    }

    public override void Restart()
    {
    }

    internal sealed class Flash(byte[] state) : StateStorage
    {
        public byte[] Latest { get; private set; } = state;

        public override int SlotBytes => 1024;

        public override int Read(int slot, byte[] buffer)
        {
            int count = Math.Min(buffer.Length, Latest.Length);
            Array.Copy(Latest, buffer, count);
            return count;
        }

        public override bool Write(int slot, byte[] data, int count)
        {
            using var _ = AllocationMeter.Exclude();
            Finding.Unless(count <= SlotBytes, "the state is longer than its slot");
            Latest = data[..count];
            return true;
        }
    }

    internal sealed class Keyboard : SerialLine
    {
        public ArraySegment<byte> Keys { get; set; } = ArraySegment<byte>.Empty;

        public List<byte> Output { get; } = [];

        public override int Read(byte[] buffer, int offset, int count)
        {
            count = Math.Min(count, Keys.Count);
            Keys[..count].CopyTo(buffer, offset);
            Keys = Keys[count..];
            return count;
        }

        public override int Write(byte[] data, int offset, int count)
        {
            using var _ = AllocationMeter.Exclude();
            Output.AddRange(data.AsSpan(offset, count));
            return count;
        }
    }

    /// <summary>Sends a frame each second. Its signal fades after each tune, so that the follower tries the links.</summary>
    private sealed class Radio(byte[][] frames, bool isInternet = false) : Tuner
    {
        private const int SecondsOfSignal = 8;

        private int _seconds;
        private long _dueMs;

        public override string Name => "radio";

        public override bool Supports(Bearer bearer) => bearer != Bearer.None && isInternet == (bearer == Bearer.Url);

        public override int TuneCostMs(Bearer bearer) => 1000;

        public override void Tune(Channel channel)
        {
            _seconds = 0;
            Enter(TunerState.Tuning);
        }

        public override void Stop() => Enter(TunerState.Idle);

        public override long Poll(long nowMs)
        {
            if (State != TunerState.Idle && nowMs >= _dueMs)
            {
                _dueMs = nowMs + 1000;
                Enter(_seconds < SecondsOfSignal ? TunerState.Receiving : TunerState.NoSignal);
                if (State == TunerState.Receiving)
                {
                    MarginDb = 3 * (SecondsOfSignal - _seconds);
                    byte[] frame = frames[_seconds++ % frames.Length];
                    Deliver(frame, 0, frame.Length, isPacket: true);
                }
            }

            return State == TunerState.Idle ? Never : _dueMs;
        }
    }
}

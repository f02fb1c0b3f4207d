using System.Text;
using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Simulation;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Core.Tests.Boards;

/// <summary>The firmware on the air of three ensembles, with a terminal at its console.</summary>
internal sealed class TestBoard : Board, IDisposable
{
    private readonly Func<long, long> _poll;

    public TestBoard(FirmwareOptions options = null, Scenario scenario = null)
    {
        Bench = new Bench(scenario ?? ThreeEnsembles.Create());
        Firmware = new Firmware(this, Bench.Tuners, Console, options ?? new FirmwareOptions());
        _poll = Firmware.Poll;
        Banner = Run(5);
    }

    public override string Name => "test";

    public Bench Bench { get; }

    public Firmware Firmware { get; }

    public TestLine Console { get; } = new();

    public string Banner { get; }

    public int Restarts { get; private set; }

    /// <summary>The buffers of a microcontroller.</summary>
    public static FirmwareOptions Small(StateStorage storage = null) => new()
    {
        Limits = new Limits { FrameBytes = 16384, InflatedBytes = 16384, Services = 2, SniBytes = 1024, UrlBytes = 0 },
        InjectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 1024 },
        LineBytes = 140,
        OutputBytes = 1024,
        HeadUnitBytes = 16400,
        Storage = storage,
    };

    /// <summary>Returns what the console printed meanwhile.</summary>
    public string Run(long milliseconds)
    {
        Bench.Wake();
        Bench.RunUntil(Bench.Air.NowMs + milliseconds, _poll);
        return Encoding.UTF8.GetString(Console.Take());
    }

    public string Type(string keys)
    {
        Console.Give(Encoding.Latin1.GetBytes(keys));
        return Run(20 + (keys.Length / 500));
    }

    /// <summary>The lines of the reply, without echo, prompt and unsolicited lines.</summary>
    public string[] Ask(string command) =>
        [.. Type(command + "\r").Split("\r\n").Skip(1)
            .Where(line => !line.StartsWith('!') && !line.StartsWith("rx> ", StringComparison.Ordinal) && line != "")];

    public void Inject(byte[] stream) =>
        Assert.All(stream.Chunk(64), piece => Assert.Equal("OK", Ask("inject " + Convert.ToHexString(piece))[^1]));

    public override void Restart() => Restarts++;

    public void Dispose() => Bench.Dispose();
}

internal sealed class TestLine : SerialLine
{
    private readonly Queue<byte> _input = [];
    private readonly List<byte> _output = [];

    /// <summary>How many more bytes the reader takes.</summary>
    public long Appetite { get; set; } = long.MaxValue;

    public void Give(byte[] bytes) => Array.ForEach(bytes, _input.Enqueue);

    public byte[] Take()
    {
        byte[] bytes = [.. _output];
        _output.Clear();
        return bytes;
    }

    public override int Read(byte[] buffer, int offset, int count) => _input.TryDequeue(out buffer[offset]) ? 1 : 0;

    public override int Write(byte[] data, int offset, int count)
    {
        using var _ = AllocationMeter.Exclude();
        int taken = (int)Math.Min(count, Appetite);
        _output.AddRange(data.AsSpan(offset, taken));
        Appetite -= taken;
        return taken;
    }
}

internal sealed class TestStorage(int slotBytes = 1024) : StateStorage
{
    public byte[][] Slots { get; init; } = [[], []];

    public bool Fails { get; set; }

    public List<(int Slot, byte[] Bytes)> Writes { get; } = [];

    public override int SlotBytes => slotBytes;

    public override int Read(int slot, byte[] buffer)
    {
        int count = Math.Min(buffer.Length, Slots[slot].Length);
        Array.Copy(Slots[slot], buffer, count);
        return count;
    }

    public override bool Write(int slot, byte[] data, int count)
    {
        using var _ = AllocationMeter.Exclude();
        Assert.InRange(count, 1, slotBytes);
        Slots[slot] = Fails ? [] : data[..count];
        Writes.Add((slot, Slots[slot]));
        return !Fails;
    }
}

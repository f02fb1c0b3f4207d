using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Encoder.Streams;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Messages.Tests;

namespace Receiver.Link.Tests;

public enum BoardKind
{
    /// <summary>No store, and a TPEG stream before <c>hello</c>.</summary>
    Microcontroller,

    /// <summary>A store, and a TPEG stream before <c>hello</c>.</summary>
    Simulator,

    /// <summary>A store, and JSON lines before <c>hello</c>.</summary>
    Linux,
}

/// <summary>The firmware without tuners, a slow line, and at its end a test or a client. Time is simulated.</summary>
internal sealed class LinkedBoard : Board, IDisposable
{
    public const int ParkingScid = 1;
    public const int WarningScid = 2;
    public const int SafetyScid = 3;

    private const int StepMs = 10;

    private readonly BoardKind _kind;
    private readonly List<byte> _arrived = [];
    private StoreFeed _feed;

    public LinkedBoard(BoardKind kind, int baud = 115200)
    {
        (_kind, Cable) = (kind, new Cable(baud));
        Restart();
    }

    public override string Name => "test";

    public Cable Cable { get; }

    public Firmware Firmware { get; private set; }

    /// <summary>The board's own, or one that is given all that a board without a store receives.</summary>
    public MessageStore Store { get; private set; }

    public BoardClient Client { get; private set; }

    public Notes Heard { get; } = new();

    public long NowMs { get; private set; }

    /// <summary>Until then the line carries nothing.</summary>
    public long StalledUntilMs { get; set; }

    /// <summary>A frame of service 0.0.1 with its tables, and these messages in one component.</summary>
    public static byte[] Frame(int scid, params string[] messages) => FrameWriter.Service(
        1,
        SniWriter.Frame(SniWriter.FastTuning(
            0,
            SniWriter.Row(ParkingScid, 1, Applications.Pki),
            SniWriter.Row(WarningScid, 2, Applications.Eaw),
            SniWriter.Row(SafetyScid, 3, Applications.Tec, safety: true))),
        FrameWriter.Component(scid, Wire.ComponentData(scid == WarningScid ? Applications.Eaw : Applications.Pki, 0, messages)));

    /// <summary>The messages as JSON, without what only says that one was assembled from parts.</summary>
    public static string[] ContentOf(MessageStore store)
    {
        List<string> all = [];
        foreach (Message message in store)
        {
            JsonObject json = JsonNode.Parse(message.ToJson()).AsObject();
            json.Remove("partIDs");
            json.Remove("multiPartMessageDirectory");
            all.Add(json.ToJsonString());
        }

        return [.. all.Order(StringComparer.Ordinal)];
    }

    /// <summary>As after a power cut: what the UART had yet to send is gone.</summary>
    public override void Restart()
    {
        Dispose();
        Cable.Down.Waiting.Clear();
        _feed = _kind == BoardKind.Microcontroller ? null : new StoreFeed(SmallStore());
        Store = _feed?.Store ?? Store ?? new MessageStore(new Notes(), SmallStore());
        Firmware = new Firmware(this, [], new Cable(0), new FirmwareOptions
        {
            Limits = new Limits { FrameBytes = 1024, InflatedBytes = 1024, Services = 1 },
            InjectLimits = new Limits { Services = 2 },
            Listener = new Feeder(Store),
            HeadUnit = Cable,
            OutputBytes = 3072,
            HeadUnitBytes = _feed == null ? 16 << 10 : 128 << 10,
        });
        _feed?.Attach(Firmware, speaksOneWay: _kind == BoardKind.Linux);
    }

    /// <summary>Starts a client, or starts it again in the middle of whatever it was sending.</summary>
    public LinkedBoard Connect(bool keepsStore = false)
    {
        Cable.Up.Waiting.Clear();
        MessageStore store = keepsStore ? Client.Store : new MessageStore(Heard, SmallStore());
        Client = new BoardClient(store, Heard.OfBoard, Cable.Up.Put);
        return this;
    }

    public LinkedBoard Hear(byte[] stream)
    {
        Firmware.Injected.Write(stream, 0, stream.Length);
        return this;
    }

    public LinkedBoard Run(long milliseconds)
    {
        for (long endMs = NowMs + milliseconds; NowMs < endMs; NowMs += StepMs)
        {
            while (Firmware.Poll(NowMs) == NowMs)
            {
            }

            byte[] arrived = NowMs < StalledUntilMs ? [] : Cable.Carry(StepMs);
            _arrived.AddRange(arrived);
            Client?.Receive(arrived, NowMs + StepMs);
        }

        return this;
    }

    /// <summary>Returns how long it took.</summary>
    public long RunUntil(Func<bool> condition)
    {
        long startMs = NowMs;
        while (!condition())
        {
            Assert.True(Run(StepMs).NowMs - startMs < 120_000, "it has not happened in two minutes");
        }

        return NowMs - startMs;
    }

    /// <summary>What has reached the head unit since the last call.</summary>
    public byte[] TakeBytes()
    {
        byte[] bytes = [.. _arrived];
        _arrived.Clear();
        return bytes;
    }

    /// <summary>The same, with a character for each byte.</summary>
    public string[] TakeLines() =>
        Encoding.Latin1.GetString(TakeBytes()).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Sends text as a head unit without the client would, and returns the lines of the next half second.</summary>
    public string[] Type(string text)
    {
        TakeBytes();
        Cable.Up.Put(Encoding.Latin1.GetBytes(text));
        return Run(500).TakeLines();
    }

    public void Dispose() => _feed?.Dispose();

    private static StoreLimits SmallStore() => new() { Messages = 2048, Bytes = 1 << 18, Carousels = 8 };

    private sealed class Feeder(MessageStore store) : ReceiverListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }
}

/// <summary>What a client and its store have told, in order.</summary>
internal sealed class Notes : StoreListener
{
    public List<string> Events { get; } = [];

    public BoardListener OfBoard => new BoardNotes(Events);

    public override void OnMessage(Message message, MessageChange change) => Events.Add($"{change} {message.MessageId}");

    public override void OnRemoved(Message message, RemovalReason reason) => Events.Add($"{reason} {message.MessageId}");

    private sealed class BoardNotes(List<string> events) : BoardListener
    {
        public override void OnConnected(BoardInfo board) => events.Add("Connected");

        public override void OnSynced() => events.Add("Synced");

        public override void OnSilence() => events.Add("Silence");
    }
}

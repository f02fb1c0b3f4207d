using System.Text;
using System.Text.Json;
using Receiver.Core;
using Receiver.Messages;
using Receiver.Rig.Simulator;

namespace Receiver.Rig.Running;

/// <summary>What the board has sent to its head unit, as a TPEG stream or as JSON lines.</summary>
internal sealed class HeadUnitLog
{
    private const int LongestLineBytes = 16 << 20;

    private readonly Collector _components = new();
    private readonly HashSet<string> _messages = [];
    private readonly List<byte> _line = [];
    private bool _isJson;

    /// <summary>Changes whenever bytes arrive.</summary>
    public long Received { get; private set; }

    public void Take(byte[] bytes)
    {
        Received += bytes.Length;
        _components.Decoder.Write(bytes, 0, bytes.Length);
        foreach (byte value in bytes)
        {
            if (value != '\n' && _line.Count < LongestLineBytes)
            {
                _line.Add(value);
                continue;
            }

            ReadJson([.. _line]);
            _line.Clear();
        }
    }

    /// <summary>
    /// Components count from here. Messages count from <see cref="Clear"/>, since a store sends each only once.
    /// </summary>
    public void Mark() => _components.Found.Clear();

    public void Clear()
    {
        _components.Decoder.Reset();
        _line.Clear();
        _messages.Clear();
        Mark();
    }

    /// <summary>
    /// Returns a check that says what is missing or, if <paramref name="exactly"/>, too much; null when all is well.
    /// </summary>
    public Func<string?> CompareWith(byte[] stream, bool exactly)
    {
        var expected = new Collector { Store = new MessageStore(new SilentStoreListener()) };
        expected.Decoder.Write(stream, 0, stream.Length);
        expected.Decoder.Flush();
        List<string> messages = [];
        foreach (Message message in expected.Store)
        {
            messages.Add(NameOf(message.Application.Name, message.MessageId, message.VersionId));
        }

        return () => _isJson
            ? Difference("message", [.. messages.Order()], [.. _messages.Order()], exactly)
            : Difference("component", expected.Found, _components.Found, exactly);
    }

    private static string NameOf(string? application, long id, int version) => $"{application} {id} version {version}";

    private static string? Difference(string kind, List<string> expected, List<string> arrived, bool exactly) =>
        expected.Count == 0 ? $"the file holds no {kind} to compare with"
        : expected.Except(arrived).FirstOrDefault() is string missing
            ? $"{kind} {Short(missing)} is missing; {arrived.Count} arrived, the file has {expected.Count}"
        : !exactly || expected.SequenceEqual(arrived) ? null
        : arrived.Except(expected).FirstOrDefault() is string extra ? $"{kind} {Short(extra)} is not in the file"
        : $"the {kind}s came in another order or number: {arrived.Count} arrived, the file has {expected.Count}";

    private static string Short(string name) => name.Split(':')[0];

    private void ReadJson(byte[] line)
    {
        if (!line.AsSpan().StartsWith("{\"event\":"u8))
        {
            return;
        }

        try
        {
            using JsonDocument document =
                JsonDocument.Parse(Encoding.UTF8.GetString(line), new JsonDocumentOptions { MaxDepth = 256 });
            JsonElement json = document.RootElement;
            _isJson = true;
            if (json.GetProperty("event").ValueEquals("message"))
            {
                _messages.Add(NameOf(
                    json.GetProperty("application").GetString(),
                    json.GetProperty("messageID").GetInt64(),
                    json.GetProperty("versionID").GetInt32()));
            }
        }
        catch (Exception error) when (
            error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // A damaged line shows as a missing message.
        }
    }

    private sealed class Collector : StreamListener
    {
        public Collector() => Decoder = new StreamDecoder(this, new Limits());

        public StreamDecoder Decoder { get; }

        public MessageStore? Store { get; init; }

        public List<string> Found { get; } = [];

        public override void OnComponent(Component component)
        {
            string bytes = Convert.ToBase64String(component.Data, component.FrameOffset, component.FrameLength);
            Found.Add($"{ServiceId.Format(component.Sid)} scid {component.Scid} of {component.Length} bytes:{bytes}");
            Store?.Add(component);
        }
    }
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Messages;
using Receiver.Rig.Scripts;
using Receiver.Rig.Simulator;

namespace Receiver.Rig.Running;

/// <summary>What the board has sent to its head unit: a TPEG stream, JSON lines, or the lines of a session.</summary>
internal sealed class HeadUnitLog(Action<char, string> log)
{
    private const int LongestLineBytes = 16 << 20;

    // These say how a message travelled, and not what it says.
    private static readonly string[] CarriageFields =
        ["event", "t", "restored", "sid", "scid", "partIDs", "multiPartMessageDirectory", "sequence", "crc"];

    private readonly Collector _components = new();
    private readonly HashSet<string> _messages = [];
    private readonly List<byte> _line = [];
    private bool _isJson;

    /// <summary>Changes whenever bytes arrive.</summary>
    public long Received { get; private set; }

    /// <summary>The JSON lines since <see cref="Mark"/>, written as the console writes its lines.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>How many of <see cref="Lines"/> lie behind the checks so far.</summary>
    public int Matched { get; set; }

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
    /// Components and lines count from here. Messages count from <see cref="Clear"/>, since a store sends each only once.
    /// </summary>
    public void Mark()
    {
        _components.Found.Clear();
        Lines.Clear();
        Matched = 0;
    }

    public void Clear()
    {
        _components.Decoder.Reset();
        _line.Clear();
        _messages.Clear();
        Mark();
    }

    /// <summary>
    /// Returns a check that says what is missing or, if <paramref name="exactly"/>, too much; null when all is well. With a
    /// client's <paramref name="copy"/> of the board's messages, that is what is compared.
    /// </summary>
    public Func<string?> CompareWith(byte[] stream, bool exactly, MessageStore? copy = null)
    {
        var expected = new Collector { Store = new MessageStore(new SilentStoreListener()) };
        expected.Decoder.Write(stream, 0, stream.Length);
        expected.Decoder.Flush();
        List<string> messages = MessagesIn(expected.Store);
        return () => copy != null ? Difference("message", messages, MessagesIn(copy), exactly)
            : _isJson ? Difference("message", messages, [.. _messages.Order(StringComparer.Ordinal)], exactly)
            : Difference("component", expected.Found, _components.Found, exactly);
    }

    private static List<string> MessagesIn(MessageStore store)
    {
        List<string> messages = [];
        foreach (Message message in store)
        {
            messages.Add(Describe(JsonNode.Parse(message.ToJson(), documentOptions: ConsoleText.Deep)!.AsObject()));
        }

        return [.. messages.Order(StringComparer.Ordinal)];
    }

    // A name, and after a colon the content.
    private static string Describe(JsonObject message) =>
        $"{message["application"]} {message["messageID"]} version {message["versionID"]}:"
        + string.Join(',', message.Where(field => !CarriageFields.Contains(field.Key))
            .Select(field => $"{field.Key}={field.Value?.ToJsonString()}"));

    private static string? Difference(string kind, List<string> expected, List<string> arrived, bool exactly)
    {
        string counts = $"{arrived.Count} arrived, the file has {expected.Count}";
        if (expected.Except(arrived).FirstOrDefault() is string missing)
        {
            return arrived.Except(expected).Any(other => Short(other) == Short(missing))
                ? $"{kind} {Short(missing)} arrived with other content than the file's"
                : $"{kind} {Short(missing)} is missing; {counts}";
        }

        return expected.Count == 0 ? $"the file holds no {kind} to compare with"
            : !exactly || expected.SequenceEqual(arrived) ? null
            : arrived.Except(expected).FirstOrDefault() is string extra ? $"{kind} {Short(extra)} is not in the file"
            : $"the {kind}s came in another order or number: {counts}";
    }

    private static string Short(string name) => name.Split(':')[0];

    private void ReadJson(byte[] line)
    {
        if (!line.AsSpan().StartsWith("{\"event\":"u8))
        {
            return;
        }

        try
        {
            JsonObject json = JsonNode.Parse(Encoding.UTF8.GetString(line), documentOptions: ConsoleText.Deep)!.AsObject();
            Lines.Add(ConsoleText.Of(json));
            if (json.ContainsKey("sequence"))
            {
                log('{', Lines[^1]);
            }
            else
            {
                _isJson = true;
            }

            if ($"{json["event"]}" == "message" && !json.ContainsKey("request"))
            {
                _messages.Add(Describe(json));
            }
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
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

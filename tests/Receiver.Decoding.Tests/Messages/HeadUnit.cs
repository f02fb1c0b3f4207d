using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Encoder.Streams;
using Receiver.Messages.Content;

namespace Receiver.Messages.Tests;

/// <summary>A decoder and a store, on service 0.0.1 with one application in SCID 1. It notes what the store says.</summary>
internal sealed class HeadUnit : StoreListener
{
    private readonly StreamDecoder _decoder;
    private readonly List<string> _events = [];
    private readonly int _applicationId;

    public HeadUnit(int applicationId = Applications.Pki, StoreLimits limits = null, bool described = true)
    {
        _applicationId = applicationId;
        Store = new MessageStore(this, limits ?? new StoreLimits { Messages = 300, Bytes = 1 << 17, Carousels = 4 });
        _decoder = new StreamDecoder(new Feed(Store), new Limits { Services = 2, InflatedBytes = 1024 });
        if (described)
        {
            Sni(SniWriter.FastTuning(0, SniWriter.Row(1, 1, applicationId)));
        }
    }

    public MessageStore Store { get; }

    public List<JsonNode> Json => Each(ToJson);

    public List<uint> Ids => [.. Each(message => message.MessageId).Order()];

    /// <summary>The only message's members after its management container, without quotes and with words for codes.</summary>
    public string Body => Brief(new JsonObject(Assert.Single(Json).AsObject().SkipWhile(member => member.Key != "cancelFlag").Skip(1)
        .Where(member => member.Key != "multiPartMessageDirectory")
        .Select(member => KeyValuePair.Create(member.Key, member.Value.DeepClone()))))[1..^1];

    public static JsonNode ToJson(Message message) => JsonNode.Parse(message.ToJson());

    public static string Brief(JsonNode node) => node switch
    {
        JsonObject code when code["code"] != null => (string)code["word"] ?? $"#{code["code"]}",
        JsonObject text when text["string"] != null => $"{Brief(text["languageCode"])} '{text["string"]}'",
        JsonObject members => $"{{{string.Join(", ", members.Select(member => $"{member.Key}: {Brief(member.Value)}"))}}}",
        JsonArray items => $"[{string.Join(", ", items.Select(Brief))}]",
        _ => node.ToString(),
    };

    public T Content<T>()
        where T : MessageContent => Assert.IsType<T>(Assert.Single(Each(message => message.Decode())));

    /// <summary>What the store has said since the last call.</summary>
    public string News()
    {
        string news = string.Join(", ", _events);
        _events.Clear();
        return news;
    }

    public HeadUnit Write(byte[] stream)
    {
        _decoder.Write(stream, 0, stream.Length);
        return this;
    }

    public HeadUnit Sni(params byte[][] components) => Write(FrameWriter.Service(1, SniWriter.Frame(components)));

    public HeadUnit Hear(params string[] messages) => HearGroup(0, messages);

    public HeadUnit HearGroup(int priority, params string[] messages) =>
        Write(FrameWriter.Service(1, FrameWriter.Component(1, Wire.ComponentData(_applicationId, priority, messages))));

    public HeadUnit At(uint utcSeconds)
    {
        Store.SetTime(utcSeconds);
        return this;
    }

    public List<T> Each<T>(Func<Message, T> read)
    {
        List<T> all = [];
        foreach (Message message in Store)
        {
            all.Add(read(message));
        }

        return all;
    }

    public override void OnMessage(Message message, MessageChange change) =>
        _events.Add($"{change} {message.MessageId} v{message.VersionId}");

    public override void OnRemoved(Message message, RemovalReason reason) => _events.Add($"{reason} {message.MessageId}");

    public override void OnComplete(Carousel carousel) => _events.Add($"Complete {carousel.AnnouncedMessages}");

    public override void OnUnknownVersion(Carousel carousel, int major, int minor) => _events.Add($"Version {major}.{minor}");

    internal sealed class Feed(MessageStore store) : StreamListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }
}

using System.Xml.Linq;

namespace Receiver.Guide.Flo;

/// <summary>
/// The system information of one Forward Link Only network (ARIB STD-B51). Add messages in any order, then ask what is in
/// effect at a time. It is not safe for use by several threads at once.
/// </summary>
public sealed class FloGuide
{
    internal const int MostRetailers = 256;
    internal const int MostEventBlocks = 4096;

    private readonly MessageHistory _common = new();
    private readonly MessageHistory _services = new();
    private readonly SortedList<uint, MessageHistory> _retailers = [];
    private readonly SortedList<uint, MessageHistory> _blocks = [];

    /// <summary>Adds one message. A copy of one that is held changes nothing.</summary>
    /// <param name="document">The message's XML, in any encoding that it marks or declares.</param>
    /// <param name="source">What to call the document in warnings.</param>
    /// <returns>Where the document departs from the standard.</returns>
    /// <exception cref="GuideException">The document cannot be used at all; the guide is as it was.</exception>
    public IReadOnlyList<GuideWarning> Add(ReadOnlySpan<byte> document, string source)
    {
        var warnings = new WarningList(source);
        Add(GuideXml.Load(document, warnings, FloVocabulary.Budget), warnings);
        return warnings.ToList();
    }

    /// <summary>Passes on which version the transport calls current (5.3.2). Without that, the newest is taken.</summary>
    /// <param name="kind">The message's type.</param>
    /// <param name="version">Versions after it are held back until they are signalled.</param>
    /// <param name="distinguishingValue">A retailer's id, or an event block's start in seconds since 1970.</param>
    /// <exception cref="GuideException">It names one retailer more than can be held.</exception>
    public void SetCurrentVersion(FloMessageKind kind, ushort version, uint distinguishingValue = 0)
    {
        HistoryOf(kind, distinguishingValue, $"retailer {distinguishingValue}").SignalledVersion = version;
        DropEarliestBlock();
    }

    /// <summary>Frees the event blocks that were over by a time, which is when a later one had started.</summary>
    public void RemoveEventBlocksBefore(DateTimeOffset time)
    {
        while (_blocks.Count > 1 && _blocks.Keys[1] <= time.ToUnixTimeSeconds())
        {
            _blocks.RemoveAt(0);
        }
    }

    /// <summary>What is in effect at a time. Messages added later do not change it.</summary>
    public FloSnapshot At(DateTimeOffset time) => new(
        time, _common.At(time), _services.At(time),
        [.. _retailers.Values.Select(history => history.At(time)).OfType<FloMessage>()],
        [.. _blocks.Values.Select(history => history.At(time)).OfType<FloMessage>()]);

    internal static bool IsMessage(XElement root) => MessageReader.KindOf(root) != null;

    internal void Add(XElement root, WarningList warnings)
    {
        FloMessage message = MessageReader.Read(root, warnings);
        FloMessage? held = HistoryOf(message.Kind, message.Distinguisher, warnings.Source).Add(message);
        if (held != null && held.Digest != message.Digest)
        {
            warnings.Add(root, $"is not used: a change needs a new version, and {message.Version} is that of {held.Source}");
        }

        if (DropEarliestBlock())
        {
            warnings.Add(root, $"goes past the limit of {MostEventBlocks} event blocks; the earliest is dropped");
        }
    }

    private bool DropEarliestBlock() => _blocks.Count > MostEventBlocks && _blocks.Remove(_blocks.Keys[0]);

    private MessageHistory HistoryOf(FloMessageKind kind, uint distinguisher, string source)
    {
        if (kind is FloMessageKind.MarketplaceCommon or FloMessageKind.ServiceDefinition)
        {
            return kind == FloMessageKind.MarketplaceCommon ? _common : _services;
        }

        SortedList<uint, MessageHistory> histories = kind == FloMessageKind.EventBlock ? _blocks : _retailers;
        if (!histories.TryGetValue(distinguisher, out MessageHistory? history))
        {
            histories[distinguisher] = history = histories == _retailers && histories.Count == MostRetailers
                ? throw new GuideException($"{source}: more than the limit of {MostRetailers} content retailers")
                : new();
        }

        return history;
    }
}

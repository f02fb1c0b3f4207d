using System.Text.Json;
using Receiver.Maps.Output;
using Receiver.Maps.Routes;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Cli.Output;

/// <summary>The stored messages that lie on the route, in the order in which a driver meets them.</summary>
internal sealed class RouteListing
{
    private readonly Entry[] _entries;

    /// <param name="route">The route.</param>
    /// <param name="store">The messages.</param>
    /// <param name="read">Gives a message's placed content, or null if it is not to be shown.</param>
    public RouteListing(Route route, MessageStore store, Func<Message, MessageContent?> read)
    {
        List<Entry> entries = [];
        foreach (Message message in store)
        {
            if (read(message) is { Location.Passage: RoutePassage passage } content)
            {
                entries.Add(new Entry(message.Slot, message.Sid, message.Application.Name, message.MessageId, content, passage));
            }
        }

        _entries = [.. entries.OrderBy(entry => entry.Passage.StartMetres)];
        Total = RouteTotal.Of(route, [.. _entries.Select(entry => (entry.Sid, entry.Passage))]);
    }

    public RouteTotal Total { get; }

    /// <summary>For <see cref="MessageStore.At"/>.</summary>
    public IEnumerable<int> Slots => _entries.Select(entry => entry.Slot);

    public IEnumerable<string> Lines(TimeZoneInfo zone) =>
        _entries.Select(entry => $"{entry.Application} {entry.MessageId}  {entry.Content.ToString(zone)}");

    public void WriteMembers(Utf8JsonWriter json)
    {
        Total.WriteMembers(json);
        json.WriteArray("inOrder", _entries, entry =>
        {
            json.WriteStartObject();
            json.WriteString("sid", ServiceId.Format(entry.Sid));
            json.WriteString("application", entry.Application);
            json.WriteNumber("messageID", entry.MessageId);
            json.WritePassage(entry.Passage);
            json.WriteEndObject();
        });
    }

    private sealed record Entry(
        int Slot, int Sid, string Application, uint MessageId, MessageContent Content, RoutePassage Passage);
}

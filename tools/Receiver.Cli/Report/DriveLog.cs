using Receiver.Cli.Output;
using Receiver.Core.Following;
using Receiver.Maps;
using Receiver.Maps.Page;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Report;

internal sealed record LoggedDecision(long AtMs, string Kind, string Text, Sender Sender);

/// <summary>A message as a sentence, and as the map's script reads it.</summary>
internal sealed record LoggedMessage(long AtMs, string Text, byte[] PageJson);

/// <summary>
/// The decisions and messages that a report lists, collected while the receiver runs. The lists are bounded, so that a long drive
/// still gives a page that opens.
/// </summary>
internal sealed class DriveLog
{
    public const int MostRows = 2000;

    private readonly List<LoggedDecision> _decisions = [];
    private readonly List<LoggedMessage> _messages = [];
    private readonly TimeZoneInfo _zone;

    public DriveLog(ReceptionLog reception, Atlas atlas, TimeZoneInfo zone)
    {
        (Reception, Atlas, _zone) = (reception, atlas, zone);
        reception.Decided += Add;
    }

    public ReceptionLog Reception { get; }

    public Atlas Atlas { get; }

    public IReadOnlyList<LoggedDecision> Decisions => _decisions;

    public IReadOnlyList<LoggedMessage> Messages => _messages;

    /// <summary>Whether one of the messages can be drawn on a map.</summary>
    public bool HasPlaces { get; private set; }

    public int DecisionsLeftOut { get; private set; }

    public int MessagesLeftOut { get; private set; }

    public void AddMessage(Message message, MessageContent content)
    {
        if (_messages.Count == MostRows)
        {
            MessagesLeftOut++;
            return;
        }

        long nowMs = Reception.NowMs;
        string heard = $"heard at {nowMs / 1000.0:0.0} s";
        byte[] json = PageMessage.Write($"{_messages.Count}", message, content, Atlas, _zone, Atlas.Place(content).Remark, heard);
        _messages.Add(new LoggedMessage(nowMs, $"{ServiceId.Format(message.Sid)}: {content.ToString(_zone)}", json));
        HasPlaces |= content.Location.Shapes.Count > 0 || content.SidePlaces().Any(side => side.Place.Shapes.Count > 0);
    }

    private void Add(Decision decision)
    {
        if (_decisions.Count == MostRows)
        {
            DecisionsLeftOut++;
            return;
        }

        _decisions.Add(
            new LoggedDecision(Reception.NowMs, decision.KindName, DecisionText.Of(decision, Reception), Reception.Subject));
    }
}

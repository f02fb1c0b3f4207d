using Receiver.Cli.Output;
using Receiver.Core.Following;
using Receiver.Maps;
using Receiver.Maps.Page;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Report;

internal sealed record LoggedDecision(double Seconds, string Kind, string Text, int FrequencyKHz);

/// <summary>A span of the drive in which one transmitter was followed.</summary>
internal sealed record Leg(double From, double To, Transmitter Transmitter);

/// <summary>
/// What a drive's report shows, collected while it runs. The lists are bounded, so that a long drive still gives a page that
/// opens.
/// </summary>
internal sealed class DriveLog
{
    public const int MostRows = 2000;

    private readonly List<LoggedDecision> _decisions = [];
    private readonly List<byte[]> _messages = [];
    private readonly List<Leg> _legs = [];
    private readonly Drive _drive;
    private readonly TimeZoneInfo _zone;
    private (double From, Transmitter Transmitter)? _open;

    public DriveLog(Drive drive, Atlas atlas, TimeZoneInfo zone)
    {
        (_drive, Atlas, _zone) = (drive, atlas, zone);
        drive.Decided += Add;
    }

    public IReadOnlyList<LoggedDecision> Decisions => _decisions;

    public Atlas Atlas { get; }

    /// <summary>As the map's script reads them.</summary>
    public IReadOnlyList<byte[]> Messages => _messages;

    public int DecisionsLeftOut { get; private set; }

    public int MessagesLeftOut { get; private set; }

    public IReadOnlyList<Leg> Legs => _open is var (from, transmitter) ? [.. _legs, new Leg(from, Seconds, transmitter)] : _legs;

    private double Seconds => _drive.NowMs / 1000.0;

    public void AddMessage(Message message, MessageContent content)
    {
        if (_messages.Count < MostRows)
        {
            _messages.Add(PageMessage.Write(
                $"{_messages.Count}", message, content, Atlas, _zone, Atlas.Place(content).Remark,
                $"heard at {Seconds:0.0} s"));
        }
        else
        {
            MessagesLeftOut++;
        }
    }

    private void Add(Decision decision)
    {
        if (decision.Kind is DecisionKind.Following or DecisionKind.Lost)
        {
            if (_open is var (from, transmitter))
            {
                _legs.Add(new Leg(from, Seconds, transmitter));
            }

            _open = decision.Kind == DecisionKind.Following && _drive.Source is Transmitter source ? (Seconds, source) : null;
        }

        if (_decisions.Count < MostRows)
        {
            _decisions.Add(new LoggedDecision(
                Seconds, decision.KindName, DecisionText.Of(decision, _drive.Bench.FrontEnds.Length),
                decision.Channel.FrequencyKHz));
        }
        else
        {
            DecisionsLeftOut++;
        }
    }
}

using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;
using Receiver.Messages;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Scenarios;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Simulation.Replays;

/// <summary>Turns a log into a scenario, so that any follower can drive its road, and says what the log could not know.</summary>
internal sealed class ScenarioDraft
{
    private readonly LogReplay _replay;
    private readonly HeardRoad _road;
    private readonly List<JsonObject> _holds = [];
    private readonly SortedDictionary<ReceiverCommand, int> _leftOut = [];
    private JsonArray? _follow;
    private LoggedCall? _last;
    private Alongside _alongside;
    private int _faults;

    public ScenarioDraft(LogReplay replay)
    {
        (_replay, _road) = (replay, new HeardRoad(replay.Start.Tuners.Count));
        replay.Calling += Take;
    }

    public long EndMs => Math.Clamp(_last?.AtMs ?? 0, 100, (long)(ScenarioReader.LongestSeconds * 1000));

    private IEnumerable<TransmitterDraft> Transmitters =>
        _road.Stations.Where(station => ScenarioReader.IsInBand(station.Bearer, station.FrequencyKHz))
            .Select((station, index) => new TransmitterDraft(station, index + 1, EndMs));

    /// <summary>Returns the scenario's text.</summary>
    /// <param name="name">What the names of its streams begin with.</param>
    /// <param name="writeStream">Stores a stream beside the scenario under the name given.</param>
    public string Write(string name, Action<string, byte[]> writeStream)
    {
        var head = new JsonObject
        {
            ["version"] = 1,
            ["title"] = $"The road of a log of {_replay.Start.Board}",
            ["seconds"] = EndMs / 1000.0,
            ["tuners"] = new JsonArray([.. (_last?.Tuners ?? []).Select(tuner => (JsonNode)ModelOf(tuner.Before))]),
            ["alongside"] = _alongside.ToString().ToLowerInvariant(),
            ["hold"] = new JsonArray([.. _holds.Select(hold => hold.DeepClone())]),
            ["route"] = new JsonArray(
            [
                .. _replay.Track.Points.TakeWhile(point => point.Seconds * 1000 <= EndMs)
                    .Select(point => new JsonArray(point.Seconds, point.Latitude, point.Longitude)),
            ]),
        };
        if (_last?.Time is { Utc: DateTime utc } time)
        {
            head["start"] = $"{utc - time.Elapsed:s}Z";
        }

        if (_follow is { Count: > 0 })
        {
            head["follow"] = _follow.DeepClone();
        }

        IEnumerable<string> transmitters =
            Transmitters.Select(transmitter => "\n    " + transmitter.Write(name, writeStream).ToJsonString());
        return string.Concat(Unknowns().Prepend("What the log could not know:").Select(line => $"// {line}\n"))
            + "{\n" + string.Concat(head.Select(member => $"  \"{member.Key}\": {member.Value!.ToJsonString()},\n"))
            + $"  \"transmitters\": [{string.Join(',', transmitters)}\n  ]\n}}\n";
    }

    /// <summary>Sentences about what the scenario assumes or lacks. They hold no text from the log.</summary>
    public IEnumerable<string> Unknowns() =>
    [
        "A transmitter that no tuner locked to is missing, even where it was on air.",
        .. Transmitters.SelectMany(transmitter => transmitter.Unknowns()),
        $"A signal is a straight line between readings, and fades over {HeardSignal.FadeMs / 1000} s before the first and after "
            + "the last.",
        "Where no tuner listened, a stream repeats frames that were heard.",
        "The chips are models, and the receiver remembers only its services and one frequency for each.",
        .. new[]
        {
            _last?.Time.Utc == null ? "The log has no time of day, so the drive starts at a scenario's usual time." : null,
            _replay.Track.Points.Count == 0 ? "The log has no position, so the drive has no route." : null,
            _faults == 0 ? null : $"The scenario leaves out {Count(_faults, "fault")} of the tuners.",
            _leftOut.Count == 0 ? null : "The scenario leaves out the host's commands on the way: "
                + string.Join(", ", _leftOut.Select(pair => $"{pair.Key} ({pair.Value})")) + ".",
        }.OfType<string>(),
    ];

    private static string ModelOf(TunerReading tuner) =>
        tuner.Supports(Bearer.Url) ? "internet"
        : tuner.Supports(Bearer.Darc) ? "darc"
        : tuner.Supports(Bearer.HdAm) ? "si4689"
        : tuner.Supports(Bearer.HdFm) ? "si4688"
        : "si4684";

    private static JsonObject WithChannel(JsonObject entry, Channel? channel)
    {
        if (channel is { Bearer: not Bearer.Url } && ScenarioReader.IsInBand(channel.Bearer, channel.FrequencyKHz))
        {
            (entry["bearer"], entry["frequencyKHz"]) = (BearerNames.Of(channel.Bearer), channel.FrequencyKHz);
        }

        return entry;
    }

    private static JsonObject Remembered(Subscription subscription)
    {
        Candidate? home = Enumerable.Range(0, subscription.Candidates.Count).Select(subscription.Candidates.At)
            .FirstOrDefault(place => place.Origin is Origin.Remembered or Origin.Requested);
        JsonObject entry = subscription.Sid == StreamListener.NoSid ? [] : new() { ["sid"] = ServiceId.Format(subscription.Sid) };
        return WithChannel(entry, home?.Channel);
    }

    private void Take(LoggedCall call)
    {
        if (call.AtMs > ScenarioReader.LongestSeconds * 1000)
        {
            return;
        }

        if (_follow == null && call.Command == null)
        {
            TpegReceiver receiver = _replay.Receiver;
            IEnumerable<Subscription> services = Enumerable.Range(0, receiver.SubscriptionCount).Select(receiver.SubscriptionAt);
            _follow = new JsonArray([.. services.Select(Remembered).Where(entry => entry.Count > 0)]);
            _alongside = call.Inputs.Alongside;
        }

        _last = call;
        _road.Take(call);
        _faults += call.Tuners.Sum(tuner => tuner.Events.Count(one => one.Kind == RecordKind.Fault));
        if (call.Command != null)
        {
            Take(call.Command, call);
        }
    }

    private void Take(LoggedCommand command, LoggedCall call)
    {
        if (command.Kind is ReceiverCommand.Hold or ReceiverCommand.Release)
        {
            JsonObject hold = new() { ["at"] = call.AtMs / 1000.0, ["tuner"] = command.Value };
            _holds.Add(WithChannel(hold, command.Channel?.ToChannel()));
        }
        else if (_follow != null
            && command.Kind is not (ReceiverCommand.SetTime or ReceiverCommand.OfferTime or ReceiverCommand.ForgetSuggestions))
        {
            _leftOut[command.Kind] = _leftOut.GetValueOrDefault(command.Kind) + 1;
        }
    }
}

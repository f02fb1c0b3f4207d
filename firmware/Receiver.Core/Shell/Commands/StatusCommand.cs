using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

/// <summary>A line for the most wanted service, one for each tuner, and one for each further service.</summary>
internal sealed class StatusCommand(Firmware firmware) : ConsoleCommand("status", "", "Shows what is received, and each tuner.")
{
    private readonly Follower _follower = firmware.Receiver.Follower;

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        int rank = index - _follower.Pool.Count;
        if (index == 0)
        {
            output.Begin(Name).Seconds("t", firmware.Events.NowMs - firmware.Events.StartedAtMs);
            WriteService(_follower.Subscriptions.First, output);
        }
        else if (rank <= 0)
        {
            WriteTuner(_follower.Pool.At(index - 1).Visit, output);
        }
        else if (rank < _follower.Subscriptions.Count)
        {
            output.Begin("also").Number("priority", rank + 1);
            WriteService(_follower.Subscriptions.At(rank), output);
        }

        return rank < _follower.Subscriptions.Count;
    }

    /// <summary>Null for a reception that has what it wants, or no work.</summary>
    private static string? AwaitedBy(Reception reception) =>
        reception.Tuner.State == TunerState.Faulted ? "the chip's restart"
        : reception.State is SourceState.Free or SourceState.Confirmed ? null
        : !reception.Visit.IsLocked ? "a signal"
        : reception.Tuner.State != TunerState.Receiving ? "the service list"
        : reception.State == SourceState.Confirming || reception.Visit.UndescribedSid != StreamListener.NoSid ? "GST1"
        : "a frame of the service";

    private static string NameOf(TunerState state) => state switch
    {
        TunerState.Idle => "idle",
        TunerState.Tuning => "tuning",
        TunerState.NoSignal => "no-signal",
        TunerState.Locked => "locked",
        TunerState.NoService => "no-service",
        TunerState.Receiving => "receiving",
        _ => "faulted",
    };

    private void WriteTuner(Visit visit, ConsoleWriter output)
    {
        Tuner tuner = visit.Tuner;
        output.Begin("tuner").Number("tuner", visit.Index).Text("name", tuner.Name).Text("state", NameOf(tuner.State));
        if (tuner.State != TunerState.Idle)
        {
            output.Place(visit.Channel);
        }

        if (visit.IsLocked)
        {
            output.Number("marginDb", tuner.MarginDb);
        }

        output.Number("damagedBlocks", tuner.DamagedBlocks).Number("faults", tuner.Faults);
        for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
        {
            if (tuner.Supports(bearer))
            {
                output.Flag(bearer == Bearer.Url ? "internet" : BearerNames.Of(bearer), true);
            }
        }

        if (visit.IsHeld)
        {
            output.Flag("held", true).Sid("delivering", _follower.Bystanders.GuestOf(visit));
        }

        Reception reception = _follower.Subscriptions.At(Numbers.Max(0, _follower.Subscriptions.RankOfSteering(visit))).On(visit);
        WriteWait(AwaitedBy(reception), reception.SinceMs, output);
    }

    public void WriteService(Subscription subscription, ConsoleWriter output)
    {
        Situation situation = subscription.Situation;
        Reception? active = situation.Active;
        bool isScanning = situation.Goal == Goal.List || subscription.Wanted.IsUnchosen;
        string state = active != null ? "following" : _follower.IsStopped ? "stopped" : isScanning ? "scanning" : "searching";
        output.Text("state", state).Sid("sid", active != null ? active.Sid : subscription.Sid);
        if (active != null)
        {
            output.Place(active.Visit.Channel).Number("marginDb", active.Tuner.MarginDb);
            SniCommand.WriteName(active.Service, false, output);
            WriteEncryption(_follower.Air.Stations.Find(active.Visit.Channel, active.Sid), output);
            WriteWait(AwaitedBy(active), active.SinceMs, output);
            return;
        }

        string? awaited = _follower.IsStopped ? "a command"
            : isScanning ? "the end of the scan"
            : _follower.Subscriptions.Count > 1 && !subscription.Receptions.OtherReaches(Bearer.None, null) ? "a tuner"
            : "a channel with the service";
        for (int i = 0; i < subscription.Receptions.Count; i++)
        {
            if (subscription.Receptions.At(i).HasService)
            {
                awaited = AwaitedBy(subscription.Receptions.At(i));
            }
        }

        for (int i = 0; i < _follower.Air.Stations.Count; i++)
        {
            if (_follower.Air.Stations.At(i).Sid == subscription.Sid)
            {
                WriteEncryption(_follower.Air.Stations.At(i), output);
                break;
            }
        }

        WriteWait(awaited, situation.SinceMs, output);
    }

    private static void WriteEncryption(Station? station, ConsoleWriter output) =>
        ServicesCommand.WriteEncryption(station == null ? Encryption.None : station.Encryption, output);

    private void WriteWait(string? awaited, long sinceMs, ConsoleWriter output)
    {
        if (awaited != null)
        {
            output.Text("waitingFor", awaited).Seconds("since", Numbers.Later(sinceMs - firmware.Events.StartedAtMs, 0));
        }
    }
}

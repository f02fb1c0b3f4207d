using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class StatusCommand(Firmware firmware) : ConsoleCommand("status", "", "Shows what is received, and each tuner.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Knowledge known = firmware.Receiver.Known;
        if (index == 0)
        {
            WriteReceiver(known, output);
        }
        else if (index <= known.Tuners.Length)
        {
            WriteTuner(known.Tuners[index - 1], output);
        }

        return index <= known.Tuners.Length;
    }

    /// <summary>Null for a tuner that has what it wants, or no work.</summary>
    private static string? AwaitedBy(TunerStatus source) =>
        source.Tuner.State == TunerState.Faulted ? "the chip's restart"
        : source.State is SourceState.Free or SourceState.Confirmed ? null
        : !source.IsLocked ? "a signal"
        : source.Tuner.State != TunerState.Receiving ? "the service list"
        : source.State == SourceState.Confirming || source.UnjudgedSid != StreamListener.NoSid ? "GST1"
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

    private void WriteTuner(TunerStatus source, ConsoleWriter output)
    {
        Tuner tuner = source.Tuner;
        output.Begin("tuner").Number("tuner", source.Index).Text("name", tuner.Name).Text("state", NameOf(tuner.State));
        if (tuner.State != TunerState.Idle)
        {
            output.Place(source.Channel);
        }

        if (source.IsLocked)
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

        WriteWait(AwaitedBy(source), source.SinceMs, output);
    }

    private void WriteReceiver(Knowledge known, ConsoleWriter output)
    {
        Situation situation = known.Situation;
        TunerStatus? active = situation.Active;
        string state = situation.State switch
        {
            ReceiverState.Following => "following",
            ReceiverState.Surveying => "scanning",
            ReceiverState.Stopped => "stopped",
            _ => "searching",
        };
        output.Begin(Name).Seconds("t", firmware.Events.NowMs - firmware.Events.StartedAtMs).Text("state", state)
            .Sid("sid", active != null ? active.Sid : known.Wanted.Sid);
        if (active != null)
        {
            output.Place(active.Channel).Number("marginDb", active.Tuner.MarginDb);
            SniCommand.WriteName(active.Service, false, output);
            WriteWait(AwaitedBy(active), active.SinceMs, output);
            return;
        }

        string? awaited = situation.State == ReceiverState.Stopped ? "a command"
            : situation.State == ReceiverState.Surveying ? "the end of the scan"
            : "a channel with the service";
        for (int i = 0; i < known.Tuners.Length; i++)
        {
            if (known.Tuners[i].HasService)
            {
                awaited = AwaitedBy(known.Tuners[i]);
            }
        }

        WriteWait(awaited, situation.SinceMs, output);
    }

    private void WriteWait(string? awaited, long sinceMs, ConsoleWriter output)
    {
        if (awaited != null)
        {
            output.Text("waitingFor", awaited).Seconds("since", Numbers.Later(sinceMs - firmware.Events.StartedAtMs, 0));
        }
    }
}

using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class StatusCommand(Firmware firmware) : ConsoleCommand("status", "", "Shows what is received, and each tuner.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Follower follower = firmware.Receiver.Follower;
        if (index == 0)
        {
            WriteReceiver(follower, output);
        }
        else if (index <= follower.Sources.Length)
        {
            WriteTuner(follower.Sources[index - 1], output);
        }

        return index <= follower.Sources.Length;
    }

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

    private static void WriteTuner(Source source, ConsoleWriter output)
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
    }

    private void WriteReceiver(Follower follower, ConsoleWriter output)
    {
        Source? active = follower.Active;
        string state = active != null
            ? "following"
            : firmware.Receiver.IsStopped ? "stopped" : follower.IsSurveying ? "scanning" : "searching";
        output.Begin(Name).Seconds("t", firmware.Events.NowMs - firmware.Events.StartedAtMs).Text("state", state)
            .Sid("sid", active != null ? active.Sid : follower.Wanted.Sid);
        if (active != null)
        {
            output.Place(active.Channel).Number("marginDb", active.Tuner.MarginDb);
            SniCommand.WriteName(active.Service, false, output);
        }
    }
}

internal sealed class ServicesCommand(Firmware firmware) : ConsoleCommand("services", "", "Lists the services heard so far.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        StationList stations = firmware.Receiver.Stations;
        if (index < stations.Count)
        {
            Station station = stations.At(index);
            output.Begin("station").Sid("sid", station.Sid).Place(station.Channel)
                .Text("serviceName", station.Name, 0, station.NameLength, station.CharacterEncoding);
            if (station.SeenAtMs != 0)
            {
                output.Number("marginDb", station.MarginDb);
            }

            return true;
        }

        ServiceList injected = firmware.Injected.Services;
        index -= stations.Count;
        if (index < injected.Capacity && injected.At(index).Sid != StreamListener.NoSid)
        {
            output.Begin("station").Sid("sid", injected.At(index).Sid).Flag("injected", true);
            SniCommand.WriteName(injected.At(index), false, output);
        }

        return index < injected.Capacity;
    }
}

internal sealed class MessagesCommand(ComponentTally tally)
    : ConsoleCommand("messages", "", "Counts the messages in each component; the head unit decodes them.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index >= tally.Count)
        {
            return false;
        }

        output.Begin(Name).Sid("sid", tally.SidAt(index)).Number("scid", tally.ScidAt(index))
            .Application(tally.ApplicationAt(index));
        if (tally.MessageCountAt(index) != Component.Absent)
        {
            output.Number("messageCount", tally.MessageCountAt(index));
        }

        return true;
    }
}

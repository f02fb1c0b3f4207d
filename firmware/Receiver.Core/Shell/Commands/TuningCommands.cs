using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class ScanCommand(Firmware firmware)
    : ConsoleCommand("scan", "", "Searches all bands, then returns to the service.")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (!arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        firmware.Receiver.Scan();
        return null;
    }
}

internal sealed class TuneCommand(Firmware firmware)
    : ConsoleCommand("tune", "[BEARER] FREQUENCY", "Follows what a channel carries: tune dab 178352, tune 5C, tune darc 100.7")
{
    public const string NoTuner = "no tuner for this bearer";

    private readonly Channel _channel = new();

    public static bool CanReceive(TpegReceiver receiver, Bearer bearer)
    {
        bool can = false;
        for (int i = 0; i < receiver.Tuners.Length; i++)
        {
            can |= receiver.Tuners[i].Supports(bearer);
        }

        return can;
    }

    public override string? Run(ConsoleArguments arguments)
    {
        if (!arguments.TakeChannel(_channel) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        if (!CanReceive(firmware.Receiver, _channel.Bearer))
        {
            return NoTuner;
        }

        firmware.Receiver.Tune(_channel);
        firmware.Memory.NoteChoice();
        return null;
    }
}

internal sealed class FollowCommand(Firmware firmware)
    : ConsoleCommand("follow", "[SID [CHANNEL]|best|off]", "Shows or chooses the service: follow 0.200.1 dab 5C")
{
    private readonly Channel _channel = new();
    private bool _shows;

    public override string? Run(ConsoleArguments arguments)
    {
        _shows = arguments.IsAtEnd;
        if (_shows)
        {
            return null;
        }

        int sid = StreamListener.NoSid;
        bool stops = arguments.Take("off");
        bool named = !stops && !arguments.Take("best");
        if (named && !arguments.TakeSid(out sid))
        {
            return WrongUsage;
        }

        bool placed = named && !arguments.IsAtEnd;
        if ((placed && !arguments.TakeChannel(_channel)) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        if (placed && !TuneCommand.CanReceive(firmware.Receiver, _channel.Bearer))
        {
            return TuneCommand.NoTuner;
        }

        if (stops)
        {
            firmware.Receiver.Stop();
        }
        else
        {
            firmware.Receiver.Follow(sid, placed ? _channel : null);
            firmware.Memory.NoteChoice();
        }

        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        WantedContent wanted = firmware.Receiver.Known.Wanted;
        int count = 0;
        for (int i = 0; _shows && i < wanted.Count; i++)
        {
            if (!wanted.IsFormerAt(i) && ++count == index)
            {
                output.Begin("content").Sid("originatorServiceID", wanted.OriginatorAt(i))
                    .Number("contentID", wanted.ContentAt(i))
                    .Application(wanted.ApplicationAt(i));
            }
        }

        if (_shows && index == 0)
        {
            output.Begin(Name).Sid("sid", wanted.Sid).Number("components", count);
        }

        return _shows && index <= count;
    }
}

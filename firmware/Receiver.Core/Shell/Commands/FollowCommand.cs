using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class FollowCommand(Firmware firmware) : ConsoleCommand(
    "follow", "[[also] SID [CHANNEL]|drop SID|best|off]", "Shows or chooses the services: follow 0.200.1 dab 5C")
{
    private readonly Channel _channel = new();
    private bool _shows;

    public override string? Run(ConsoleArguments arguments)
    {
        _shows = arguments.IsAtEnd;
        return _shows ? null
            : arguments.Take("off") ? Stop(arguments)
            : arguments.Take("best") ? Follow(StreamListener.NoSid, false, arguments)
            : arguments.Take("drop") ? Drop(arguments)
            : FollowNamed(arguments.Take("also"), arguments);
    }

    // Each service has a line, and then one for each of its components.
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        for (int rank = 0; _shows && rank < firmware.Receiver.SubscriptionCount; rank++)
        {
            WantedContent wanted = firmware.Receiver.SubscriptionAt(rank).Wanted;
            int count = 0;
            for (int i = 0; i < wanted.Count; i++)
            {
                if (!wanted.IsFormerAt(i) && ++count == index)
                {
                    output.Begin("content").Sid("originatorServiceID", wanted.OriginatorAt(i))
                        .Number("contentID", wanted.ContentAt(i)).Application(wanted.ApplicationAt(i));
                }
            }

            if (index == 0)
            {
                output.Begin(Name).Sid("sid", wanted.Sid).Number("components", count);
            }

            if (index <= count)
            {
                return true;
            }

            index -= count + 1;
        }

        return false;
    }

    private string? Stop(ConsoleArguments arguments)
    {
        if (!arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        firmware.Receiver.Stop();
        return null;
    }

    private string? Drop(ConsoleArguments arguments)
    {
        if (!arguments.TakeSid(out int sid) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        if (!firmware.Receiver.Unfollow(sid))
        {
            return "this service is not followed";
        }

        firmware.Memory.SaveSoon();
        return null;
    }

    private string? FollowNamed(bool isFurther, ConsoleArguments arguments) =>
        arguments.TakeSid(out int sid) ? Follow(sid, isFurther, arguments) : WrongUsage;

    private string? Follow(int sid, bool isFurther, ConsoleArguments arguments)
    {
        TpegReceiver receiver = firmware.Receiver;
        Channel? channel = sid == StreamListener.NoSid || arguments.IsAtEnd ? null : _channel;
        if ((channel != null && !arguments.TakeChannel(channel)) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        if (channel != null && !TuneCommand.CanReceive(receiver, channel.Bearer))
        {
            return TuneCommand.NoTuner;
        }

        if (!isFurther)
        {
            receiver.Follow(sid, channel);
        }
        else if (receiver.FollowAlso(sid, channel))
        {
            firmware.Memory.SaveSoon();
        }
        else
        {
            return receiver.Follower.Subscriptions.IndexOf(sid) >= 0
                ? "this service is followed already"
                : "this board cannot follow more services";
        }

        firmware.Memory.NoteChoice();
        return null;
    }
}

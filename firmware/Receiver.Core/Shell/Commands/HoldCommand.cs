using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class HoldCommand(TpegReceiver receiver)
    : ConsoleCommand("hold", "[TUNER CHANNEL|off]", "Keeps a tuner on a channel, as for the radio: hold 0 dab 5C")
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

        if (!arguments.TakeNumber(out int tuner))
        {
            return WrongUsage;
        }

        bool releases = arguments.Take("off");
        return !(releases || arguments.TakeChannel(_channel)) || !arguments.IsAtEnd ? WrongUsage
            : tuner < 0 || tuner >= receiver.Tuners.Length ? "no such tuner; try status"
            : (releases ? receiver.Release(tuner) : receiver.Hold(tuner, _channel)) ? null
            : "this tuner cannot receive that bearer";
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Visit? visit = _shows && index < receiver.Tuners.Length ? receiver.Follower.Pool.At(index).Visit : null;
        if (visit != null && visit.IsHeld)
        {
            output.Begin(Name).Number("tuner", index).Place(visit.Channel);
        }

        return visit != null;
    }
}

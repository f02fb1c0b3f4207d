using Receiver.Core.Following;

namespace Receiver.Core.Shell.Commands;

internal sealed class TimeCommand(TpegReceiver receiver)
    : ConsoleCommand("time", "[TIME|off]", "Shows or sets the time: time 2026-03-01T08:00:00Z")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (arguments.IsAtEnd)
        {
            return null;
        }

        uint utcSeconds = 0;
        if (!(arguments.Take("off") || arguments.TakeTime(out utcSeconds)) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        receiver.SetTime(utcSeconds);
        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Clock clock = receiver.Surroundings.Clock;
        uint utcSeconds = clock.UtcSeconds != 0 ? clock.UtcSeconds : clock.TrustedUtcSeconds;
        if (index > 0)
        {
            return false;
        }

        string source = utcSeconds == 0 ? "none" : clock.UtcSeconds == 0 ? "saved" : clock.IsOwn ? "board" : "broadcast";
        output.Begin(Name).Text("source", source).Time("time", utcSeconds);
        return true;
    }
}

internal sealed class PositionCommand(TpegReceiver receiver)
    : ConsoleCommand("position", "[LATITUDE LONGITUDE|off]", "Shows or sets the position: position 52.52 13.40")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (arguments.IsAtEnd)
        {
            return null;
        }

        int latitude = 0;
        int longitude = 0;
        bool forgets = arguments.Take("off");
        if (!(forgets || (arguments.TakeDegrees(90, out latitude) && arguments.TakeDegrees(180, out longitude)))
            || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        if (forgets)
        {
            receiver.ForgetPosition();
        }
        else
        {
            receiver.SetPosition(latitude, longitude);
        }

        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Surroundings here = receiver.Surroundings;
        if (index > 0)
        {
            return false;
        }

        output.Begin(Name).Flag("known", here.HasPosition);
        if (here.HasPosition)
        {
            output.Degrees("latitude", here.LatitudeMicrodegrees).Degrees("longitude", here.LongitudeMicrodegrees);
        }

        return true;
    }
}

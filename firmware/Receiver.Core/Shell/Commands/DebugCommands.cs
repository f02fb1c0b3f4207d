using Receiver.Core.Boards;

namespace Receiver.Core.Shell.Commands;

internal sealed class TraceCommand(EventLines events)
    : ConsoleCommand("trace", "[off|decisions|frames|bus]", "Sets how much is reported unasked.")
{
    public static string NameOf(TraceLevel level) => level switch
    {
        TraceLevel.Off => "off",
        TraceLevel.Decisions => "decisions",
        TraceLevel.Frames => "frames",
        _ => "bus",
    };

    /// <summary>Takes a level by its name or number; "on" means frames.</summary>
    public static bool TakeLevel(ConsoleArguments arguments, out int level)
    {
        for (level = 0; level <= (int)TraceLevel.Bus; level++)
        {
            if (arguments.Take(NameOf((TraceLevel)level)) || (level == (int)TraceLevel.Frames && arguments.Take("on")))
            {
                return true;
            }
        }

        return arguments.TakeNumber(out level) && level <= (int)TraceLevel.Bus;
    }

    public override string? Run(ConsoleArguments arguments)
    {
        int level = (int)events.Level;
        if (!arguments.IsAtEnd && !(TakeLevel(arguments, out level) && arguments.IsAtEnd))
        {
            return WrongUsage;
        }

        events.Level = (TraceLevel)level;
        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index == 0)
        {
            output.Begin(Name).Text("level", NameOf(events.Level));
        }

        return index == 0;
    }
}

internal sealed class CaptureCommand(EventLines events)
    : ConsoleCommand("capture", "[on|off]", "Prints the received bytes for tpeg decode.")
{
    public override string? Run(ConsoleArguments arguments)
    {
        bool on = true;
        if (!arguments.IsAtEnd && !(arguments.TakeSwitch(out on) && arguments.IsAtEnd))
        {
            return WrongUsage;
        }

        events.IsCapturing = on;
        return null;
    }
}

internal sealed class JsonCommand(ConsoleWriter writer) : ConsoleCommand("json", "on|off", "Writes each line as a JSON object.")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (!arguments.TakeSwitch(out bool on) || !arguments.IsAtEnd)
        {
            return WrongUsage;
        }

        writer.IsJson = on;
        return null;
    }
}

internal sealed class InjectCommand(Firmware firmware)
    : ConsoleCommand("inject", "HEX|end", "Takes TPEG bytes as if received; a frame may span lines.")
{
    private int _count;
    private long _components;

    public override string? Run(ConsoleArguments arguments)
    {
        bool ends = arguments.Take("end");
        _count = arguments.TakeHex();
        if (ends ? _count != 0 : _count <= 0)
        {
            return WrongUsage;
        }

        long before = firmware.Tally.Delivered;
        if (ends)
        {
            firmware.Injected.Flush();
        }
        else
        {
            firmware.Inject(arguments.Data, 0, _count);
        }

        _components = firmware.Tally.Delivered - before;
        return null;
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index == 0)
        {
            output.Begin("injected").Number("bytes", _count).Number("components", _components);
        }

        return index == 0;
    }
}

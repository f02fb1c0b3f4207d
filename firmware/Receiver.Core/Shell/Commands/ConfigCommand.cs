using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Saving;

namespace Receiver.Core.Shell.Commands;

internal sealed class ConfigCommand(Firmware firmware)
    : ConsoleCommand("config", "[NAME [VALUE]|save|reset]", "Shows or saves settings; reset forgets all and restarts.")
{
    private int _first;
    private int _count;

    public override string? Run(ConsoleArguments arguments)
    {
        _first = 0;
        _count = arguments.IsAtEnd ? Settings.Count : 0;
        if (arguments.IsAtEnd)
        {
            return null;
        }

        if (arguments.Take("save"))
        {
            return !arguments.IsAtEnd ? WrongUsage : !firmware.Memory.HasStorage ? "this board has no storage" : Save();
        }

        if (arguments.Take("reset"))
        {
            return arguments.IsAtEnd ? Reset() : WrongUsage;
        }

        while (_first < Settings.Count && !arguments.Take(NameOf((Setting)_first)))
        {
            _first++;
        }

        _count = 1;
        return _first == Settings.Count
            ? "unknown setting; try config"
            : arguments.IsAtEnd ? null : Change((Setting)_first, arguments);
    }

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index >= _count)
        {
            return false;
        }

        var setting = (Setting)(_first + index);
        int value = firmware.Settings.Get(setting);
        output.Begin(Name).Text("name", NameOf(setting));
        if (setting == Setting.SaveSeconds)
        {
            output.Number("value", value);
        }
        else if (setting == Setting.Alongside)
        {
            output.Text("value", NameOf((Alongside)value));
        }
        else
        {
            output.Text("value", setting == Setting.Trace ? TraceCommand.NameOf((TraceLevel)value) : value != 0 ? "on" : "off");
        }

        if (setting == Setting.Record && value != 0 && (firmware.Recorder == null || firmware.Recorder.IsClosed))
        {
            output.Text("note", "recording begins after reboot");
        }

        return true;
    }

    private static string NameOf(Setting setting) => setting switch
    {
        Setting.Echo => "echo",
        Setting.Json => "json",
        Setting.Trace => "trace",
        Setting.Autostart => "autostart",
        Setting.Alongside => "alongside",
        Setting.Record => "record",
        _ => "save-seconds",
    };

    private static string NameOf(Alongside alongside) =>
        alongside == Alongside.None ? "none" : alongside == Alongside.Warnings ? "warnings" : "all";

    private string? Change(Setting setting, ConsoleArguments arguments)
    {
        int value;
        bool taken;
        if (setting == Setting.SaveSeconds)
        {
            taken = arguments.TakeNumber(out value);
        }
        else if (setting == Setting.Trace)
        {
            taken = TraceCommand.TakeLevel(arguments, out value);
        }
        else if (setting == Setting.Alongside)
        {
            value = 0;
            while (value <= (int)Alongside.All && !arguments.Take(NameOf((Alongside)value)))
            {
                value++;
            }

            taken = true;
        }
        else
        {
            taken = arguments.TakeSwitch(out bool on);
            value = on ? 1 : 0;
        }

        if (setting == Setting.Record && value != 0 && !(firmware.CanRecord && firmware.Memory.HasStorage))
        {
            return "this board cannot record on its console";
        }

        int before = firmware.Settings.Get(setting);
        if (!taken || !arguments.IsAtEnd || !firmware.Settings.TrySet(setting, value))
        {
            return setting switch
            {
                Setting.SaveSeconds => "give 60 to 86400",
                Setting.Trace => "give a level of trace",
                Setting.Alongside => "give none, warnings or all",
                _ => "give on or off",
            };
        }

        if (!firmware.Save())
        {
            firmware.Settings.TrySet(setting, before);
            return StateKeeper.WriteFailed;
        }

        if (setting == Setting.Json)
        {
            firmware.Output.Writer.IsJson = value != 0;
        }
        else if (setting == Setting.Trace)
        {
            firmware.Events.Level = (TraceLevel)value;
        }
        else if (setting == Setting.Alongside)
        {
            firmware.Receiver.Alongside = (Alongside)value;
        }
        else if (setting == Setting.Record && value == 0)
        {
            firmware.Recorder?.Close();
        }

        return null;
    }

    private string? Save() => firmware.Save() ? null : StateKeeper.WriteFailed;

    private string? Reset()
    {
        if (!firmware.Memory.Erase())
        {
            return StateKeeper.WriteFailed;
        }

        firmware.Restart();
        return null;
    }
}

using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Messages.Content;

namespace Receiver.Cli.Output;

/// <summary>The six cases of an operating time, by ISO/TS 21219-9 Table 28. Null without one, or without a clock.</summary>
internal static class OperatingState
{
    public static Code? Of(Component component, uint utcSeconds)
    {
        if (utcSeconds == 0)
        {
            return null;
        }

        var row = new FastTuningRows();
        return component.Service.Describe(component.Scid, row) ? Of(row, utcSeconds) : null;
    }

    public static Code? Of(FastTuningRows row, uint utcSeconds)
    {
        if (utcSeconds == 0 || !row.HasOperatingTime)
        {
            return null;
        }

        bool isRunning = row.IsOperatingAt(utcSeconds);
        if (row.StartTime <= row.StopTime)
        {
            return isRunning ? new(2, "running") : utcSeconds < row.StartTime ? new(1, "not yet started") : new(3, "over");
        }

        return isRunning ? new(4, "running, next start announced")
            : utcSeconds <= row.StartTime ? new(5, "new in the future")
            : new(6, "dropped");
    }
}

using Receiver.Core.Boards;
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

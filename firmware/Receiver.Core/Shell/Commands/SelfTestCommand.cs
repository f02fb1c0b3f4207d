using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class SelfTestCommand(Firmware firmware)
    : ConsoleCommand("selftest", "[CHANNEL]", "Tests each tuner from bus to message, then restarts.")
{
    public override string? Run(ConsoleArguments arguments)
    {
        if (firmware.SelfTest.IsRunning)
        {
            return "it is running; reboot ends it";
        }

        Channel channel = firmware.SelfTest.Only;
        channel.Set(Bearer.None, 0, 0);
        if (!arguments.IsAtEnd && !(arguments.TakeChannel(channel) && arguments.IsAtEnd))
        {
            return WrongUsage;
        }

        if (channel.Bearer != Bearer.None && !TuneCommand.CanReceive(firmware.Receiver, channel.Bearer))
        {
            return TuneCommand.NoTuner;
        }

        if (!firmware.Save())
        {
            firmware.Events.Fault(StateKeeper.WriteFailed);
        }

        firmware.SelfTest.Start();
        return null;
    }
}

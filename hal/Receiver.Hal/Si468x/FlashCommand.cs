using Receiver.Core.Shell;

namespace Receiver.Hal.Si468x;

/// <summary>The board's end of <c>tpeg flash</c>. The tool knows the flash commands, so that the board need not.</summary>
internal sealed class FlashCommand(Si468xTuner tuner, FlashAccess flash)
    : ConsoleCommand("flash", "HEX|end", "Passes a command of tpeg flash to the Si468x.")
{
    private readonly byte[] _command = new byte[FlashAccess.LongestCommand];

    public override bool IsBusy => flash.IsBusy;

    public override string? Failure => flash.Failure;

    public override string? Run(ConsoleArguments arguments)
    {
        bool ends = arguments.Take("end");
        int count = arguments.TakeHex(_command);
        if (ends ? count != 0 : count <= 0)
        {
            return WrongUsage;
        }

        if (ends)
        {
            flash.Close(null);
        }
        else
        {
            tuner.SubmitToFlash(_command, count);
        }

        return null;
    }
}

using Receiver.Hal.Bridge;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>
/// The line to the rig. Its waits have their own limit, so a slow rig is not taken for a stuck loop, and count as no load.
/// </summary>
internal sealed class UartBridgeLine(Uart uart) : BridgeLine
{
    // Without flow control a USART always sends, so room always comes.
    public override void Write(byte[] data, int offset, int count)
    {
        long busyCycles = Load.BusyCycles;
        for (int end = offset + count; offset < end;)
        {
            offset += uart.Write(data, offset, end - offset);
        }

        Load.ReturnTo(busyCycles);
    }

    // It gathers bytes up to a frame's end. Each call costs a little, so their number must not depend on the rig's pace.
    public override int Read(byte[] buffer, int offset, int count, int timeoutMs)
    {
        long busyCycles = Load.BusyCycles;
        long startMs = Interrupts.NowMs;
        int taken = 0;
        do
        {
            AwaitInput(startMs + timeoutMs);
            taken += uart.Read(buffer, offset + taken, count - taken);
        }
        while (taken < count && Interrupts.NowMs - startMs < timeoutMs
            && (taken == 0 || buffer[offset + taken - 1] != BridgeProtocol.Flag));

        Load.ReturnTo(busyCycles);
        return taken;
    }

    private void AwaitInput(long untilMs)
    {
        while (!uart.HasInput && Interrupts.NowMs < untilMs)
        {
            Interrupts.NoteProgress();
            Cpu.MaskInterrupts();

            // A masked interrupt still ends the wait, so none can slip in between the test and the sleep.
            if (!uart.HasInput)
            {
                Cpu.WaitForInterrupt();
            }

            Cpu.UnmaskInterrupts();
        }
    }
}

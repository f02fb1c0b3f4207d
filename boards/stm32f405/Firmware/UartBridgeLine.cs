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

    public override int Read(byte[] buffer, int offset, int count, int timeoutMs)
    {
        long busyCycles = Load.BusyCycles;
        long startMs = Interrupts.NowMs;
        while (!uart.HasInput && Interrupts.NowMs - startMs < timeoutMs)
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

        int taken = uart.Read(buffer, offset, count);
        Load.ReturnTo(busyCycles);
        return taken;
    }
}

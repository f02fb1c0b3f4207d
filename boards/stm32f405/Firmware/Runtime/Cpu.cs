using System.Runtime;
using System.Runtime.CompilerServices;

namespace Receiver.Stm32F405;

/// <summary>Instructions that C# has no words for; start.S has them.</summary>
internal static class Cpu
{
    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "mask_interrupts")]
    public static extern void MaskInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "unmask_interrupts")]
    public static extern void UnmaskInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "wait_for_interrupt")]
    public static extern void WaitForInterrupt();

    /// <summary>Lets a write to a system register take effect before the next instruction.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "synchronise")]
    public static extern void Synchronise();
}

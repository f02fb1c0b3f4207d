using System.Runtime;
using System.Runtime.CompilerServices;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>Where image.ld has put things.</summary>
internal static class Layout
{
    public const uint FlashStart = 0x0800_0000;

    /// <summary>In the order of the table in start.S.</summary>
    private enum Symbol
    {
        StackBottom,
        StackTop,
        StackPaint,
        Retained,
        HeapStart,
        HeapEnd,
        ImageEnd,
        RoutinesEnd,
    }

    /// <summary>Four words that a restart leaves alone.</summary>
    public static uint Retained => ValueOf(Symbol.Retained);

    public static uint HeapStart => ValueOf(Symbol.HeapStart);

    public static int HeapBytes => (int)(ValueOf(Symbol.HeapEnd) - HeapStart);

    public static int StaticBytes => (int)(HeapStart - ValueOf(Symbol.StackTop));

    public static int StackBytes => (int)(ValueOf(Symbol.StackTop) - ValueOf(Symbol.StackBottom));

    /// <summary>The deepest that the stack has been since reset, which painted it.</summary>
    public static int MeasureStackBytes()
    {
        uint at = ValueOf(Symbol.StackBottom);
        while (Register.Read(at) == ValueOf(Symbol.StackPaint))
        {
            at += 4;
        }

        return (int)(ValueOf(Symbol.StackTop) - at);
    }

    public static bool IsOnStack(uint address, uint bytes) =>
        (address & 3) == 0 && address >= ValueOf(Symbol.StackBottom) && address <= ValueOf(Symbol.StackTop) - bytes;

    public static bool IsInImage(uint address) => address >= FlashStart && address < ValueOf(Symbol.ImageEnd);

    /// <summary>Whether the code is that of start.S, which comes first.</summary>
    public static bool IsInRoutine(uint address) => address < ValueOf(Symbol.RoutinesEnd);

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "layout")]
    private static extern uint ValueOf(Symbol symbol);
}

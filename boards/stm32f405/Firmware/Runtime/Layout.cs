using System.Runtime;
using System.Runtime.CompilerServices;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>Where image.ld has put things.</summary>
internal static class Layout
{
    /// <summary>In the order of the table in start.S.</summary>
    private enum Symbol
    {
        StackBottom,
        StackTop,
        StackPaint,
        Retained,
        HeapStart,
        HeapEnd,
        CcmStart,
        CcmBytes,
        FlashStart,
        ImageStart,
        ImageEnd,
        RoutinesEnd,
        StateStart,
        Si468xPatch,
        Tef668xPatches,
    }

    public static uint FlashStart => ValueOf(Symbol.FlashStart);

    public static uint ImageStart => ValueOf(Symbol.ImageStart);

    /// <summary>Two sectors, one for each slot.</summary>
    public static uint StateStart => ValueOf(Symbol.StateStart);

    public static uint Si468xPatch => ValueOf(Symbol.Si468xPatch);

    /// <summary>Two sectors, one for each version of the chip.</summary>
    public static uint Tef668xPatches => ValueOf(Symbol.Tef668xPatches);

    public static uint CcmStart => ValueOf(Symbol.CcmStart);

    public static int CcmBytes => (int)ValueOf(Symbol.CcmBytes);

    /// <summary>Four words that a restart leaves alone.</summary>
    public static uint Retained => ValueOf(Symbol.Retained);

    /// <summary>The part of the heap that is in the SRAM.</summary>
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

    public static bool IsInImage(uint address) => address >= ImageStart && address < ValueOf(Symbol.ImageEnd);

    /// <summary>Whether the code is that of start.S, which comes first.</summary>
    public static bool IsInRoutine(uint address) => address < ValueOf(Symbol.RoutinesEnd);

    [MethodImpl(MethodImplOptions.InternalCall)]
    [RuntimeImport("*", "layout")]
    private static extern uint ValueOf(Symbol symbol);
}

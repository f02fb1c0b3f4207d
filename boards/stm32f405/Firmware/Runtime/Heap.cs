using System;
using System.Runtime;
using Receiver.Stm32F405;

namespace Internal.Runtime;

/// <summary>The start of a type, as ILCompiler lays it out.</summary>
internal struct MethodTable
{
    public ushort ElementBytes;
    public ushort Flags;

    /// <summary>Counts a word before the object that only a garbage collector needs.</summary>
    public int BaseBytes;
}

/// <summary>
/// Hands out memory once and never takes it back, so objects do not move. After <see cref="Seal"/> it is a fault to ask.
/// The chip's two RAMs are not adjacent. An object goes to the CCM if it still fits there, which keeps the larger one for arrays.
/// </summary>
internal static unsafe class Heap
{
    private const int WordBytes = 4;

    private static bool _isSealed;
    private static int _usedCcmBytes;
    private static int _usedSramBytes;

    public static int UsedBytes => _usedCcmBytes + _usedSramBytes;

    public static int FreeBytes => Layout.CcmBytes + Layout.HeapBytes - UsedBytes;

    public static void Seal() => _isSealed = true;

    public static uint AddressOf(object target) => *(uint*)&target;

    public static T At<T>(uint address)
        where T : class => *(T*)&address;

    // The M4 needs no more than word alignment, even for 64-bit loads.
    [RuntimeExport("RhpNewFast")]
    public static void* NewObject(MethodTable* type) => Take(type, type->BaseBytes - WordBytes);

    [RuntimeExport("RhpNewArrayFast")]
    public static void* NewArray(MethodTable* type, int length)
    {
        if ((uint)length > Layout.HeapBytes)
        {
            Fault.Raise(FaultCause.OutOfMemory);
        }

        int* array = Take(type, Array.HeaderBytes + (length * type->ElementBytes));
        array[1] = length;
        return array;
    }

    private static int* Take(MethodTable* type, int bytes)
    {
        if (_isSealed)
        {
            Fault.Raise(FaultCause.LateAllocation);
        }

        bytes = (bytes + WordBytes - 1) & -WordBytes;
        byte* block;
        if (bytes <= Layout.CcmBytes - _usedCcmBytes)
        {
            block = (byte*)Layout.CcmStart + _usedCcmBytes;
            _usedCcmBytes += bytes;
        }
        else
        {
            block = (byte*)Layout.HeapStart + _usedSramBytes;
            _usedSramBytes += bytes;
        }

        if (_usedSramBytes > Layout.HeapBytes)
        {
            Fault.Raise(FaultCause.OutOfMemory);
        }

        Memory.Fill(block, 0, bytes);
        *(MethodTable**)block = type;
        return (int*)block;
    }
}

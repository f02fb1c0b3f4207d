using System;
using System.Runtime;
using Receiver.Stm32F405;

namespace Internal.Runtime;

/// <summary>A type as the compactor writes it. Its virtual methods follow, where the compiled code expects them.</summary>
internal struct MethodTable
{
    /// <summary>These words belong to whatever lies before the type.</summary>
    public int Unused0, Unused1, Unused2;
    public ushort ElementBytes;
    public ushort Flags;

    /// <summary>Counts a word before the object that only a garbage collector needs.</summary>
    public int BaseBytes;
}

/// <summary>
/// Hands out memory once and never takes it back, so objects do not move. After <see cref="Seal"/> it is a fault to ask.
/// </summary>
internal static unsafe class Heap
{
    private const int WordBytes = 4;

    private static bool _isSealed;
    private static int* _emptyArray;

    public static int UsedBytes { get; private set; }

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

        // Portable code has no Array.Empty, and makes over a hundred of its own.
        if (length == 0 && !_isSealed && _emptyArray != null && *(MethodTable**)_emptyArray == type)
        {
            return _emptyArray;
        }

        int* array = Take(type, Array.HeaderBytes + (length * type->ElementBytes));
        array[1] = length;
        if (length == 0)
        {
            _emptyArray = array;
        }

        return array;
    }

    private static int* Take(MethodTable* type, int bytes)
    {
        if (_isSealed)
        {
            Fault.Raise(FaultCause.LateAllocation);
        }

        bytes = (bytes + WordBytes - 1) & -WordBytes;
        if (bytes > Layout.HeapBytes - UsedBytes)
        {
            Fault.Raise(FaultCause.OutOfMemory);
        }

        byte* block = (byte*)Layout.HeapStart + UsedBytes;
        UsedBytes += bytes;
        Memory.Fill(block, 0, bytes);
        *(MethodTable**)block = type;
        return (int*)block;
    }
}

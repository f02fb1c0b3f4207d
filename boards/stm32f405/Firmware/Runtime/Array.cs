using System.Runtime.InteropServices;
using Internal.Runtime;
using Internal.Runtime.CompilerHelpers;

namespace System;

[StructLayout(LayoutKind.Sequential)]
public abstract unsafe class Array
{
    internal const int HeaderBytes = 8;

    internal int _numComponents;

    public int Length => _numComponents;

    public static void Copy(Array source, Array destination, int length) => Copy(source, 0, destination, 0, length);

    public static void Copy(Array source, int sourceIndex, Array destination, int destinationIndex, int length)
    {
        if (source.m_pEEType != destination.m_pEEType)
        {
            ThrowHelpers.ThrowArrayTypeMismatchException();
        }

        int bytes = length * source.m_pEEType->ElementBytes;
        Memory.Move(destination.Range(destinationIndex, length), source.Range(sourceIndex, length), bytes);
    }

    public static void Clear(Array array, int index, int length) =>
        Memory.Fill(array.Range(index, length), 0, length * array.m_pEEType->ElementBytes);

    private byte* Range(int index, int length)
    {
        if ((index | length) < 0 || length > _numComponents - index)
        {
            ThrowHelpers.ThrowIndexOutOfRangeException();
        }

        return (byte*)Heap.AddressOf(this) + HeaderBytes + (index * m_pEEType->ElementBytes);
    }
}

internal sealed class Array<T> : Array;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Internal.Runtime;
using Internal.Runtime.CompilerHelpers;

namespace System;

/// <summary>
/// Only literals exist. The compactor stores most with one byte a character, and puts that width in the byte before the length.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
public sealed unsafe class String
{
    private const int HeaderBytes = 8;

    private readonly int _stringLength;

    public int Length => _stringLength;

    [IndexerName("Chars")]
    public char this[int index]
    {
        // Inlined, it would let the compiler read a literal as it was before the compactor.
        [MethodImpl(MethodImplOptions.NoInlining)]
        get
        {
            if ((uint)index >= (uint)_stringLength)
            {
                ThrowHelpers.ThrowIndexOutOfRangeException();
            }

            byte* characters = (byte*)Heap.AddressOf(this) + HeaderBytes;
            return (uint)m_pEEType >> 24 == 1 ? (char)characters[index] : ((char*)characters)[index];
        }
    }
}

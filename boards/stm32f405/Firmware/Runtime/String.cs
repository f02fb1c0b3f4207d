using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Internal.Runtime;
using Internal.Runtime.CompilerHelpers;

namespace System;

/// <summary>Only literals exist.</summary>
[StructLayout(LayoutKind.Sequential)]
public sealed unsafe class String
{
    private const int HeaderBytes = 8;

    private readonly int _stringLength;

    public int Length => _stringLength;

    [IndexerName("Chars")]
    public char this[int index]
    {
        get
        {
            if ((uint)index >= (uint)_stringLength)
            {
                ThrowHelpers.ThrowIndexOutOfRangeException();
            }

            return ((char*)(Heap.AddressOf(this) + HeaderBytes))[index];
        }
    }
}

using System.Runtime.InteropServices;
using System.Text;

namespace Receiver.Hal.Linux.Processes;

/// <summary>Strings as C takes its arguments and its environment, in memory that does not move.</summary>
internal sealed class StringVector
{
    private readonly byte[] _text;

    public StringVector(IReadOnlyList<string> strings)
    {
        _text = GC.AllocateArray<byte>(strings.Sum(text => Encoding.UTF8.GetByteCount(text) + 1), pinned: true);
        Pointers = new nint[strings.Count + 1];
        for (int i = 0, at = 0; i < strings.Count; i++)
        {
            Pointers[i] = Marshal.UnsafeAddrOfPinnedArrayElement(_text, at);
            at += Encoding.UTF8.GetBytes(strings[i], _text.AsSpan(at)) + 1;
        }
    }

    /// <summary>Ends with a null pointer. They are valid as long as this object is.</summary>
    public nint[] Pointers { get; }
}

using System.Runtime.CompilerServices;
using System.Text;

namespace Receiver.Messages.Json;

/// <summary>Ready-made JSON in UTF-8, such as a key. It is padded, because a copy of fixed size needs no call.</summary>
internal readonly record struct JsonPiece
{
    private const int PaddedLength = 64;

    private readonly byte[] _bytes;

    public JsonPiece(string json)
    {
        Length = Encoding.UTF8.GetByteCount(json);
        _bytes = new byte[Math.Max(Length, PaddedLength)];
        Encoding.UTF8.GetBytes(json, _bytes);
    }

    public int Length { get; }

    /// <summary>Returns where the piece ends. What follows there is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CopyTo(Span<byte> target, int at)
    {
        if (Length <= PaddedLength)
        {
            _bytes.AsSpan(0, PaddedLength).CopyTo(target.Slice(at, PaddedLength));
        }
        else
        {
            _bytes.CopyTo(target[at..]);
        }

        return at + Length;
    }
}

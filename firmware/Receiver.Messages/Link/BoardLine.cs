using System.Buffers.Text;
using Receiver.Core.Framing;
using Receiver.Core.Shell.Link;

namespace Receiver.Messages.Link;

/// <summary>Collects a line from the board, and checks it (docs/head-unit.md).</summary>
internal sealed class BoardLine
{
    // No line of the compact form is long, but one of a reply may hold a whole message.
    private const int LongestBytes = 1 << 20;
    private const int Digits = 4;

    private byte[] _bytes = new byte[4096];
    private int _length;

    /// <summary>Whether it has nothing but its end.</summary>
    public bool IsEmpty => _length == 0;

    public bool IsJson => _bytes[0] == '{';

    public bool IsUrgent => _bytes[0] == LinkLines.UrgentLead;

    public ReadOnlyMemory<byte> Bytes => _bytes.AsMemory(0, _length);

    /// <summary>The number of a data line whose CRC holds.</summary>
    public int DataSequence => HexAt(_length - (2 * Digits));

    private static ReadOnlySpan<byte> BeforeCrc => ",\"crc\":\""u8;

    public void Clear() => _length = 0;

    /// <summary>Takes bytes up to the end of the line. True if that was among them.</summary>
    public bool Take(ref ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOfAny((byte)'\r', (byte)'\n');
        ReadOnlySpan<byte> piece = end < 0 ? bytes : bytes[..end];
        bytes = end < 0 ? [] : bytes[(end + 1)..];
        piece = piece[..Math.Min(piece.Length, LongestBytes - _length)];
        if (_length + piece.Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Min(2 * (_length + piece.Length), LongestBytes));
        }

        piece.CopyTo(_bytes.AsSpan(_length));
        _length += piece.Length;
        return end >= 0;
    }

    public bool IsSound()
    {
        if (IsJson)
        {
            int covered = _length - BeforeCrc.Length - Digits - "\"}".Length;
            return covered > 0 && Bytes.Span[covered..].StartsWith(BeforeCrc)
                && HexAt(covered + BeforeCrc.Length) == Crc16.Compute(_bytes, 0, covered);
        }

        return _length > 2 * Digits && _bytes[0] is LinkLines.OrdinaryLead or LinkLines.UrgentLead
            && HexAt(_length - Digits) == Crc16.Compute(_bytes, 0, _length - Digits);
    }

    /// <summary>The bytes that a sound data line carries. It can be read only once.</summary>
    public ReadOnlySpan<byte> TakeData()
    {
        int count = 0;
        for (int at = 1; at < _length - (2 * Digits); at++)
        {
            _bytes[count++] = _bytes[at] == LinkLines.Escape ? (byte)(_bytes[++at] ^ LinkLines.EscapedBit) : _bytes[at];
        }

        return _bytes.AsSpan(0, count);
    }

    private int HexAt(int at) =>
        Utf8Parser.TryParse(_bytes.AsSpan(at, Digits), out int value, out int used, 'X') && used == Digits ? value : -1;
}

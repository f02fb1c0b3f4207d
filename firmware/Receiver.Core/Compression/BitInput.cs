namespace Receiver.Core.Compression;

/// <summary>
/// Reads bits in deflate's order, lowest first (RFC 1951 3.1.1). Past the end it gives zeros and is <see cref="Overrun"/>.
/// </summary>
internal sealed class BitInput
{
    private byte[] _data = new byte[0];
    private int _next;
    private int _end;
    private int _bits;
    private int _count;

    public bool Overrun => Position > _end;

    /// <summary>The index of the first byte of which no bit has been taken.</summary>
    public int Position => _next - (_count >> 3);

    public void Open(byte[] data, int offset, int end)
    {
        _data = data;
        _next = offset;
        _end = end;
        _bits = 0;
        _count = 0;
    }

    /// <summary>At least the next 16 bits, without taking them.</summary>
    public int Peek()
    {
        while (_count < 16)
        {
            if (_next < _end)
            {
                _bits |= _data[_next] << _count;
            }

            _next++;
            _count += 8;
        }

        return _bits;
    }

    public void Drop(int count)
    {
        _bits >>= count;
        _count -= count;
    }

    public int Take(int count)
    {
        int value = Peek() & ((1 << count) - 1);
        Drop(count);
        return value;
    }
}

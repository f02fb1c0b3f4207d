namespace Receiver.Recordings.Containers;

/// <summary>Reads what demodulators write: a byte, or a character 0 or 1, for each bit.</summary>
internal sealed class BitPacker(Reading reading, bool isText) : FormatReader
{
    private readonly FormatReader _inner = reading.OpenContent();
    private readonly byte[] _packed = new byte[4096];
    private readonly int _zero = isText ? '0' : 0;

    // The bits of the next byte, behind a leading 1.
    private int _pending = 1;

    public override void Write(byte[] data, int offset, int count)
    {
        int length = 0;
        foreach (byte value in data.AsSpan(offset, count))
        {
            if ((value & ~1) == _zero)
            {
                _pending = (_pending << 1) | (value & 1);
            }

            if (_pending > 0xFF)
            {
                (_packed[length++], _pending) = ((byte)_pending, 1);
                if (length == _packed.Length)
                {
                    _inner.Write(_packed, 0, length);
                    length = 0;
                }
            }
        }

        _inner.Write(_packed, 0, length);
    }

    public override Contents Finish()
    {
        _packed[0] = (byte)(_pending << (8 - int.Log2(_pending)));
        _inner.Write(_packed, 0, _pending > 1 ? 1 : 0);
        return _inner.Finish().Inside("unpacked bits");
    }
}

namespace Receiver.Core.Saving;

/// <summary>
/// Writes to the two slots in turn and reads the newer of those that are whole, so a cut write leaves the state before it.
/// A slot holds "TPS", the format's version, a sequence number (4 bytes), the records' length (2), the records and a CRC-32.
/// </summary>
internal sealed class StateSlots(StateStorage storage, int bufferBytes)
{
    public const int HeaderLength = 10;
    public const int CrcLength = 4;

    private const uint MagicAndVersion = 0x54505301;

    private int _slot = 1;
    private uint _sequence;
    private int _savedLength = -1;
    private uint _savedCrc;

    /// <summary>The records stand here from <see cref="HeaderLength"/> on.</summary>
    public byte[] Buffer { get; } = new byte[Numbers.Max(bufferBytes, HeaderLength + CrcLength)];

    public int Writes { get; private set; }

    /// <summary>Returns the length of the newest records, or -1 if neither slot is whole.</summary>
    public int Load()
    {
        bool firstIsWhole = Read(0) >= 0;
        uint firstSequence = Get(4);
        int length = Read(1);

        // A difference stays right when the number wraps.
        if (firstIsWhole && (length < 0 || (int)(firstSequence - Get(4)) > 0))
        {
            _slot = 0;
            length = Read(0);
        }

        if (length >= 0)
        {
            _sequence = Get(4);
            _savedLength = length;
            _savedCrc = Crc32(HeaderLength, length);
        }

        return length;
    }

    /// <summary>Writes the records unless they are those last saved. After a failure the same slot is tried again.</summary>
    public bool Store(int length)
    {
        uint crc = Crc32(HeaderLength, length);
        if (length == _savedLength && crc == _savedCrc)
        {
            return true;
        }

        int end = HeaderLength + length;
        Put(0, MagicAndVersion);
        Put(4, _sequence + 1);
        Buffer[8] = (byte)(length >> 8);
        Buffer[9] = (byte)length;
        Put(end, Crc32(0, end));

        // A write that reports failure may still have happened, so the next one is never skipped as unchanged.
        _savedLength = -1;
        if (!storage.Write(1 - _slot, Buffer, end + CrcLength))
        {
            return false;
        }

        _slot = 1 - _slot;
        _sequence++;
        _savedLength = length;
        _savedCrc = crc;
        Writes++;
        return true;
    }

    private int Read(int slot)
    {
        int count = Numbers.Min(storage.Read(slot, Buffer), Buffer.Length);
        int end = HeaderLength + Bytes.UInt16At(Buffer, 8);
        return end + CrcLength <= count && Get(0) == MagicAndVersion && Get(end) == Crc32(0, end) ? end - HeaderLength : -1;
    }

    private uint Get(int at) => ((uint)Buffer[at] << 24) | (uint)Bytes.UInt24At(Buffer, at + 1);

    private void Put(int at, uint value)
    {
        for (int i = 0; i < 4; i++)
        {
            Buffer[at + i] = (byte)(value >> (24 - (8 * i)));
        }
    }

    // The CRC of zip files. TPEG's own would pass one torn write in 65,536.
    private uint Crc32(int offset, int count)
    {
        uint register = 0xFFFFFFFF;
        for (int i = offset; i < offset + count; i++)
        {
            register ^= Buffer[i];
            for (int bit = 0; bit < 8; bit++)
            {
                register = (register >> 1) ^ ((register & 1) != 0 ? 0xEDB88320 : 0);
            }
        }

        return ~register;
    }
}

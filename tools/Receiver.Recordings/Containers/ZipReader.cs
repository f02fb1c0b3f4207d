using System.IO.Compression;
using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Receiver.Recordings.Containers;

/// <summary>
/// Reads the members of a ZIP archive in turn, by their local headers (APPNOTE 4.3). ZipArchive starts from the directory at
/// the end, so it cannot read a pipe, a nested archive or a cut one without holding all of it.
/// </summary>
internal sealed class ZipReader(Reading reading) : BufferedReader(3 << 16)
{
    private const int HeaderLength = 30;
    private const int Encrypted = 0x01;
    private const int SizeFollows = 0x08;
    private const int Stored = 0;
    private const int Deflated = 8;

    // A data descriptor's signature, its CRC, and the low 32 bits of the stored size.
    private const int DescriptorProofLength = 12;

    private readonly Parts _parts = new();
    private readonly Crc32 _crc = new();
    private FormatReader? _member;
    private uint _statedCrc;
    private bool _isInMember;
    private long _start;
    private long? _size;

    private static ReadOnlySpan<byte> LocalHeader => "PK\u0003\u0004"u8;

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith(LocalHeader);

    public override Contents Finish()
    {
        Read(atEnd: true);
        if (_isInMember)
        {
            reading.Warn("the ZIP archive is cut short");
            EndMember();
        }

        if (_parts.Known > 0 && _parts.Known < _parts.Count)
        {
            reading.Warn($"{_parts.Count - _parts.Known} of the {_parts.Count} files in the ZIP archive are no recordings");
        }

        return _parts.Inside("a ZIP archive", "without a file that can be read");
    }

    protected override void Read(bool atEnd)
    {
        while (!reading.IsStopped && (_isInMember ? ReadData(atEnd) : ReadHeader()))
        {
        }

        if (reading.IsStopped)
        {
            Next = End;
        }
    }

    private static long StoredSize(ReadOnlySpan<byte> header, ReadOnlySpan<byte> extra)
    {
        uint size = ReadUInt32LittleEndian(header[18..]);
        for (; size == uint.MaxValue && extra.Length >= 20;
            extra = extra[Math.Min(4 + ReadUInt16LittleEndian(extra[2..]), extra.Length)..])
        {
            // ZIP64's field has the size after unpacking first.
            if (ReadUInt16LittleEndian(extra) == 1)
            {
                return ReadInt64LittleEndian(extra[12..]) & long.MaxValue;
            }
        }

        return size;
    }

    private bool ReadHeader()
    {
        int found = Unread.IndexOf(LocalHeader);
        Next += found >= 0 ? found : Math.Max(0, Unread.Length - LocalHeader.Length);
        ReadOnlySpan<byte> header = Unread;
        if (found < 0 || header.Length < HeaderLength)
        {
            return false;
        }

        int nameEnd = HeaderLength + ReadUInt16LittleEndian(header[26..]);
        int length = nameEnd + ReadUInt16LittleEndian(header[28..]);
        if (header.Length < length)
        {
            return false;
        }

        ReadOnlySpan<byte> name = header[HeaderLength..nameEnd];
        bool isFile = !name.EndsWith("/"u8) && !name.StartsWith("__MACOSX/"u8);
        _member = isFile ? Open(header[6], ReadUInt16LittleEndian(header[8..])) : null;
        _statedCrc = ReadUInt32LittleEndian(header[14..]);
        _size = (header[6] & SizeFollows) != 0 ? null : StoredSize(header, header[nameEnd..length]);
        Next += length;
        (_start, _isInMember) = (Next, true);
        return true;
    }

    private FormatReader? Open(int flags, int method)
    {
        if ((flags & Encrypted) != 0 || method is not (Stored or Deflated))
        {
            reading.Warn("a file in the ZIP archive is encrypted, or packed by another method than deflate (unpack it first)");
            return null;
        }

        reading.ForgetTables();
        _crc.Reset();
        FormatReader content = new Summed(reading.OpenPart(), _crc);
        return method == Stored
            ? content
            : new Decompressor(reading, "ZIP", source => new DeflateStream(source, CompressionMode.Decompress), content);
    }

    private bool ReadData(bool atEnd)
    {
        long? left = _size - (Next - _start) ?? FindDescriptor();
        int undecided = _size != null || atEnd ? 0 : DescriptorProofLength - 1;
        int count = (int)Math.Min(left ?? Math.Max(0, Unread.Length - undecided), Unread.Length);
        Pass(count, _member);
        if (count == left)
        {
            CheckCrc(_size == null ? ReadUInt32LittleEndian(Unread[4..]) : _statedCrc);
            EndMember();
        }

        return !_isInMember;
    }

    /// <summary>How far off the descriptor is that gives the size which the member has there; null if it has not come.</summary>
    private long? FindDescriptor()
    {
        ReadOnlySpan<byte> data = Unread;
        for (int at = 0, found; (found = data[at..].IndexOf("PK\u0007\u0008"u8)) >= 0; at++)
        {
            at += found;
            if (at + DescriptorProofLength <= data.Length
                && ReadUInt32LittleEndian(data[(at + 8)..]) == (uint)(Next + at - _start))
            {
                return at;
            }
        }

        return null;
    }

    // What the member held has been passed on by now, and text has no checksums of its own.
    private void CheckCrc(uint stated)
    {
        if (_member != null && !reading.IsStopped && _crc.GetCurrentHashAsUInt32() != stated)
        {
            reading.Warn("a file in the ZIP archive is damaged (its checksum is wrong), so some of its content may be too");
        }
    }

    private void EndMember()
    {
        if (_member != null)
        {
            _parts.Add(_member.Finish());
        }

        (_member, _isInMember) = (null, false);
    }

    private sealed class Summed(FormatReader content, Crc32 crc) : FormatReader
    {
        public override void Write(byte[] data, int offset, int count)
        {
            crc.Append(data.AsSpan(offset, count));
            content.Write(data, offset, count);
        }

        public override Contents Finish() => content.Finish();
    }
}

using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings.Dab;

/// <summary>
/// Reads what Qt-DAB, DABstar and dab-cmdline serve on their TPEG port: each frame's body behind a header of their own,
/// which is a marker, a length, a zero and a type. Qt-DAB sends only the length's low byte, so its records end at the next
/// marker.
/// </summary>
internal sealed class QtDabReader(Reading reading) : BufferedReader(1 << 17)
{
    private const int HeaderLength = 8;
    private const int LongestBody = ushort.MaxValue;
    private const byte Directory = 0x00;
    private const byte Service = 0xFF;

    private readonly TpegOutlet _outlet = new(reading);
    private readonly byte[] _frame = new byte[TransportHeader.Length + LongestBody];
    private long _searched;

    /// <summary>The first record in [from, end) that starts the input or has a CRC that holds, or -1.</summary>
    public static int Find(byte[] data, int from, int end)
    {
        for (int at; (at = FindHeader(data, from, end)) >= 0; from = at + 1)
        {
            int body = at + HeaderLength;
            int component = body + TransportHeader.ServicePrefixLength;
            if (at == 0 || (data[at + 7] == Directory
                ? body + data[at + 5] <= end && data[at + 5] > 2 && Crc16.Holds(data, body, data[at + 5])
                : component + ComponentHeader.Length <= end && component + ComponentHeader.CheckedLength(data, component) <= end
                    && ComponentHeader.Holds(data, component)))
            {
                return at;
            }
        }

        return -1;
    }

    public override Contents Finish()
    {
        Read(atEnd: true);
        _outlet.Close();
        return new Contents("the output of Qt-DAB's TPEG port", "but no TPEG frame is whole") { Format = Contents.Tpeg };
    }

    protected override void Read(bool atEnd)
    {
        for (int at, end = Index(End); (at = FindHeader(Held, Index(Next), end)) >= 0;)
        {
            Next += at - Index(Next);
            int body = at + HeaderLength;
            int announced = Bytes.UInt16At(Held, at + 4);
            int most = announced > 0xFF ? announced : LongestBody;
            int limit = Math.Min(end, body + most);
            int following = FindHeader(Held, Index(Math.Max(_searched, Next + HeaderLength)), limit);
            if (following < 0 && end - body < most && !atEnd)
            {
                _searched = End - HeaderLength;
                return;
            }

            int length = (following < 0 ? limit : following) - body;
            Rebuild(Held.AsSpan(body, length), announced, Held[at + 7]);
            Next += HeaderLength + length;
        }

        Next = Math.Max(Next, End - HeaderLength);
    }

    private static int FindHeader(byte[] data, int from, int end)
    {
        ReadOnlySpan<byte> marker = [0xFF, 0x00, 0xFF, 0x00];
        for (int found; from < end && (found = data.AsSpan(from..end).IndexOf(marker)) >= 0; from += found + 1)
        {
            if (data.AsSpan((from + found)..end) is [_, _, _, _, _, _, 0, Directory or Service, ..])
            {
                return from + found;
            }
        }

        return -1;
    }

    /// <summary>A record that was cut short becomes a frame that is cut short.</summary>
    private void Rebuild(ReadOnlySpan<byte> body, int announced, byte type)
    {
        int length = announced > 0xFF ? announced : Math.Min(LongestBody, body.Length + ((announced - body.Length) & 0xFF));
        (_frame[0], _frame[1], _frame[2], _frame[3]) = (0xFF, 0x0F, (byte)(length >> 8), (byte)length);
        _frame[6] = (byte)(type == Directory ? TransportHeader.DirectoryType : TransportHeader.ServiceType);
        body.CopyTo(_frame.AsSpan(TransportHeader.Length));
        int crc = TransportHeader.Crc(_frame, 0);
        (_frame[4], _frame[5]) = ((byte)(crc >> 8), (byte)crc);
        _outlet.Write(_frame, 0, TransportHeader.Length + body.Length, isUnit: true);
    }
}

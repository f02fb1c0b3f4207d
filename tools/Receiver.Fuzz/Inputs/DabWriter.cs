using Receiver.Hal.Dab;
using Receiver.Simulation.Recordings;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Inputs;

/// <summary>Wraps FIBs and the packets of one sub-channel as DAB recordings do.</summary>
internal static class DabWriter
{
    public const int SubChannel = 7;

    private const int BytesPerFrame = 192;
    private const int LeastFrames = 6;
    private const int ParityLength = FecBlock.RowLength - FecBlock.RowDataLength;

    private static readonly byte[] Padding = WithCrc(new byte[Packet.Unit - 2]);

    // EN 300 401 5.3.5.1: each byte times the generator's coefficients.
    private static readonly byte[][] Products =
    [
        .. Enumerable.Range(0, 256).Select(value =>
            Convert.FromHexString("3B0D68BD44D11E08A34129E56232243B").Select(coefficient => Mux.Multiply(value, coefficient))
                .ToArray()),
    ];

    public static byte[] Parity(IEnumerable<byte> data)
    {
        byte[] register = new byte[ParityLength + 1];
        foreach (byte value in data)
        {
            byte[] products = Products[value ^ register[0]];
            for (int i = 0; i < ParityLength; i++)
            {
                register[i] = (byte)(register[i + 1] ^ products[i]);
            }
        }

        return register[..ParityLength];
    }

    public static byte[] WithFec(byte[] packets) => Join(packets.Chunk(FecBlock.DataLength).Select(chunk =>
    {
        byte[] data = Padded(chunk, FecBlock.DataLength);
        byte[][] rows =
        [
            .. Enumerable.Range(0, FecBlock.Rows)
                .Select(row =>
                    Parity(Enumerable.Range(0, FecBlock.RowDataLength).Select(column => data[(column * FecBlock.Rows) + row]))),
        ];
        IEnumerable<byte> parity =
            Enumerable.Range(0, FecBlock.Rows * ParityLength).Select(at => rows[at % FecBlock.Rows][at / FecBlock.Rows]);
        return (byte[])
            [.. data, .. parity.Chunk(Packet.Unit - 2)
                .SelectMany((part, counter) => Input.Fit([(byte)((counter << 2) | 3), 0xFE, .. part], Packet.Unit))];
    }));

    /// <summary>Streamed ETI, each frame after its length.</summary>
    public static byte[] Eti(List<byte[]> fibs, byte[] packets) => Join(Frames(fibs, packets).Select((frame, count) =>
    {
        byte[] eti =
        [
            0xFF, .. UInt24(count % 2 == 0 ? 0x073AB6 : 0xF8C549),
            .. WithCrc([(byte)(count % EtiFrame.CountModulus), 0x81, .. UInt16(0x0800 | (26 + (BytesPerFrame / 4))),
                SubChannel << 2, 0, 0x88, BytesPerFrame / 8, 0, 0]),
            .. WithCrc([.. frame.Fic, .. frame.Data]), 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF,
        ];
        return (byte[])[(byte)eti.Length, (byte)(eti.Length >> 8), .. eti];
    }));

    /// <summary>AF packets that say they have no CRC, so that damage gets through.</summary>
    public static byte[] Edi(List<byte[]> fibs, byte[] packets) => Join(Frames(fibs, packets).Select((frame, count) =>
    {
        byte[] tags =
        [
            .. Tag("deti"u8, [0x40, (byte)(count % EtiFrame.CountModulus), 0xFF, 0x40, 0, 0, .. frame.Fic]),
            .. Tag("est\u0001"u8, [SubChannel << 2, 0, 0x88, .. frame.Data]),
        ];
        return (byte[])[.. "AF"u8, .. UInt32((uint)tags.Length), .. UInt16(count), 0x10, (byte)'T', .. tags, 0, 0];
    }));

    private static byte[] Tag(ReadOnlySpan<byte> name, byte[] value) => [.. name, .. UInt32(8 * (uint)value.Length), .. value];

    private static IEnumerable<(byte[] Fic, byte[] Data)> Frames(List<byte[]> fibs, byte[] packets)
    {
        int count = Math.Max(LeastFrames, Math.Max((packets.Length / BytesPerFrame) + 1, (fibs.Count / 3) + 1));
        return Padded(packets, count * BytesPerFrame).Chunk(BytesPerFrame).Select((data, frame) =>
            (fibs.Count == 0 ? new byte[3 * Fib.Length]
                : Join(Enumerable.Range(3 * frame, 3).Select(index => fibs[index % fibs.Count])), data));
    }

    private static byte[] Padded(byte[] packets, int length)
    {
        byte[] padded = Input.Fit(packets, length);
        for (int at = packets.Length; at + Padding.Length <= length; at += Padding.Length)
        {
            Padding.CopyTo(padded, at);
        }

        return padded;
    }
}

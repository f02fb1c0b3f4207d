using System.Text;
using static Receiver.Encoder.Streams.FrameWriter;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Simulation.Recordings;

/// <summary>
/// Builds DAB recordings from the layouts in EN 300 401 and ETS 300 799. It shares only the CRC with the readers.
/// </summary>
internal static class Mux
{
    public const int Tpeg = 0x004;
    public const int Spi = 0x007;
    public const int Journaline = 0x44A;

    public static readonly byte[] Padding = WithCrc(new byte[22]);

    public static byte[] Group(byte[] data, int type = 0) => WithCrc([(byte)(0x40 | type), 0, .. data]);

    public static List<byte[]> Packets(int address, IEnumerable<byte[]> groups, int length = 48, bool flagged = true)
    {
        List<byte[]> packets = [];
        foreach (byte[][] pieces in groups.Select(group => group.Chunk(length - 5).ToArray()))
        {
            for (int i = 0; i < pieces.Length; i++)
            {
                int flags = flagged ? (i == 0 ? 8 : 0) | (i == pieces.Length - 1 ? 4 : 0) : 0;
                int head = (((length / 24) - 1) << 6) | ((packets.Count & 3) << 4) | flags;
                packets.Add(
                    WithCrc([.. UInt16((head << 8) | address), (byte)pieces[i].Length, .. pieces[i],
                    .. new byte[length - 5 - pieces[i].Length]]));
            }
        }

        return packets;
    }

    public static byte[] TpegPackets(IEnumerable<byte[]> frames, int address = 1, int length = 48) =>
        Packets(address, frames.Select(frame => Group(frame)), length).Joined();

    public static byte[] WithFec(IEnumerable<byte[]> packets)
    {
        List<byte> all = [];
        List<byte> block = [];
        foreach (byte[] packet in packets)
        {
            if (block.Count + packet.Length > 2256)
            {
                EndBlock();
            }

            block.AddRange(packet);
        }

        EndBlock();
        return [.. all];

        void EndBlock()
        {
            block.AddRange(Enumerable.Repeat(Padding, (2256 - block.Count) / 24).Joined());
            byte[][] rows = [.. Enumerable.Range(0, 12).Select(row => Parity(block.Where((_, i) => i % 12 == row)))];
            all.AddRange(block);
            all.AddRange(Enumerable.Range(0, 198).Select(j => j < 192 ? rows[j % 12][j / 12] : (byte)0)
                .Chunk(22).SelectMany((parity, counter) => (byte[])[(byte)((counter << 2) | 3), 0xFE, .. parity]));
            block.Clear();
        }
    }

    /// <summary>Where a byte of a Reed-Solomon row lies in its block of 2,472 bytes.</summary>
    public static int PlaceInBlock(int row, int column) =>
        column < 188 ? row + (12 * column)
            : 2256 + (24 * ((row + (12 * (column - 188))) / 22)) + 2 + ((row + (12 * (column - 188))) % 22);

    /// <summary>
    /// Changes so many bytes in each row of each whole block. <paramref name="places"/> says where the sub-channel's bytes
    /// are.
    /// </summary>
    public static void Destroy(byte[] recording, IReadOnlyList<int> places, int perRow, int seed)
    {
        var random = new Random(seed);
        for (int block = 0; block + 2472 <= places.Count; block += 2472)
        {
            for (int row = 0; row < 12; row++)
            {
                foreach (int column in Enumerable.Range(0, 204).OrderBy(_ => random.Next()).Take(perRow))
                {
                    recording[places[block + PlaceInBlock(row, column)]] ^= (byte)random.Next(1, 256);
                }
            }
        }
    }

    public static byte[] Parity(IEnumerable<byte> data)
    {
        byte[] generator = FromHex("3B 0D 68 BD 44 D1 1E 08 A3 41 29 E5 62 32 24 3B");
        byte[] register = new byte[17];
        foreach (byte value in data)
        {
            int feedback = value ^ register[0];
            for (int i = 0; i < 16; i++)
            {
                register[i] = (byte)(register[i + 1] ^ Multiply(feedback, generator[i]));
            }
        }

        return register[..16];
    }

    /// <summary>In the field of the polynomial 0x11D.</summary>
    public static byte Multiply(int a, int b)
    {
        int product = 0;
        for (int bit = 7; bit >= 0; bit--)
        {
            product = (product << 1) ^ (product >= 0x80 ? 0x11D : 0) ^ (((a >> bit) & 1) * b);
        }

        return (byte)product;
    }

    public static byte[] Fig(int type, params byte[] body) => [(byte)((type << 5) | body.Length), .. body];

    public static byte[] Fib(params byte[][] figs) =>
        WithCrc([.. figs.Joined().Append((byte)0xFF).Concat(new byte[30]).Take(30)]);

    public static byte[] Label(int extension, byte[] id, byte[] text, int charset = 0) =>
        Fig(1, [(byte)((charset << 4) | extension), .. id, .. text, .. new byte[16 - text.Length], 0xFF, 0]);

    public static byte[][] Ensemble(int id = 0xD001) =>
        [Fib(Fig(0, [0, .. UInt16(id), 0, 0]), Fig(0, 9, 2, 0xE0, 1)), Fib(Label(0, UInt16(id), [.. "Test"u8]))];

    /// <summary>The FIBs of a packet-mode service at 16 kbit/s. Its SId ends in its SCId, <paramref name="number"/>.</summary>
    public static byte[][] Service(
        int number, int subChannel, int address, int? application, int dataType = 5, bool groups = true, string label = "Data")
    {
        byte[] sid = UInt32(0xE0D00000 + (uint)number);
        return
        [
            Fib(
                Fig(0, 1, (byte)(subChannel << 2), 0, 0x88, 12),
                Fig(0, [0x22, .. sid, 1, .. UInt16(0xC002 | (number << 2))]),
                Fig(0, [3, .. UInt16(number << 4), (byte)(dataType | (groups ? 0 : 0x80)),
                    .. UInt16((subChannel << 10) | address)])),
            application is int type ? Fib(Fig(0, [0x2D, .. sid, 1, .. UInt16(type << 5)])) : Fib(),
            Fib(Label(5, sid, Encoding.ASCII.GetBytes(label))),
        ];
    }

    /// <summary>ETI frames without padding, with the FIBs in a loop and 48 bytes of each sub-channel in each.</summary>
    public static List<byte[]> Eti(byte[][] fibs, params (int Id, byte[] Bytes)[] subChannels)
    {
        int count = Math.Max(16, subChannels.Max(subChannel => (subChannel.Bytes.Length + 47) / 48));
        int ficLength = fibs.Length == 0 ? 0 : 96;
        byte[] header = [(byte)((ficLength > 0 ? 0x80 : 0) | subChannels.Length),
            .. UInt16(0x0800 | (1 + (ficLength / 4) + (13 * subChannels.Length)))];
        byte[] streams = subChannels.Select(subChannel => (byte[])[(byte)(subChannel.Id << 2), 0, 0x88, 6]).Joined();
        return [.. Enumerable.Range(0, count).Select(n => (byte[])
        [
            0xFF, .. FromHex(n % 2 == 0 ? "073AB6" : "F8C549"),
            .. WithCrc([(byte)(n % 250), .. header, .. streams, 0, 0]),
            .. WithCrc([.. Enumerable.Range(3 * n, ficLength / 32).Select(i => fibs[i % fibs.Length]).Joined(),
                .. subChannels.Select(
                    subChannel => subChannel.Bytes.Skip(48 * n).Concat(Padding).Concat(Padding).Take(48).ToArray()).Joined()]),
            .. FromHex("FFFF FFFFFFFF"),
        ])];
    }

    public static List<byte[]> TpegEti(byte[] packets, int ensemble = 0xD001) =>
        Eti([.. Ensemble(ensemble), .. Service(1, 7, 1, Tpeg)], (7, packets));

    public static byte[] Raw(this IEnumerable<byte[]> frames) =>
        frames.Select(frame => (byte[])[.. frame, .. Enumerable.Repeat((byte)0x55, 6144 - frame.Length)]).Joined();

    public static byte[] Streamed(this IEnumerable<byte[]> frames) =>
        frames.Select(frame => (byte[])[(byte)frame.Length, (byte)(frame.Length >> 8), .. frame]).Joined();
}

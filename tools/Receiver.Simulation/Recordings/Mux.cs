using System.Text;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Signals;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Recordings;

/// <summary>
/// Builds small DAB recordings for tests, odd and damaged ones too, from the parts of the <see cref="Multiplexer"/>.
/// </summary>
internal static class Mux
{
    public const int Tpeg = 0x004;
    public const int Spi = 0x007;
    public const int Journaline = 0x44A;

    public static readonly byte[] Padding = DabPacketWriter.Padding;

    public static byte[] Group(byte[] data, int type = 0) => DabPacketWriter.Group(data, 0, type);

    public static List<byte[]> Packets(int address, IEnumerable<byte[]> groups, int length = 48, bool flagged = true) =>
        DabPacketWriter.Split(groups, address, length, flagged);

    public static byte[] TpegPackets(IEnumerable<byte[]> frames, int address = 1, int length = 48) =>
        Packets(address, frames.Select(frame => Group(frame)), length).Joined();

    public static byte[] WithFec(IEnumerable<byte[]> packets)
    {
        List<byte> all = [];
        List<byte> block = [];
        foreach (byte[] packet in packets)
        {
            if (block.Count + packet.Length > PacketFec.DataLength)
            {
                EndBlock();
            }

            block.AddRange(packet);
        }

        EndBlock();
        return [.. all];

        void EndBlock()
        {
            block.AddRange(Enumerable.Repeat(Padding, (PacketFec.DataLength - block.Count) / Padding.Length).Joined());
            all.AddRange([.. block, .. PacketFec.PacketsFor(block).Joined()]);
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

    public static byte[] Fig(int type, params byte[] body) => Figs.Fig(type, body);

    public static byte[] Fib(params byte[][] figs) => Figs.Fib(figs);

    public static byte[] Label(int extension, byte[] id, byte[] text, int charset = 0) =>
        Figs.Label(extension, id, text, charset);

    public static byte[][] Ensemble(int id = 0xD001) =>
        [Fib(Figs.Ensemble(id, 0), Figs.Country(0xE0, offsetHalfHours: 2)), Fib(Label(0, UInt16(id), [.. "Test"u8]))];

    /// <summary>The FIBs of a packet-mode service at 16 kbit/s. Its SId ends in its SCId, <paramref name="number"/>.</summary>
    public static byte[][] Service(
        int number, int subChannel, int address, int? application, int dataType = 5, bool groups = true, string label = "Data")
    {
        uint sid = 0xE0D00000 + (uint)number;
        return
        [
            Fib(
                Figs.SubChannel(subChannel, 0, 16), Figs.Service(sid, number),
                Figs.PacketComponent(number, dataType, groups, subChannel, address)),
            application is int type ? Fib(Figs.Application(sid, type)) : Fib(),
            Fib(Label(5, UInt32(sid), Encoding.ASCII.GetBytes(label))),
        ];
    }

    /// <summary>ETI frames without padding, with the FIBs in a loop and 48 bytes of each sub-channel in each.</summary>
    public static List<byte[]> Eti(byte[][] fibs, params (int Id, byte[] Bytes)[] subChannels)
    {
        int count = Math.Max(16, subChannels.Max(subChannel => (subChannel.Bytes.Length + 47) / 48));
        return [.. Frames(fibs, count, 48, subChannels).Select(frame => frame.ToEti())];
    }

    /// <summary>So many frames, with the FIBs in a loop, and padding packets where a sub-channel's bytes have ended.</summary>
    public static IEnumerable<MuxFrame> Frames(
        IReadOnlyList<byte[]> fibs, int count, int bytesPerFrame, params (int Id, byte[] Bytes)[] subChannels)
    {
        byte[] padding = Enumerable.Repeat(Padding, bytesPerFrame / Padding.Length).Joined();
        return Enumerable.Range(0, count).Select(n => new MuxFrame(
            n,
            Enumerable.Range(3 * n, fibs.Count == 0 ? 0 : 3).Select(i => fibs[i % fibs.Count]).Joined(),
            [
                .. subChannels.Select(subChannel => new MuxStream(
                    subChannel.Id, 0, [.. subChannel.Bytes.Skip(bytesPerFrame * n).Concat(padding).Take(bytesPerFrame)])),
            ]));
    }

    public static List<byte[]> TpegEti(byte[] packets, int ensemble = 0xD001) =>
        Eti([.. Ensemble(ensemble), .. Service(1, 7, 1, Tpeg)], (7, packets));

    public static byte[] Raw(this IEnumerable<byte[]> frames) => frames.Select(MuxFrame.Padded).Joined();

    public static byte[] Streamed(this IEnumerable<byte[]> frames) =>
        frames.Select(frame => (byte[])[(byte)frame.Length, (byte)(frame.Length >> 8), .. frame]).Joined();
}

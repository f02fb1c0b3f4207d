using Receiver.Simulation.Signals;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Recordings;

/// <summary>Builds EDI for tests, and cuts it into the fragments of TS 102 821.</summary>
internal static class Edi
{
    private const int ParityLength = 48;
    private const int DataLength = 207;

    // For each byte, its product with the generator polynomial less the leading term.
    private static readonly byte[][] Products = MakeProducts();

    /// <summary>From a frame of <see cref="Mux.Eti"/> with one sub-channel.</summary>
    public static byte[] AfPacket(byte[] eti) => NumberedAfPacket(eti, eti[4]);

    public static byte[] NumberedAfPacket(byte[] eti, int sequence) =>
        new MuxFrame(eti[4], eti[16..112], [new MuxStream(eti[8] >> 2, 0, eti[112..160])])
            .ToEdi(sequence, timeStamp: new byte[8]);

    /// <summary>
    /// Cuts a packet into about so many PFT fragments. With <paramref name="chunks"/>, it has FEC in so many words.
    /// </summary>
    public static byte[][] Fragments(byte[] packet, int sequence, int count, int chunks = 0, bool hasAddresses = false)
    {
        byte[][] payloads = [.. packet.Chunk(DivideUp(packet.Length, count))];
        byte[] code = [];
        if (chunks > 0)
        {
            int chunkLength = DivideUp(packet.Length, chunks);
            code = [(byte)chunkLength, (byte)((chunks * chunkLength) - packet.Length)];
            byte[] block =
                Join(packet.Concat(new byte[code[1]]).Chunk(chunkLength).Select(chunk => (byte[])[.. chunk, .. Parity(chunk)]));
            payloads = [.. Enumerable.Range(0, count).Select(fragment => Enumerable.Range(0, DivideUp(block.Length, count))
                .Select(row => block.ElementAtOrDefault((row * count) + fragment)).ToArray())];
        }

        int flags = (chunks > 0 ? 0x8000 : 0) | (hasAddresses ? 0x4000 : 0);
        return [.. payloads.Select((payload, index) => (byte[])
        [
            .. WithCrc([.. "PF"u8, .. UInt16(sequence), .. UInt24(index), .. UInt24(payloads.Length),
                .. UInt16(flags | payload.Length), .. code, .. new byte[hasAddresses ? 4 : 0]]),
            .. payload,
        ])];
    }

    public static byte[] Parity(byte[] chunk)
    {
        byte[] register = new byte[ParityLength + 1];
        for (int at = 0; at < DataLength; at++)
        {
            byte[] products = Products[chunk.ElementAtOrDefault(at) ^ register[0]];
            for (int i = 0; i < ParityLength; i++)
            {
                register[i] = (byte)(register[i + 1] ^ products[i]);
            }
        }

        return register[..ParityLength];
    }

    private static int DivideUp(int length, int parts) => (length + parts - 1) / parts;

    private static byte[][] MakeProducts()
    {
        byte[] generator = [1];
        for (int root = 2; generator.Length <= ParityLength; root = PacketFec.Multiply(root, 2))
        {
            generator =
                [.. generator.Append((byte)0).Zip(generator.Prepend((byte)0), (a, b) => (byte)(a ^ PacketFec.Multiply(b, root)))];
        }

        return [.. Enumerable.Range(0, 256)
            .Select(value => generator.Skip(1).Select(term => PacketFec.Multiply(value, term)).ToArray())];
    }
}

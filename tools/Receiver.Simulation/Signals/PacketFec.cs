namespace Receiver.Simulation.Signals;

/// <summary>The sender's side of packet-mode FEC, EN 300 401 5.3.5. It shares no code with the decoder that it tests.</summary>
internal static class PacketFec
{
    public const int DataLength = 2256;
    public const int BlockLength = 2472;

    private const int Rows = 12;
    private const int ParityLength = 16;
    private const int BytesPerPacket = 22;
    private const int PacketCount = 9;

    // For each byte, its product with the generator polynomial less the leading term.
    private static readonly byte[][] Products =
    [
        .. Enumerable.Range(0, 256).Select(value =>
            Convert.FromHexString("3B0D68BD44D11E08A34129E56232243B").Select(term => Multiply(value, term)).ToArray()),
    ];

    /// <summary>The nine packets that follow a block of data packets.</summary>
    public static IEnumerable<byte[]> PacketsFor(IReadOnlyList<byte> block)
    {
        byte[] parity = new byte[PacketCount * BytesPerPacket];
        for (int row = 0; row < Rows; row++)
        {
            IEnumerable<byte> data = Enumerable.Range(0, DataLength / Rows).Select(column => block[(column * Rows) + row]);
            foreach ((int column, byte value) in Parity(data).Index())
            {
                parity[(column * Rows) + row] = value;
            }
        }

        return parity.Chunk(BytesPerPacket).Select((part, counter) => (byte[])[(byte)((counter << 2) | 3), 0xFE, .. part]);
    }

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
}

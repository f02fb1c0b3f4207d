using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Signals;

/// <summary>24 ms of a sub-channel. All have protection level EEP 3-A, the usual one on air.</summary>
/// <param name="Id">The sub-channel's id.</param>
/// <param name="StartUnit">Its first capacity unit.</param>
/// <param name="Bytes">3 bytes for each kbit/s.</param>
internal sealed record MuxStream(int Id, int StartUnit, byte[] Bytes)
{
    public const int ProtectionLevel = 0x22;

    public static int UnitsFor(int kbps) => kbps / 8 * 6;

    public byte[] Description(int lengthField) =>
        UInt32((uint)((Id << 26) | (StartUnit << 16) | (ProtectionLevel << 10) | lengthField));
}

/// <summary>24 ms of an ensemble in transmission mode I, as a multiplexer hands them to a modulator.</summary>
/// <param name="Number">How many frames came before it.</param>
/// <param name="Fic">Three FIBs, or none.</param>
/// <param name="Streams">The sub-channels.</param>
internal sealed record MuxFrame(long Number, byte[] Fic, IReadOnlyList<MuxStream> Streams)
{
    public const int Ms = 24;

    private const int RawLength = 6144;
    private const int ModeOne = 1;

    /// <summary>The count of FIG 0/0, whose upper part only EDI's header has too.</summary>
    public static (byte High, byte Low) CountOf(long number) => ((byte)(number / 250 % 20), (byte)(number % 250));

    /// <summary>Fills a frame up to the fixed length of raw ETI.</summary>
    public static byte[] Padded(byte[] eti)
    {
        byte[] raw = new byte[RawLength];
        eti.CopyTo(raw, 0);
        raw.AsSpan(eti.Length).Fill(0x55);
        return raw;
    }

    /// <summary>An ETI(NI) frame of ETS 300 799, without padding or a time stamp.</summary>
    public byte[] ToEti()
    {
        byte[] content = Join([Fic, .. Streams.Select(stream => stream.Bytes)]);
        int words = Streams.Count + 1 + (content.Length / 4);
        byte[] header =
        [
            CountOf(Number).Low, (byte)((Fic.Length > 0 ? 0x80 : 0) | Streams.Count),
            .. UInt16(((int)(Number % 8) << 13) | (ModeOne << 11) | words),
            .. Join(Streams.Select(stream => stream.Description(stream.Bytes.Length / 8))), 0, 0,
        ];
        return
        [
            0xFF, .. UInt24(Number % 2 == 0 ? 0x073AB6 : 0xF8C549), .. WithCrc(header), .. WithCrc(content),
            0xFF, 0xFF, .. UInt32(uint.MaxValue),
        ];
    }

    /// <summary>An AF packet of TS 102 821, with the tags of TS 102 693.</summary>
    /// <param name="sequence">The packet's number.</param>
    /// <param name="timeStamp">Eight bytes, or none.</param>
    public byte[] ToEdi(long sequence, params byte[] timeStamp)
    {
        (byte high, byte low) = CountOf(Number);
        byte flags = (byte)((timeStamp.Length > 0 ? 0x80 : 0) | (Fic.Length > 0 ? 0x40 : 0) | high);
        byte modeAndPhase = (byte)((ModeOne << 6) | ((int)(Number % 8) << 3));
        byte[] tags = Join(
        [
            Tag([.. "*ptr"u8], [.. "DETI"u8, 0, 0, 0, 0]),
            Tag([.. "deti"u8], [flags, low, 0xFF, modeAndPhase, 0, 0, .. timeStamp, .. Fic]),
            .. Streams.Select((stream, index) =>
                Tag([.. "est"u8, (byte)(index + 1)], [.. stream.Description(0)[..3], .. stream.Bytes])),
        ]);
        return WithCrc([.. "AF"u8, .. UInt32((uint)tags.Length), .. UInt16((ushort)sequence), 0x90, (byte)'T', .. tags]);
    }

    private static byte[] Tag(byte[] name, byte[] value) => [.. name, .. UInt32(8 * (uint)value.Length), .. value];
}

using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Hal.Dab;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// ETI, EDI, the FIC, packets, data groups and Reed-Solomon. A piece's first byte says whether it is a FIB, a packet, a TPEG
/// stream, or damage to the finished recording.
/// </summary>
internal sealed class DabTarget : Target
{
    private const int ContainerMask = 3;
    private const int Json = 4;
    private const int Protected = 8;
    private const int Trickled = 16;
    private const byte Fib = 0;
    private const byte OnePacket = 1;
    private const byte Tpeg = 2;
    private const byte Overwrite = 3;
    private const byte Loss = 4;
    private const int Kinds = 5;

    private static readonly string[] Containers = ["ETI", "EDI", "packets", "FIC"];

    private static readonly ReedSolomon Code = ReedSolomon.ForPackets();

    // The ensemble with its country and label; a TPEG service in sub-channel 7 with its application, label and FEC; its links.
    private static readonly string[] SampleFibs =
    [
        "0500D0010000 040902E001 FF", "3500D00154657374202020202020202020202020FF00 FF",
        "05011C008830 0822E0D0000101C006 06030010051C01 FF", "082DE0D00001010080 020E1D FF",
        "3705E0D0000144617461202020202020202020202020FF00 FF",
        "0B06C00122E0D00001E0D0 0915 0006D002031A2B8B 0618D21001D002 FF",
    ];

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] frame = Service(1, Component(1, [1, 2, 3]));
        byte[][] pieces =
        [
            .. SampleFibs.Select(hex => (byte[])[Fib, .. Convert.FromHexString(hex.Replace(" ", ""))]),
            .. DabPacketWriter.Packets([frame, frame], 1, Packet.Unit).Chunk(Packet.Unit)
                .Select(packet => (byte[])[OnePacket, .. packet[..^2]]),
            [Tpeg, .. frame], [Tpeg, .. frame], [Overwrite, 0, 46, 0x55], [Loss, 9, 0, 0],
        ];
        IEnumerable<byte[]> heard =
            Samples.Corpus("dab", "*.fic").SelectMany(fic => fic.Chunk(Hal.Dab.Fib.Length).Take(72).Chunk(24))
            .Select(fibs => Input.Of(Json | 3, fibs.Select(fib => (byte[])[Fib, .. fib.Take(Hal.Dab.Fib.Length - 2)])));
        return [.. Enumerable.Range(0, 16).Select(mode => Input.Of(mode, pieces)), .. heard];
    }

    /// <summary>The recording that the pieces describe.</summary>
    public static byte[] Record(Input input, string container)
    {
        ILookup<int, byte[]> pieces =
            input.Pieces().Where(piece => piece.Length > 1).Take(200).ToLookup(piece => piece[0] % Kinds, piece => piece[1..]);
        List<byte[]> fibs = [.. pieces[Fib].Select(fib => WithCrc(Input.Fit(fib, Hal.Dab.Fib.Length - 2)))];
        byte[] packets =
        [
            .. pieces[OnePacket].SelectMany(packet => WithCrc(Input.Fit(packet, new Packet(packet).Length - 2))),
            .. DabPacketWriter.Packets(pieces[Tpeg].Select(Repair.Frames), 1, Packet.Unit),
        ];
        if (input.Has(Protected))
        {
            packets = Simulation.Recordings.Mux.WithFec(packets.Chunk(Packet.Unit));
        }

        List<byte> recording = new(container switch
        {
            "ETI" => DabWriter.Eti(fibs, packets),
            "EDI" => DabWriter.Edi(fibs, packets),
            "FIC" => Join([.. fibs, .. fibs]),
            _ => packets,
        });
        foreach (byte[] damage in pieces[Overwrite].Where(damage => damage.Length > 2))
        {
            for (int i = 2, at = (damage[0] << 8) | damage[1]; i < damage.Length && recording.Count > 0; i++)
            {
                recording[at++ % recording.Count] = damage[i];
            }

            CheckCorrection(damage);
        }

        foreach (byte[] loss in pieces[Loss].Where(loss => loss.Length > 2 && recording.Count > 0))
        {
            int at = ((loss[0] << 8) | loss[1]) % recording.Count;
            recording.RemoveRange(at, Math.Min(loss[2], recording.Count - at));
        }

        return [.. recording];
    }

    protected override void Run(Input input)
    {
        string container = Containers[input.Mode & ContainerMask];
        byte[] recording = Record(input, container);
        string output = RecordingsTarget.Decode(recording, input.Has(Json), input.Has(Trickled), out long components);
        Note(container, container == "FIC" ? output.Contains("dataService") : components > 0);
        Note("TPEG behind FEC", input.Has(Protected) && components > 0);
    }

    /// <summary>Up to eight wrong bytes in a row must be put right; more must not throw.</summary>
    private static void CheckCorrection(byte[] damage)
    {
        byte[] data = Input.Fit(damage, FecBlock.RowDataLength);
        byte[] sent = [.. data, .. Simulation.Signals.PacketFec.Parity(data)];
        byte[] word = [.. sent];
        for (int i = 0; i + 1 < damage.Length; i += 2)
        {
            word[damage[i] % word.Length] ^= damage[i + 1];
        }

        int wrong = word.Where((value, at) => value != sent[at]).Count();
        int corrected = Code.Correct(word);
        Finding.Unless(
            wrong > 8 || (corrected == wrong && word.AsSpan().StartsWith(data)), "Reed-Solomon fails within its power");
    }
}

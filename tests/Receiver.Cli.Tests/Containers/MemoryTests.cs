using Receiver.Simulation.Recordings;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class MemoryTests
{
    public static TheoryData<string> HostileNames => [.. Hostile.Inputs.Keys];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Longer_recording_allocates_no_more()
    {
        byte[] fec = Mux.WithFec(Mux.Packets(1, Frames(30).Select(frame => Mux.Group(frame))));
        Mux.Destroy(fec, [.. Enumerable.Range(0, fec.Length)], 8, 1);
        byte[] text = System.Text.Encoding.ASCII.GetBytes(
            string.Concat(Frames(30).Joined().Chunk(16).Select(row => $"12:00:00 rx {Convert.ToHexString(row)}\n")));
        List<byte[]> eti = Mux.TpegEti(fec);

        Assert.All([Frames(30).Joined(), fec, eti.Streamed(), eti.Select(Edi.AfPacket).Joined(), text,
            eti.SelectMany((frame, n) => Edi.Fragments(Edi.AfPacket(frame), n, 6, 1).Skip(1)).Joined()], recording =>
        {
            Allocated(new Pipe(recording, 5000, rounds: 40));
            Assert.InRange(
                Allocated(new Pipe(recording, 5000, rounds: 40)) - Allocated(new Pipe(recording, 5000, rounds: 10)), -512, 512);
        });
    }

    // Each new ensemble is told to the caller, which allocates, and then forgotten.
    [Theory]
    [MemberData(nameof(HostileNames))]
    [Trait("Speed", "Slow")]
    public void Hostile_input_ends_without_an_exception_and_takes_no_more_memory_for_being_longer(string name)
    {
        // The inputs are short, to keep the test quick. The slack cannot shrink with them: Base64 of noise needs 45 KB of it.
        long shorter = Allocated(new MemoryStream(Hostile.Make(name, 1 << 18)));
        long longer = Allocated(new MemoryStream(Hostile.Make(name, 3 << 18)));

        Assert.True(longer < shorter + 65536 || name == "ETI that changes its ensemble", $"{shorter} bytes, then {longer}");
        Assert.InRange(shorter, 0, 64 << 20);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Mutated_recordings_never_throw_and_give_only_what_was_sent()
    {
        byte[] fec = Mux.WithFec(Mux.Packets(1, Frames(8).Select(frame => Mux.Group(frame))));
        byte[][] recordings =
        [
            fec, Mux.TpegEti(fec).Streamed(), Mux.TpegEti(fec).Select(eti => Edi.AfPacket(eti)).Joined(), Gzip(fec),
            System.Text.Encoding.ASCII.GetBytes(
                string.Concat(fec.Chunk(16).Select((row, n) => $"{16 * n:x7} {BitConverter.ToString(row).Replace('-', ' ')}\n"))),
        ];

        // No CRC ties a component to its frame, so a splice may put it under another SID.
        HashSet<string> sent = [.. Heard.ComponentsOf(Frames(8)).Select(component => component.Content)];
        var random = new Random(3);
        for (int trial = 0; trial < 250; trial++)
        {
            List<byte> bytes = [.. recordings[trial % recordings.Length]];
            for (int change = random.Next(1, 30); change > 0; change--)
            {
                int at = random.Next(bytes.Count - 100);
                bytes.RemoveRange(at, random.Next(2) * random.Next(60));
                bytes.InsertRange(at, bytes.GetRange(random.Next(bytes.Count - 40), random.Next(2) * random.Next(40)));
                bytes[at] = (byte)random.Next(256);
            }

            Assert.Subset(
                sent, Heard.From([.. bytes], random.Next(1, 5000)).Components.Select(component => component.Content).ToHashSet());
        }
    }

    private static long Allocated(Stream input)
    {
        var options = new RecordingOptions { Tpeg = new NoListener() };
        long before = GC.GetAllocatedBytesForCurrentThread();
        Recording.Read(input, options);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private sealed class NoListener : Core.StreamListener;
}

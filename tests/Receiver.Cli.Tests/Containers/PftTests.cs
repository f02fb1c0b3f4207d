using Receiver.Simulation.Recordings;
using System.IO.Compression;
using Receiver.Hal.Dab;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Recordings.Tests;

public sealed class PftTests
{
    private static readonly byte[][] Sent = Frames(12);
    private static readonly byte[][] Packets = [.. Mux.TpegEti(Mux.TpegPackets(Sent)).Select(Edi.AfPacket)];

    [Theory]
    [InlineData(1, 0, false, 100000)]
    [InlineData(3, 0, true, 1)]
    [InlineData(7, 1, true, 100000)]
    [InlineData(13, 3, false, 1)]
    public void Whole_packets_come_out_as_they_arrive(int count, int chunks, bool hasAddresses, int piece)
    {
        var heard =
            Heard.From(Packets.SelectMany((packet, n) => Edi.Fragments(packet, n, count, chunks, hasAddresses)).Joined(), piece);

        Assert.Equal(Heard.ComponentsOf(Sent), heard.Components);
        Assert.Equal(("EDI in PFT fragments, ensemble D001: TPEG", 36), (heard.Report.Description, heard.ComponentsBeforeEnd));
    }

    [Fact]
    public void Fragments_may_be_late_repeated_and_across_the_wrap_of_their_numbers()
    {
        var random = new Random(1);
        List<byte[]> fragments = [.. Packets.SelectMany((packet, n) => Edi.Fragments(packet, 65500 + n, 4))];
        IEnumerable<byte[]> mixed = fragments.Index().Concat(fragments.Index())
            .OrderBy(entry => entry.Index < 4 ? 0 : entry.Index + random.Next(40)).Select(entry => entry.Item);

        Assert.Equal(Heard.ComponentsOf(Sent), Heard.From(mixed.Joined()).Components);
    }

    [Fact]
    public void Sender_that_starts_again_is_followed() => Assert.Equal(
        Heard.ComponentsOf(Sent),
            Heard.From(Packets.SelectMany((packet, n) => Edi.Fragments(packet, n % 50, 2)).Joined()).Components);

    [Fact]
    public void Code_corrects_any_mix_of_losses_and_errors_up_to_its_limit()
    {
        var code = ReedSolomon.ForFragments();
        var random = new Random(2);
        for (int lost = 0; lost <= 48; lost++)
        {
            byte[] sent = [.. Noise(207, lost), .. Edi.Parity(Noise(207, lost))];
            int[] places = [.. Enumerable.Range(0, 255).OrderBy(_ => random.Next()).Take(lost + ((48 - lost) / 2))];
            byte[] word = [.. sent.Select((value, at) => (byte)(places.Contains(at) ? value ^ random.Next(1, 256) : value))];

            Assert.Equal(places.Length, code.Correct(word, places.AsSpan(0, lost)));
            Assert.Equal(sent, word);
        }
    }

    [Fact]
    public void Packet_that_has_lost_too_much_is_counted_and_the_loss_is_told()
    {
        var heard =
            Heard.From(Packets.SelectMany((packet, n) => Edi.Fragments(packet, n, 6, 1).Skip(n % 5 == 4 ? 2 : 1)).Joined());

        Assert.Equal(Packets.Length / 5, heard[Counted.CutFrames]);
        Assert.Contains("the network or the capture lost packets", heard.Report.Damage);
    }

    // Each fragment has 22 bytes of each word, and the code restores 48.
    [CorpusTheory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [Trait("Speed", "Slow")]
    public void Output_of_a_real_multiplexer_survives_as_many_lost_fragments_as_its_code_allows(int lost, bool survives)
    {
        const int FragmentLength = 60, FragmentsInPacket = 11;
        using var unpacked = new MemoryStream();
        new GZipStream(new MemoryStream(Corpus.Bytes("dab/odr/odr-own-pft.edi.gz")), CompressionMode.Decompress).CopyTo(unpacked);
        var random = new Random(lost);

        var heard = Heard.From(unpacked.ToArray().Chunk(FragmentLength).Chunk(FragmentsInPacket)
            .SelectMany(packet => packet.OrderBy(_ => random.Next()).Skip(lost)).Joined());

        Assert.Equal(survives ? Heard.FromCorpus("dab/odr/odr-own-af.edi.gz").Components : [], heard.Components);
        Assert.Equal(250 * lost, heard[Counted.LostFragments]);
    }
}

using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

/// <summary>What a directory says about using an object: its profile and its expiry.</summary>
public class MotObjectTests
{
    private const string ForHarbour = "E7 06 40 E0 1001 D301";
    private const string ForHills = "E7 06 40 E0 1001 D302";

    private static readonly byte[] Si = BinarySi("Harbour", "00 D301");
    private static readonly DateTimeOffset Noon = At("2026-03-01T12:00Z");

    private readonly SpiCarousel _carousel = new(0xE01001);

    [Fact]
    public void Advanced_objects_add_to_their_basic_ones()
    {
        byte[] more = Tlv(
            0x03, Tlv(0x26, Hex.Bytes("80 03 E01001"), Tlv(0x28, Text(0x12, "Harbour Radio"), Hex.Bytes("29 05 80 03 00D301"))));

        Send((more, ""), (Si, ""), (Advanced("By the sea"), ForHarbour), (Basic("Hike"), ForHills), (Basic("Tide"), ForHarbour));
        IReadOnlyList<GuideService> services = new SpiGuide(_carousel.Documents).View.Services;

        Assert.Equal(("Harbour Radio", 1, 1),
            (services[0].Name, services[0].Bearers.Count, ((SpiService)services[0].Detail).Multimedia.Count));
        Assert.Equal([("Tide", "By the sea"), ("Hike", null)],
            services.Select(one => (one.Programmes.Single().Name, one.Programmes[0].Description)));
    }

    [Fact]
    public void Advanced_object_of_another_version_is_not_used()
    {
        Send((Basic("Tide"), ForHarbour), (Advanced("Stale", version: 2), ForHarbour));

        Assert.Equal(("Tide", null), Only());
    }

    [Fact]
    public void Object_that_the_header_calls_advanced_is_merged_though_it_repeats_the_name()
    {
        Send(
            (Basic("Tide"), ForHarbour), (Schedule(1, Text(0x11, "Tide"), Tlv(0x13, Text(0x1B, "More"))), $"61 02 {ForHarbour}"));

        Assert.Equal(("Tide", "More"), Only());
    }

    // MJD 61100 is 1 March 2026.
    [Theory]
    [InlineData("89 BBAB0340", 3600)]
    [InlineData("C9 06 BBAB0B40 7800", 3630)]
    [InlineData("49 05", 601)]
    [InlineData("49 43", 5401)]
    [InlineData("49 82", 14401)]
    [InlineData("49 C2", 172801)]
    public void Object_is_used_until_it_expires(string expiration, int seconds)
    {
        Send((Si, expiration));

        Assert.Equal([1, 1, 0], new[] { 0, seconds - 1, seconds }.Select(DocumentsAfter));
        Assert.Equal("1 of 1 objects received, 1 expired", _carousel.State);
    }

    [Fact]
    public void Directory_gives_the_default_and_renews_what_it_lists()
    {
        byte[] entry = Entry(1, "SI", Si.Length);
        byte[][] directory = Groups(6, 9, [.. Big(15 + entry.Length, 4), .. Hex.Bytes("0001 000000 0000 0002 4901"), .. entry]);
        Add([.. directory, .. Groups(4, 1, Si)]);
        Assert.Equal((1, 0), (DocumentsAfter(0), DocumentsAfter(121)));

        Add(directory);

        Assert.Equal((1, 1, 0), (DocumentsAfter(200), DocumentsAfter(320), DocumentsAfter(321)));
    }

    [Fact]
    public void Board_drops_what_has_expired_by_the_receivers_time()
    {
        var (guide, receiver) = (new GuideReceiver(), new Core.TpegReceiver([], new NoListener(), new Core.Limits()));
        Array.ForEach(
            [.. Groups(6, 9, Directory(Entry(1, "SI", Si.Length, parameters: "89 BBAB0340"))), .. Groups(4, 1, Si)],
            group => guide.Write(1, group, 0, group.Length));

        Assert.Equal([1, 0], new[] { Noon, Noon.AddHours(1) }.Select(time =>
        {
            receiver.SetTime((uint)time.ToUnixTimeSeconds());
            guide.Advise(receiver);
            guide.Process();
            return guide.Guide.View.Services.Count;
        }));
    }

    private static byte[] Schedule(int version, params byte[][] parts) =>
        Tlv(0x02, Tlv(0x21, Tlv(0x80, Big(version, 2)), Tlv(0x1C, [Hex.Bytes("81 03 000001"), .. parts])));

    private static byte[] Basic(string name) => Schedule(1, Text(0x11, name), Hex.Bytes("19 0C 2C 0A 80 04 33BFC440 81 02 0E10"));

    private static byte[] Advanced(string description, int version = 1) => Schedule(version, Tlv(0x13, Text(0x1B, description)));

    private (string, string) Only() =>
        new SpiGuide(_carousel.Documents).View.Services.Single().Programmes.Select(one => (one.Name, one.Description)).Single();

    private int DocumentsAfter(int seconds)
    {
        _carousel.Expire(Noon.AddSeconds(seconds));
        return _carousel.Documents.Count();
    }

    private void Add(byte[][] groups) => Array.ForEach(groups, group => _carousel.Add(group, group.Length));

    private void Send(params (byte[] Body, string Parameters)[] objects) => Add(
    [
        .. Groups(
            6, 99, Directory([.. objects.Select((one, i) => Entry(i, $"{i}", one.Body.Length, parameters: one.Parameters))])),
        .. objects.SelectMany((one, i) => Groups(4, i, one.Body)),
    ]);

    private sealed class NoListener : Core.ReceiverListener;
}

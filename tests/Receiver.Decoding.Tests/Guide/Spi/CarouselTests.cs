using CsCheck;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class CarouselTests
{
    private static readonly byte[] First = BinarySi("Harbour", "00 D301");
    private static readonly byte[] Second = BinarySi("Haven 2", "00 D301");
    private static readonly byte[] Logo = [0x89, 0x50, 0x4E, 0x47, .. Enumerable.Range(0, 200).Select(i => (byte)i)];
    private static readonly byte[] Listing = Directory(Entry(1, "SI", First.Length), Entry(2, "logo.png", Logo.Length, type: 2));

    private readonly SpiCarousel _carousel = new(0xE01001);

    private static byte[][] Round => [.. Groups(6, 9, Listing), .. Groups(4, 1, First), .. Groups(4, 2, Logo)];

    private IEnumerable<string> Names =>
        _carousel.Documents.SelectMany(document => document.Services).Select(service => service.Name());

    private void Send(params IEnumerable<byte[]> groups) => groups.ToList().ForEach(group => _carousel.Add(group, group.Length));

    [Fact]
    public void Empty_carousel_is_reported_as_empty()
    {
        Assert.Null(_carousel.Listed);

        Send(Groups(6, 0x1234, Hex.Bytes("0000000D 0000 000064 0000 0000")));

        Assert.Equal((0, "empty: its directory lists no objects"), (_carousel.Listed, _carousel.State));
    }

    [Fact]
    public void Directory_has_the_layout_of_the_standard()
    {
        byte[] directory =
            Hex.Bytes(
                "0000002B 0001 000064 0000 0002 4100 | 0102 0000123 00D 0403"
                + "CC 8005 00 41AB8262 | 51 01 | 8D 00000007 | 00 | 41 01 00");
        directory[3] = (byte)directory.Length;

        MotHeader header = MotDirectory.Read(directory, 1000).Single();

        Assert.Equal((0x0102, 0x123, 2, "A$éb", true, true),
            (header.TransportId, header.BodyBytes, header.ContentType, header.Name, header.IsCompressed, header.PermitsOutdated));
    }

    [Fact]
    public void Segments_may_come_in_any_order() => Gen.Shuffle(Round).Check(groups =>
    {
        var receiver = new GuideReceiver();
        Array.ForEach(groups, group => receiver.Write(0xE01001, [0, .. group], 1, group.Length));
        receiver.Process();

        GuideService service = receiver.Guide.View.Services.Single();
        Assert.Equal((Harbour, "Harbour"), (service.Id, service.Name));
        Assert.Equal(Logo, receiver.Asset(((SpiService)service.Detail).Logo(32, 32)).ToArray());
    }, count: 50);

    [Fact]
    public void Damaged_segment_is_made_up_in_the_next_round()
    {
        byte[][] round = Round;
        round[^1][10] ^= 1;

        Send(round);
        Assert.Equal((1, "1 of 2 objects received"), (_carousel.DamagedGroups, _carousel.State));

        Send(Round[^1]);
        Assert.Equal(Logo, _carousel.Assets.Single().Body);
    }

    [Fact]
    public void Directory_and_bodies_may_be_compressed()
    {
        byte[] plain = Directory(Entry(1, "SI", Gzip(First).Length, parameters: "51 01"));

        Send([.. Groups(7, 9, [.. Big(0x80000009L + Gzip(plain).Length, 4), 1, .. Big(plain.Length, 4), .. Gzip(plain)]),
            .. Groups(4, 1, Gzip(First))]);

        Assert.Equal(["Harbour"], Names);
    }

    [Theory]
    [InlineData(3, "", 1)]
    [InlineData(1, "8D 00000002", 1)]
    [InlineData(3, "41 00", 0)]
    public void Old_version_serves_until_the_new_one_is_whole_unless_that_is_forbidden(
        int transportId, string parameters, int meanwhile)
    {
        Send([.. Round, .. Groups(6, 10, Directory(Entry(transportId, "SI", Second.Length, parameters: parameters)))]);
        Assert.Equal((meanwhile, 0), (Names.Count(), _carousel.Assets.Count()));

        Send(Groups(4, transportId, Second));
        Assert.Equal(["Haven 2"], Names);
    }

    [Fact]
    public void Bad_directory_or_version_takes_nothing_away()
    {
        byte[] bomb = Gzip(new byte[SpiCarousel.MostDocumentBytes + 1]);

        Send([.. Round, .. Groups(6, 10, Directory(Entry(3, "SI", bomb.Length))), .. Groups(4, 3, bomb, 8000),
            .. Groups(6, 11, Listing[..^1])]);

        Assert.Equal(["Harbour"], Names);
        Assert.Collection(
            _carousel.Warnings,
            warning => Assert.Equal("SI: it unpacks to more than 2097152 bytes", warning.Message),
            warning => Assert.Contains("size field does not match", warning.Message));
    }

    [Fact]
    public void Schedule_without_a_scope_belongs_to_the_service_in_its_header()
    {
        byte[] schedule = Hex.Bytes("02 18 21 16 1C 14 11 04 01 02 504D 19 0C 2C 0A 80 04 33BFC440 81 02 0E10");

        Send([.. Groups(6, 9, Directory(Entry(1, "PI", schedule.Length, parameters: "E7 06 40 E0 1002 D305"))),
            .. Groups(4, 1, schedule)]);

        Assert.Equal("dab:de0.1002.d305.0", new SpiGuide(_carousel.Documents).View.Services.Single().Id);
    }

    [Fact]
    public void Flood_of_unlisted_bodies_pushes_out_the_oldest_and_reception_goes_on()
    {
        Send([.. Groups(4, 1, First), .. Enumerable.Range(100, 600).SelectMany(id => Groups(4, id, new byte[8000], 8000)),
            .. Groups(6, 9, Listing)]);
        Assert.Empty(Names);
        Assert.Contains("unfinished objects were dropped", _carousel.Warnings.Single().Message);

        Send(Round);
        Assert.Equal(["Harbour"], Names);
    }

    [Fact]
    public void Damage_that_no_crc_catches_does_not_stop_later_reception() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 9999], Gen.Byte).Array[1, 6].Check(changes =>
    {
        var carousel = new SpiCarousel(0xE01001);
        byte[][] groups = [.. Round.Select(group => (byte[])[(byte)(group[0] & ~0x40), .. group[1..^2]])];
        Array.ForEach(changes, change =>
            groups[change.Item1 % groups.Length][change.Item2 % groups[change.Item1 % groups.Length].Length] = change.Item3);

        Array.ForEach(
            [.. groups, .. Groups(6, 0xABCD, Directory(Entry(0xABCE, "New", Second.Length))), .. Groups(4, 0xABCE, Second)],
            group => carousel.Add(group, group.Length));

        Assert.Equal("Haven 2", carousel.Documents.Single().Services[0].Name());
    }, count: 1000);

    [Fact]
    public void Groups_that_wait_too_long_are_counted_and_the_queue_wraps()
    {
        var receiver = new GuideReceiver();
        Enumerable.Range(0, 20).ToList().ForEach(_ => receiver.Write(1, new byte[8191], 0, 8191));
        receiver.Process();
        Array.ForEach(Round, group => receiver.Write(0xE01001, group, 0, group.Length));
        receiver.Process();

        Assert.Equal((4, "Harbour"), (receiver.DroppedGroups, receiver.Guide.View.Services.Single().Name));
    }

    [Theory]
    [InlineData("../up.png")]
    [InlineData("..\\up.png")]
    [InlineData("sub/../../up.png")]
    [InlineData("..")]
    [InlineData("")]
    [InlineData(".hidden.png")]
    [InlineData("run.sh")]
    [InlineData("NUL.png")]
    [InlineData("a\0b\n\u001b.png")]
    [InlineData("http://example.org/logos/32.png")]
    [InlineData("absolute")]
    [InlineData("long")]
    public void Content_name_stays_in_its_folder(string name)
    {
        using var temp = new TempFolder();
        string given = name switch { "absolute" => temp.PathOf("up.png"), "long" => new string('é', 5000), _ => name };

        string path = ContentFolder.Save(temp.PathOf("logos"), given, ".png", Logo);

        Assert.Equal([path], System.IO.Directory.GetFiles(temp.PathOf(""), "*", SearchOption.AllDirectories));
        Assert.Equal(temp.PathOf("logos"), Path.GetDirectoryName(path));
        Assert.Matches(@"^[A-Za-z0-9_]*-[0-9a-f]{8}\.png$", Path.GetFileName(path));
    }

    [Fact]
    public void Link_in_the_folder_is_replaced_and_not_written_through()
    {
        using var temp = new TempFolder();
        System.IO.Directory.CreateDirectory(temp.PathOf("logos"));
        File.CreateSymbolicLink(temp.PathOf("logos/a.png"), temp.Write("outside", "kept"));

        Assert.Equal(temp.PathOf("logos/a.png"), ContentFolder.Save(temp.PathOf("logos"), "a.png", ".png", Logo));
        Assert.Equal("kept", File.ReadAllText(temp.PathOf("outside")));
    }
}

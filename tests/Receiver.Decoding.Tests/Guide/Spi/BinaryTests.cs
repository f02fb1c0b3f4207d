using System.Text;
using CsCheck;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Forms;
using Receiver.Messages.Json;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class BinaryTests
{
    private static readonly byte[] Schedule = Hex.Bytes("""
        02 41 | 04 06 01 04 4E657773 | 05 03 00 D301 | 06 02 6465 | 21 2E | 1C 2C | 81 03 00002A | 83 01 02 | 11 06 01 04 01203234
        | 19 0D 2C 0B 80 05 3BAB1200 02 81 02 0E10 | 14 05 80 03 030602 | 7F 04 01020304
        """);

    [Fact]
    public void Tokens_defaults_times_and_genres_are_decoded()
    {
        var document = SpiDocument.Load(Schedule, "a.bin", 0xE01001);
        GuideService service = new SpiGuide([document]).View.Services.Single();
        SpiProgramme programme = document.Schedules[0].Programmes[0];

        Assert.Empty(document.Warnings);
        Assert.Equal([Harbour], service.Bearers);
        Assert.Equal(
            (new SpiText("News 24", "de"), 42, true), (programme.MediumNames[0], programme.ShortId, programme.IsRecommended));
        Assert.Equal(("2026-03-01T09:00:00+01:00", 3600),
            (SpiValues.Format(service.Programmes[0].Start), service.Programmes[0].Duration.TotalSeconds));
        Assert.Equal(("urn:tva:metadata:cs:ContentCS:2002:3.6.2", "Jazz"), (programme.Genres[0].Href, programme.Genres[0].Name));
    }

    [Theory]
    [InlineData("33BFC440", "2003-12-18T17:00:00Z")]
    [InlineData("33BFDC40 3C00 27", "2003-12-18T13:30:15-03:30")]
    [InlineData("33BFC7C0", null)]
    [InlineData("33BFDC40", null)]
    public void Time_point_has_its_layout(string hex, string time) => Assert.Equal(time, BinaryValues.Time(Hex.Bytes(hex)));

    [Theory]
    [InlineData("40 E1 CE15 C224", "dab:ce1.ce15.c224.0")]
    [InlineData("52 E0 1002 E0D01006", "dab:de0.1002.e0d01006.2")]
    [InlineData("21 D301 0C", "dab:de0.1001.d301.1")]
    [InlineData("E1C238", "drm:e1c238")]
    [InlineData("40 E1", null)]
    public void Bearer_id_has_its_layout(string hex, string uri) =>
        Assert.Equal(uri, BinaryValues.Bearer(Hex.Bytes(hex), 0xE01001));

    [Fact]
    public void Coordinates_are_signed() =>
        Assert.Equal([new GeoPoint(50, -2)], SpiValues.ParsePoints(BinaryValues.Points(Hex.Bytes("4630C0 FE98A0"))));

    [Fact]
    public void Text_whose_length_counts_characters_is_read_whole()
    {
        var document =
            SpiDocument.Load(Tlv(0x03, Tlv(0x26, Tlv(0x28, Tlv(0x11, [0x01, 5, .. "Förde"u8]), Text(0x10, "Kiel")))), "a.bin");

        Assert.Equal(("Förde", "Kiel"), (document.Services[0].Name(), document.Services[0].Name(longest: 4)));
        Assert.Contains("counts 5 characters, not its 6 bytes", document.Warnings.Single().Message);
    }

    [Fact]
    public void Cut_deep_and_swelling_objects_are_refused_with_the_cause()
    {
        byte[] deep = Enumerable.Range(0, 64).Aggregate(Array.Empty<byte>(), (inner, _) => Tlv(0x13, inner));
        byte[] swelling = Tlv(0x02, Tlv(0x04, [1, 250], new byte[250]), Text(0x11, new string('\x01', 5000)));

        Assert.Contains("cut short", Refusal(Schedule[..^1]));
        Assert.Contains("64 levels", Refusal(Tlv(0x02, deep)));
        Assert.Contains("16 times its size", Refusal(swelling));

        static string Refusal(byte[] bytes) => Assert.Throws<GuideException>(() => SpiDocument.Load(bytes, "a.bin")).Message;
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_documents_are_shown_and_written_or_refused()
    {
        int shown = 0;
        Damaged([Schedule, BinarySi("Harbour", "40 E0 1001 D301")]).Check(
            bytes =>
            {
                if (TryLoad(bytes) is SpiDocument document)
                {
                    var guide = new SpiGuide([document]);
                    var options = new ListingOptions(At("2026-03-01T08:10Z"), true, new(new GeoPoint(54.5, 10.2), "DE"), "en");
                    using var json = new JsonLines(System.IO.Stream.Null);
                    foreach (SpiListing listing in guide.View.Services.Select(service => new SpiListing(guide, service, options)))
                    {
                        new SpiJson(json, options).Write(listing);
                        shown += SpiLines.Of(listing).Count();
                    }

                    Assert.Equal(document.Services.Count, Load(Written(document)).Services.Count);
                }
            },
            count: 3000);
        Assert.InRange(shown, 1000, int.MaxValue);
    }

    /// <summary>These objects and the two full documents, each with up to three bytes changed.</summary>
    internal static Gen<byte[]> Damaged(byte[][] objects)
    {
        byte[][] originals =
            [.. objects, .. new[] { "SI", "PI" }.Select(kind => Encoding.UTF8.GetBytes(DocumentTests.Everything(kind)))];
        return Gen.Int[0, int.MaxValue - 1].Select(seed =>
        {
            var random = new Random(seed);
            byte[] bytes = [.. originals[random.Next(originals.Length)]];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = (byte)(random.Next(4) == 0 ? random.Next(256) : random.Next(32, 127));
            }

            return bytes;
        });
    }

    internal static SpiDocument TryLoad(byte[] bytes)
    {
        try
        {
            return SpiDocument.Load(bytes, "damaged");
        }
        catch (GuideException)
        {
            return null;
        }
    }
}

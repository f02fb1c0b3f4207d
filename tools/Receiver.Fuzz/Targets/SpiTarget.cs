using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Guide;
using Receiver.Cli.GuideExport;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// SPI documents in XML and binary, one a piece, and MOT carousels, a data group a piece; then the guide made of them.
/// </summary>
internal sealed class SpiTarget : Target
{
    private const int KindMask = 3;
    private const int Documents = 0;
    private const int Edited = 1;
    private const int Carousel = 2;
    private const int Gzipped = 3;
    private const int Json = 4;
    private const int WholeSchedule = 8;

    private static readonly DateTimeOffset Now = new(2026, 3, 1, 8, 10, 0, TimeSpan.Zero);

    private readonly byte[][] _xml =
        [.. Samples.Own("spi", "*.xml"), .. Samples.Corpus("spi", "*.xml").Where(xml => xml.Length < 8000)];
    private readonly TextEdits _edits;

    public SpiTarget() => _edits = new TextEdits(_xml);

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] packed = Repair.Gzip(SpiObjects.Schedule);
        byte[] directory = SpiObjects.Directory(
            SpiObjects.Entry(1, "SI", SpiObjects.Services.Length, 7),
            SpiObjects.Entry(2, "PI", packed.Length, 7, 0x51, 1, 0xE7, 6, 0x40, 0xE0, 0x10, 0x01, 0xD3, 0x01),
            SpiObjects.Entry(3, "en", 4, 2));
        byte[] packedDirectory = Repair.Gzip(directory);
        byte[][] bodies =
        [
            .. SpiObjects.DataGroups(4, 1, SpiObjects.Services, 100), .. SpiObjects.DataGroups(4, 2, packed, 400),
            .. SpiObjects.DataGroups(4, 3, [0x89, .. "PNG"u8], 2),
        ];
        byte[] compressed = [.. FrameWriter.UInt32(0x80000009u + (uint)packedDirectory.Length), 1,
            .. FrameWriter.UInt32((uint)directory.Length), .. packedDirectory];
        return
        [
            .. _xml.Concat(Samples.Corpus("spi", "*.bin", 1000)).Select(document => Input.Of(Json | WholeSchedule, document)),
            .. _edits.Seeds.Select((edits, index) => Input.Of(Edited | (index % 2 * WholeSchedule), edits)),
            Input.Of(Edited, _edits.Seeds.Take(2)), Input.Of(Edited | Json, _edits.Seeds.Take(2)),
            Input.Of(Gzipped | WholeSchedule, SpiObjects.Groups),
            Input.Of(Documents, SpiObjects.Services, SpiObjects.Schedule),
            Input.Of(Json | WholeSchedule, SpiObjects.Schedule, SpiObjects.Groups),
            Input.Of(Carousel, [.. SpiObjects.DataGroups(6, 9, directory, 50), .. bodies]),
            Input.Of(Carousel | Json, [.. bodies, .. SpiObjects.DataGroups(7, 9, compressed, 200)]),
        ];
    }

    /// <summary>The XMLTV must be well-formed, and no text may become an element of the page.</summary>
    public static void Export(
        IReadOnlyList<GuideService> services, SpiGuide guide, ListingOptions options, FloPagePart? flo = null)
    {
        using var xmltv = new MemoryStream();
        new XmltvWriter(options).Write([.. services.SelectMany(service => GuideChannel.Of(service, null))], xmltv);
        Printed.CheckXml(xmltv.ToArray());
        var page = new GuidePage(services, guide, options, _ => null) { Flo = flo };
        if (page.Create().Contains("<script", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidOperationException("the page has a script");
        }
    }

    protected override void Run(Input input) => Printed.By(input.Has(Json) ? Form.JsonLines : Form.Text, terminal =>
    {
        int kind = input.Mode & KindMask;
        List<SpiDocument> documents = [];
        foreach (byte[] piece in kind == Carousel ? [] : input.Pieces().Take(4))
        {
            byte[] file = kind == Edited ? _edits.Apply(piece) : kind == Gzipped ? Repair.Gzip(piece) : piece;
            List<SpiDocument> read = input.Has(WholeSchedule) ? ReadAsTool(file, terminal) : ReadAsBoard(file);
            documents.AddRange(read);
            Note(file is [2 or 3, ..] ? "binary" : "XML", read.Count > 0);
        }

        SpiGuide guide = kind == Carousel ? Receive(input.Pieces()) : new SpiGuide(documents, "en");
        var options = new ListingOptions(Now, input.Has(WholeSchedule), new Whereabouts(new GeoPoint(52.5, 13.4), "DE"), "en")
        {
            Details = true,
        };
        using var printer = new GuidePrinter(terminal, input.Has(Json), options);
        printer.Print(guide, guide.View.Services, isWholeGuide: true);
        printer.PrintDepartures([.. guide.View.Warnings]);
        Note("programmes", guide.View.Services.Any(service => service.Programmes.Count > 0));
        Export(guide.View.Services, guide, options);
        foreach (SpiDocument document in guide.Merged)
        {
            using var xml = new MemoryStream();
            document.Write(xml);
            Printed.CheckXml(xml.ToArray());
        }
    });

    private static List<SpiDocument> ReadAsTool(byte[] file, Cli.Terminal terminal)
    {
        var reader = new GuideInput(terminal with { Input = new MemoryStream(file) });
        reader.Read("-");
        return reader.Documents;
    }

    private static List<SpiDocument> ReadAsBoard(byte[] file)
    {
        try
        {
            return [SpiDocument.Load(file, "document")];
        }
        catch (GuideException)
        {
            return [];
        }
    }

    private SpiGuide Receive(List<byte[]> pieces)
    {
        var receiver = new GuideReceiver("en");
        foreach (byte[] group in pieces.Take(64).Select(FrameWriter.WithCrc))
        {
            Finding.UnlessAllocationFree(() => receiver.Write(0xE01001, group, 0, group.Length));
        }

        receiver.Process();
        Note("MOT objects", receiver.Guide.Documents.Any());
        return receiver.Guide;
    }
}

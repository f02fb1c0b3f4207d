using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Receiver.Guide.Spi;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public class CorpusTests
{
    private static IEnumerable<string> All => Corpus.Files("spi", "*.xml").Concat(Corpus.Files("spi", "*.bin"));

    private static SpiDocument Open(string name) =>
        SpiDocument.Load(Corpus.Bytes(All.Single(path => path.EndsWith($"/{name}", StringComparison.Ordinal))), name);

    private static XmlSchemaSet Schema()
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (string name in new[] { "xml.xsd", "spi_33.xsd" })
        {
            using var reader = XmlReader.Create(Corpus.PathOf($"spi/xsd/{name}"));
            schemas.Add(null, reader);
        }

        return schemas;
    }

    private static List<string> Errors(string xml, XmlSchemaSet schemas)
    {
        List<string> errors = [];
        XDocument document = XDocument.Parse(xml);
        Assert.Equal(Namespace, document.Root.Name.NamespaceName);
        document.Validate(schemas, (_, error) => errors.Add(error.Message));
        return errors;
    }

    [CorpusFact]
    public void Every_file_loads_and_is_written_valid_against_the_schema()
    {
        XmlSchemaSet schemas = Schema();

        Assert.Equal(19, All.Count());
        Assert.NotEmpty(Errors(Si("<service/>"), schemas));
        Assert.All(All, path => Assert.Empty(Errors(Written(SpiDocument.Load(Corpus.Bytes(path), path)), schemas)));
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Whatever_is_read_of_a_damaged_document_is_written_valid()
    {
        XmlSchemaSet schemas = Schema();

        BinaryTests.Damaged([.. Corpus.Files("spi", "*.bin").Select(Corpus.Bytes)]).Check(
            bytes => Assert.Empty(BinaryTests.TryLoad(bytes) is SpiDocument document ? Errors(Written(document), schemas) : []),
                count: 3000);
    }

    [CorpusFact]
    public void Npo_has_13_services_and_6_wrong_text_lengths()
    {
        SpiDocument npo = Open("npo-20200826_e3.8001_SI.bin");

        Assert.Equal(
            (13, "e3.8001", At("2020-08-26T02:35:15Z")), (npo.Services.Count, npo.ServiceGroups[0].Id, npo.Edition.CreationTime));
        Assert.Equal(("NPO Radio 1", "dab:8e3.8001.8201.0"), (npo.Services[0].Name(), $"{npo.Services[0].Bearers[0].Id}"));
        Assert.Equal("dab:8e3.8001.8217.0", $"{npo.Services[^1].Bearers[0].Id}");
        Assert.Equal("Er is maar één NPO Radio 2", npo.Services[1].ShortDescriptions[0].Text);
        Assert.Equal(
            (52, 11), (npo.Services.Sum(service => service.Multimedia.Count), npo.Services.Sum(service => service.Genres.Count)));
        Assert.Equal(6, npo.Warnings.Count(warning => warning.Message.Contains("characters, not its")));
    }

    [CorpusFact]
    public void Library_objects_have_their_values()
    {
        SpiDocument london = Open("hybridspi-SI.bin");
        SpiProgramme gilles = Open("dabepg-PI.bin").Schedules[0].Programmes.Single();
        GuideService radio4 = new SpiGuide([Open("ts102371-annexC-PI.bin")]).View.Services.Single();
        GuideProgramme pm = radio4.Programmes.Single();

        Assert.Equal(("London 1", 6), (london.ServiceGroups[0].Name(), london.Services.Single().Multimedia.Count));
        Assert.Equal(["dab", "http", "http"], london.Services[0].Bearers.Select(bearer => bearer.Id.Scheme));
        Assert.Equal("dab:ce1.c185.c479.0", $"{london.Services[0].Bearers[0].Id}");
        Assert.Equal(("Gilles Peterson", 213456, 2), (gilles.MediumNames[0].Text, gilles.ShortId, gilles.Events.Count));
        Assert.Equal(("dab:ce1.ce15.c224.0", "PM", At("2003-12-18T17:00Z"), 3600),
            (radio4.Id, pm.Name, pm.Start, pm.Duration.TotalSeconds));
        Assert.Equal(16442449, ((SpiShowing)pm.Detail).Programme.ShortId);
    }

    [CorpusFact]
    public void Broadcasters_documents_have_their_values()
    {
        SpiDocument dlf = Open("deutschlandradio-SI.xml");
        IReadOnlyList<GuideProgramme> heart = new SpiGuide([Open("libhybridspi-PI_real.xml")]).View.Services.Single().Programmes;

        Assert.Equal(
            ["dab:de0.10bc.d210.0", "dab:de0.10bc.d220.0", "dab:de0.10bc.d230.0", "dab:de0.10bc.d240.0"],
            new SpiGuide([dlf]).View.Services.Select(service => service.Id).Order());
        Assert.Equal(11, dlf.Services.Sum(service => service.Bearers.Count));
        Assert.Contains(dlf.Warnings,
            warning => warning is { Line: 11, Message: "mediaDescription should come before link in serviceProvider" });
        Assert.Equal((9, "Lucy Ellis", 3385690), (heart.Count, heart[0].Name, ((SpiShowing)heart[0].Detail).Programme.ShortId));
    }

    [CorpusTheory]
    [InlineData("dabepg-v1-SI.xml", 5, 5, 0)]
    [InlineData("dabepg-v1-PI.xml", 0, 0, 1)]
    [InlineData("dabepg-draft31-SI.xml", 3, 56, 0)]
    [InlineData("transform-XSI.xml", 1, 1, 0)]
    [InlineData("transform-SI.xml", 1, 1, 0)]
    public void Older_forms_have_their_counts(string name, int services, int bearers, int programmes)
    {
        SpiDocument document = Open(name);

        Assert.Equal(
            (services, bearers, programmes),
            (document.Services.Count, document.Services.Sum(service => service.Bearers.Count),
                document.Schedules.Sum(s => s.Programmes.Count)));
    }

    [CorpusTheory]
    [InlineData("schema34-GI-8.1.full.xml", true)]
    [InlineData("schema34-PI-7.1.full.xml", true)]
    [InlineData("hybridspi-31-PI.xml", true)]
    [InlineData("hybridspi-31-GI.xml", true)]
    [InlineData("hybridspi-31-SI.xml", false)]
    [InlineData("transform-SI.xml", false)]
    [InlineData("schema34-SI-6.1.full.xml", false)]
    [InlineData("schema34-SI-phonemes.xml", false)]
    public void Our_rules_agree_with_the_schemas(string name, bool valid) =>
        Assert.True(valid == (Open(name).Warnings.Count == 0), string.Join('\n', Open(name).Warnings));
}

using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Receiver.Core;
using Receiver.Messages.Layouts;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests;

/// <summary>tpegML against TISA's schemas and the samples of a national service.</summary>
public class TpegMlCorpusTests
{
    private static readonly Lazy<XmlSchemaSet> Schemas = new(() =>
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };

        // The copy of the weather schema, which we do not use, is not valid itself.
        foreach (string file in Corpus.Files("tpegml/schema", "*_*.xsd").Where(file => !file.Contains("WEA")))
        {
            using var reader = XmlReader.Create(new MemoryStream(Corpus.Bytes(file)));
            schemas.Add(null, reader);
        }

        schemas.Compile();
        return schemas;
    });

    private static string[] Samples => Corpus.Files("tpegml/samples", "*.xml");

    private static Call ToXml(byte[] recording) => Call.Tpeg(recording, "decode", "-", "--tpegml", "--all");

    private static XDocument Load(byte[] document) => XDocument.Load(new MemoryStream(document));

    private static XElement[] Named(byte[] document, string name) =>
        [.. Load(document).Descendants().Where(element => element.Name.LocalName == name)];

    private static List<string> Faults(byte[] document)
    {
        List<string> faults = [];
        var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = Schemas.Value };
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler += (_, fault) => faults.Add(fault.Message);
        using var reader = XmlReader.Create(new MemoryStream(document), settings);
        while (reader.Read())
        {
        }

        return faults;
    }

    // Each value in each message and table, after the names of the elements around it. Location methods have no order.
    private static string[] Values(byte[] document) => [.. Named(document, "ApplicationRootMessageML").Select(Inside)];

    private static string Inside(XElement parent) => string.Join(' ', parent.Elements()
        .Select(element => $"{element.Name}({(element.HasElements ? Inside(element) : Value(element))})")
        .OrderBy(text => parent.Name.LocalName == "loc" ? text : "", StringComparer.Ordinal));

    private static string Value(XElement leaf) =>
        leaf.Name.LocalName.EndsWith("Time", StringComparison.Ordinal) && leaf.Value.Contains(':')
        ? $"{DateTimeOffset.Parse(leaf.Value, CultureInfo.InvariantCulture).ToUnixTimeSeconds()}"
        : leaf.Value + string.Join(' ', leaf.Attributes().Select(attribute => $"{attribute.Name}={attribute.Value}"));

    [CorpusFact]
    public void Every_sample_is_read_with_all_its_messages_and_fields() => Assert.All(Samples, file =>
    {
        byte[] sample = Corpus.Bytes(file);
        var json = Call.Tpeg(sample, "decode", "-", "--json", "--all");
        Call xml = ToXml(sample);

        Assert.Equal((0, "", ""), (json.ExitCode, json.Error, xml.Error));
        Assert.Equal(
            Named(sample, "messageID").Select(id => id.Value),
            json.Lines.Where(line => line["messageExpiryTime"] != null && line["partIDs"] == null)
                .Select(line => $"{line["messageID"]}"));
        Assert.Equal(Values(sample), Values(xml.OutputBytes));
        Assert.Empty(Faults(xml.OutputBytes));
    });

    [CorpusFact]
    public void Each_tec_sample_survives_as_bytes_or_has_a_text_that_is_too_long() =>
        Assert.All(Corpus.Files("tpegml/samples", "tpeg_*.xml"), file =>
        {
            byte[] sample = Corpus.Bytes(file);
            var encoded = Call.Tpeg(sample, "encode");

            if (Named(sample, "value").All(text => Encoding.UTF8.GetByteCount(text.Value) <= byte.MaxValue))
            {
                Assert.Equal((0, ""), (encoded.ExitCode, encoded.Error));
                Assert.Equal(Values(sample), Values(ToXml(encoded.OutputBytes).OutputBytes));
            }
            else
            {
                Assert.Equal(1, encoded.ExitCode);
                Assert.Contains("at most 255 are allowed in the binary form", encoded.Error);
            }
        });

    [CorpusFact]
    public void Locations_and_flow_from_two_documents_make_one_message()
    {
        byte[] both = [.. Corpus.Bytes("tpegml/samples/tpeg-tfp-pls.xml"), .. Corpus.Bytes("tpegml/samples/tpeg-tfp.xml")];

        var message =
            Call.Tpeg(both, "decode", "-", "--json", "--store").Events("message").Single(line => line["flowStatus"] != null);

        Assert.Equal(
            (78865458, 25650, 128),
            ((int)message["messageID"], (int)message["location"]["tmc"]["locationID"],
                (int)message["flowStatus"][1]["status"]["averageSpeed"]));
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Tpegml_of_every_stream_is_valid_and_holds_all_its_messages() =>
        Assert.All([.. Corpus.Files("tpeg", "*.tpeg"), .. Corpus.Files("dab", "*.tpeg")], file =>
        {
            byte[] stream = Corpus.Bytes(file);
            byte[] document = ToXml(stream).OutputBytes;
            string[] Messages(byte[] recording) =>
                [.. Call.Tpeg(recording, "decode", "-", "--json", "--all").Events("message").Select(line => line.ToJsonString())];

            Assert.Empty(Faults(document));
            Assert.Equal(
                Messages(stream).Count(line => !line.Contains("\"application\":\"EAW\"")), Named(document, "mmt").Length);
            Assert.Equal(Messages(stream), Messages(document));
            Assert.Equal(Messages(stream), Messages(Encode(document)));
        });

    [CorpusFact]
    public void Every_field_of_the_layouts_and_the_sni_is_valid() => Assert.All(
    [
        Encode(WholeSni), Encode(Manual), Hex.Bytes(TpegMlTests.Links), Encode(TpegMlTests.Misfits), [],
        Encode(FullMessage.Of(Application.Find(Applications.Tec)).ToJsonString()),
        Encode(FullMessage.Of(Application.Find(Applications.Tfp)).ToJsonString()),
        TpegMlTests.Flow,
    ], recording => Assert.Empty(Faults(ToXml(recording).OutputBytes)));

    [CorpusFact]
    public void Validation_finds_a_fault() =>
        Assert.NotEmpty(Faults(Encoding.UTF8.GetBytes(ToXml(Encode(Manual)).Output.Replace("tec:lengthAffected", "tec:length"))));
}

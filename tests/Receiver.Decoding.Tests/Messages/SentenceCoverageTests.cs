using System.Text.Json.Nodes;
using Receiver.Core;
using Receiver.Core.Text;
using Receiver.Encoder;
using Receiver.IO.Files;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Messages.Tests;

/// <summary>
/// Every attribute in every layout must change the readable text when its value changes, unless it is listed here as one
/// that restricts nothing. So a new attribute fails until somebody gives it words or decides that it needs none.
/// </summary>
public class SentenceCoverageTests
{
    // Each is the end of a path of names, or a component or structure with all that is in it.
    private static readonly string[] Unspoken =
    [
        // Who or what else can tell more.
        "languageCode", "rfc3066LanguageCode", "parkingId", "parkingOperator", "logo", "contact", "web", "resource",
        "crossLinkage", "alertParameters", "detailedCause", "linkedCause.COID", "linkedCause.originatorSID", "extensions",

        // Background that narrows no statement.
        "category", "statistics", "freeFlowTravelTime", "fillStateRate", "associatedService", "toSite", "benefitInfo",
        "gateInfo.directionTo", "gateInfo.distanceTo",

        // Geometry, which a map shows. Of a place, the sentence has the ends, the names and the direction.
        "spatialOffset", "spatialResolution", "spatialResolutionVector", "spatialResolutionSection", "spatialResolutionPolygon",
        "polygonIndex", "restrictionLocation", "segmentLocation", "gateInfo.parkingLocation", "version", "specVersionID",
        "longitude", "latitude", "altitude", "altitudeMSL", "radius", "circleSector", "isFuzzyPoint", "isFuzzyLine",
        "isFuzzyArea", "nrColumns", "nrRows", "closedLinearLocationReference",
        "hierarchicalAreaFeatureName", "lineProperties", "lfrcnp", "dnp", "positiveOffset", "negativeOffset",
        "extendedCountryCode", "locationTableVersion", "preciseTMCInfo", "useInternalPrimaryLocation",
        "useInternalSecondaryLocation", "dirLocationDirection",
    ];

    public static TheoryData<int> ApplicationIds => [.. Application.All.Select(application => application.Id)];

    [Theory]
    [MemberData(nameof(ApplicationIds))]
    public void No_attribute_is_ignored(int applicationId)
    {
        string[] ignored = [.. Ignored(Application.Find(applicationId, inDocuments: true))];

        Assert.True(ignored.Length == 0, "No text depends on:\n" + string.Join('\n', ignored));
    }

    [Fact]
    public void Attribute_that_a_layout_gains_is_found()
    {
        Field advice = PkiLayouts.Message.Children.Single(child => child.Name == "advice");
        Field wider = advice with { Layout = new([.. advice.Layout.Attributes, Field.Selector, Field.UInt8("onlyForAxles")]) };

        Assert.Equal(
            ["advice.onlyForAxles"],
            Ignored(new Application(Applications.Pki, 1, 0, new Layout(wider), root => new ParkingSite(root))));
    }

    [Fact]
    public void Each_application_has_its_own_content_and_is_known_to_the_core()
    {
        Assert.Distinct(Application.All.Select(application => application.CreateContent(default).GetType()));
        Assert.All(Application.All, application =>
        {
            Assert.NotNull(application.Name);
            Assert.NotEqual(FrameVariant.Protected, Applications.Variant(application.Id));
        });
    }

    // An attribute may show only beside its siblings, only without them, or only for some of their values.
    private static IEnumerable<string> Ignored(Application application) =>
        from path in Paths(application.Message, [])
        let name = string.Join('.', path.Select(field => field.Name))
        where !Unspoken.Any(unspoken => $".{name}.".Contains($".{unspoken}."))
        where !Enumerable.Range(0, 4).Any(others =>
            Enumerable.Range(1, 3).Select(value => TextOf(application, path, value, others)).Distinct().Count() > 1)
        select name;

    private static IEnumerable<Field[]> Paths(Layout layout, Field[] above) =>
        layout.Attributes.Concat(layout.Children).Where(field => field.Kind != FieldKind.Selector)
            .SelectMany(field => field.Layout == null ? [[.. above, field]] : Paths(field.Layout, [.. above, field]));

    private static string TextOf(Application application, Field[] path, int value, int others)
    {
        JsonObject source = Members(application.Message, path, value, others);
        source["messageID"] = 1;
        byte[] bytes = new MessageEncoder(TextDecoder.Utf8).Encode(application, JsonFile.Parse(source.ToJsonString(), "source"));
        var carousel = new Carousel(0);
        carousel.Open(application, application.Id, 1, 1);
        new Cursor(bytes, 0, bytes.Length).Next(out Extent whole);
        Assert.True(MessageHeader.TryRead(application, bytes, whole, out MessageHeader header));
        var message = new Message();
        message.Open(carousel, bytes, header, TextDecoder.Utf8);
        MessageContent content = message.Decode();
        return string.Join('\n', Sentences.DetailsOf(content).Prepend(content.ToString()));
    }

    /// <summary>
    /// The path leads to the value. With no <paramref name="others"/>, only what is mandatory stands beside it.
    /// </summary>
    private static JsonObject Members(Layout layout, Field[] path, int value, int others)
    {
        var members = new JsonObject();
        foreach (Field field in layout.Attributes.Concat(layout.Children).Where(field => field.Kind != FieldKind.Selector))
        {
            bool isOnPath = path.Length > 0 && ReferenceEquals(path[0], field);
            bool isBeside = field.Kind is not (FieldKind.Child or FieldKind.Opaque)
                ? field.Mask == 0 || others > 0
                : field.FewestItems > 0;
            if (isOnPath || isBeside)
            {
                JsonNode node = field.Layout != null ? Members(field.Layout, isOnPath ? path[1..] : [], value, others)
                    : Value(field, isOnPath ? value : Math.Max(others, 1));
                members[field.Name] = field.IsList ? new JsonArray(node) : node;
            }
        }

        return members;
    }

    private static JsonNode Value(Field field, int value) => field.Kind switch
    {
        FieldKind.Flag => value % 2 == 1,
        FieldKind.Time => $"2026-03-0{value}T08:00:00Z",
        FieldKind.Year => 2025 + value,
        FieldKind.Version => $"1.{value}",
        FieldKind.Sid => $"0.0.{value}",
        FieldKind.Longitude or FieldKind.Latitude or FieldKind.LongitudeStep or FieldKind.LatitudeStep => value / 100.0,
        FieldKind.ShortString or FieldKind.LongString or FieldKind.Bytes => $"0{value}",
        FieldKind.UInt8 when field.Allowed == null => value * 40,
        _ => value,
    };
}

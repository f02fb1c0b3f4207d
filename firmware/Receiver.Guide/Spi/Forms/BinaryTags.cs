using System.Collections.Frozen;
using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.BinaryType;

namespace Receiver.Guide.Spi.Forms;

internal enum BinaryType
{
    Text,
    Number,
    Time,
    Seconds,
    Bearer,
    Ensemble,
    Genre,
    Choice,
}

/// <summary><paramref name="Words"/> are those of a choice, counted from 1.</summary>
internal sealed record BinaryField(XName Name, BinaryType Type, params string?[] Words);

/// <summary><paramref name="Fields"/> are the attributes, from tag 0x80 on.</summary>
internal sealed record BinaryElement(string Name, params BinaryField?[] Fields);

/// <summary>The tags of the binary encoding, TS 102 371.</summary>
internal static class BinaryTags
{
    private static readonly BinaryField Language = new(SpiSchema.Lang, Text);
    private static readonly BinaryField Version = new("version", Number);
    private static readonly BinaryField Mime = new("mimeValue", Text);
    private static readonly BinaryField[] Edition = [Version, new("creationTime", Time), new("originator", Text)];
    private static readonly BinaryField[] Crids = [new("id", Text), new("shortId", Number)];
    private static readonly BinaryField?[] BearerFields = [new("id", Bearer), null, new("id", Text)];
    private static readonly BinaryField?[] Programme =
        [.. Crids, Version, new("recommendation", Choice, "no", "yes"), new("broadcast", Choice, "on-air", "off-air"), null,
            Language];

    public static readonly FrozenDictionary<int, BinaryElement> Elements = new Dictionary<int, BinaryElement>
    {
        [0x02] = new("epg"),
        [0x03] = new("serviceInformation", [.. Edition, new("serviceProvider", Text)]),
        [0x10] = new("shortName", Language),
        [0x11] = new("mediumName", Language),
        [0x12] = new("longName", Language),
        [0x13] = new("mediaDescription"),
        [0x14] = new("genre", new("href", Genre), new("type", Choice, "main", "secondary", "other")),
        [0x16] = new("keywords", Language),
        [0x17] = new("memberOf", [.. Crids, new("index", Number)]),
        [0x18] = new("link", new("uri", Text), Mime, Language, new("description", Text), new("expiryTime", Time)),
        [0x19] = new("location"),
        [0x1A] = new("shortDescription", Language),
        [0x1B] = new("longDescription", Language),
        [0x1C] = new("programme", Programme),
        [0x20] = new("programmeGroups", Edition),
        [0x21] = new("schedule", Edition),
        [0x23] = new(
            "programmeGroup",
            [
                .. Crids, Version,
                new("type", Choice, null, "series", "show", "programConcept", "magazine", "programCompilation", "otherCollection",
                    "otherChoice", "topic"),
                new("numOfItems", Number),
            ]),
        [0x24] = new("scope", new("startTime", Time), new("stopTime", Time)),
        [0x25] = new("serviceScope", BearerFields),
        [0x26] = new("ensemble", new BinaryField("id", Ensemble)),
        [0x28] = new("service", Version),
        [0x29] = new("bearer", BearerFields),
        [0x2B] = new(
            "multimedia", Mime, Language, new("url", Text),
            new("type", Choice, null, "logo_unrestricted", null, "logo_colour_square", null, "logo_colour_rectangle"),
            new("width", Number), new("height", Number)),
        [0x2C] = new("time", Showing(Time)),
        [0x2D] = new("bearer", BearerFields),
        [0x2E] = new("programmeEvent", Programme),
        [0x2F] = new("relativeTime", Showing(Seconds)),
        [0x31] = new("radiodns", new("fqdn", Text), new("serviceIdentifier", Text)),
        [0x32] = new("geolocation", new(SpiSchema.Id, Text), new("ref", Text)),
        [0x33] = new("country"),
        [0x34] = new("point"),
        [0x35] = new("polygon"),
        [0x36] = new("onDemand"),
        [0x37] = new("presentationTime", new("start", Time), new("end", Time), new("duration", Seconds)),
        [0x38] = new("acquisitionTime", new("start", Time), new("end", Time)),
    }.ToFrozenDictionary();

    private static BinaryField[] Showing(BinaryType start) =>
        [new("time", start), new("duration", Seconds), new("actualTime", start), new("actualDuration", Seconds)];
}

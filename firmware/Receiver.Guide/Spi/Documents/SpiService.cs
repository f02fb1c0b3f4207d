using System.Xml.Linq;
using Receiver.Guide.Spi.Forms;
using Receiver.Guide.Spi.Ip;

namespace Receiver.Guide.Spi;

/// <summary>Clause 6.5.</summary>
public sealed class SpiService : SpiEntry
{
    internal SpiService(XElement element) : base(element) { }

    /// <summary>Goes up by one with each change; 1 if the document gives none.</summary>
    public int Version => Number("version") ?? 1;

    /// <summary>In the document's order. <see cref="BearerChoice"/> ranks them.</summary>
    public IReadOnlyList<SpiBearer> Bearers => field ??= SpiBearer.Of(Element);

    /// <summary>Where to ask for more without a broadcast bearer (6.6).</summary>
    public RadioDnsService? RadioDns => Children("radiodns")
        .Select(element => new RadioDnsService(element.Attribute("fqdn")!.Value, element.Attribute("serviceIdentifier")!.Value))
        .FirstOrDefault();

    /// <summary>The places that it is meant for, or is based in.</summary>
    public IReadOnlyList<SpiGeolocation> Geolocations => SpiGeolocation.Of(Element);

    /// <summary>The ids of the service groups that it is a member of.</summary>
    public IReadOnlyList<string> GroupIds => [.. Children("serviceGroupMember").Attributes("id").Select(id => id.Value)];
}

/// <summary>Clause 6.4.</summary>
public sealed class SpiProvider : SpiEntry
{
    internal SpiProvider(XElement element) : base(element) { }

    /// <summary>The places that it is meant for, or is based in.</summary>
    public IReadOnlyList<SpiGeolocation> Geolocations => SpiGeolocation.Of(Element);
}

/// <summary>Clause 6.9.</summary>
public sealed class SpiServiceGroup : SpiEntry
{
    internal SpiServiceGroup(XElement element) : base(element) { }

    /// <summary>What its members name it by.</summary>
    public string Id => Text("id")!;

    /// <summary>The places that it is meant for, or is based in.</summary>
    public IReadOnlyList<SpiGeolocation> Geolocations => SpiGeolocation.Of(Element);

    /// <summary>Of an ensemble in the 1.x form.</summary>
    public IReadOnlyList<int> FrequenciesKHz =>
        [.. (Text(SpiSchema.Frequencies) ?? "").Split(' ').Select(word => int.TryParse(word, out int kHz) ? kHz : 0)
            .Where(kHz => kHz > 0)];
}

/// <summary>A way to receive a service or a programme (5.11).</summary>
public sealed class SpiBearer : SpiElement
{
    internal SpiBearer(XElement element) : base(element) { }

    /// <summary>The broadcast parameters, or the address of the stream.</summary>
    public BearerUri Id => field ??= BearerUri.Parse(Text("id")!);

    /// <summary>The provider prefers the lowest. The binary form has none.</summary>
    public int? Cost => Number("cost");

    /// <summary>The MIME type of its content.</summary>
    public string? MimeValue => Text("mimeValue");

    /// <summary>Of the audio.</summary>
    public int? BitrateKbps => Number("bitrate");

    /// <summary>How far its audio is behind that of the other bearers.</summary>
    public int OffsetMs => Number("offset") ?? 0;

    /// <summary>Where a broadcast can be heard, or where a stream is allowed or barred.</summary>
    public IReadOnlyList<SpiGeolocation> Geolocations => SpiGeolocation.Of(Element);

    /// <summary>False for a broadcast bearer that came over IP and that DNS has not confirmed (10.2.1).</summary>
    public bool IsTrusted => Element.Ancestors().Last().Annotation<TrustedBearers>()?.Covers(Id) ?? true;

    internal static SpiBearer[] Of(XElement parent) =>
        [.. parent.Elements(SpiSchema.Namespace + "bearer").Select(e => new SpiBearer(e))];
}

/// <summary>A service's authoritative domain, and its identifier under that domain.</summary>
public sealed record RadioDnsService(string Fqdn, string ServiceIdentifier)
{
    internal BearerUri? Uri =>
        BearerUri.TryParse($"id:{Fqdn.TrimEnd('.').ToLowerInvariant()}/{ServiceIdentifier}", out BearerUri? uri) ? uri : null;
}

using System.Xml.Linq;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Which edition of the standard a document follows, told from its namespace.</summary>
/// <param name="Root">The namespace of the root element.</param>
/// <param name="IsStrict">Whether the order and the required parts of version 3 apply.</param>
/// <param name="IsLater">Whether it may hold what versions 3.4 and 3.5 add.</param>
internal sealed record Dialect(XNamespace Root, bool IsStrict, bool IsLater = false)
{
    private const string WorldDab = "http://www.worlddab.org/schemas/";

    public static Dialect Binary { get; } = new(XNamespace.None, IsStrict: false);

    public static Dialect Of(XElement root, WarningList warnings)
    {
        XNamespace space = root.Name.Namespace;
        if (IsLegacy(space) || space == WorldDab + "epg/31")
        {
            return new(space, IsStrict: false);
        }

        bool isLater = space.NamespaceName is WorldDab + "spi/34" or WorldDab + "spi";
        if (!isLater && space.NamespaceName is not (WorldDab + "spi/31" or WorldDab + "spi/32" or WorldDab + "spi/33"))
        {
            warnings.Add(root, $"\"{space}\" is not a known SPI namespace; read as version 3.3");
        }

        return new(space, IsStrict: true, isLater);
    }

    public bool Owns(XNamespace space) =>
        space == Root || space == XNamespace.None || space == SpiSchema.Namespace || IsLegacy(space);

    private static bool IsLegacy(XNamespace space) =>
        Starts(space, WorldDab + "epgS") || Starts(space, WorldDab + "epgDataTypes") || space == WorldDab + "epg"
        || Starts(space, "http://schemas.radiodns.org/epg/")
        || (Starts(space, "http://www.radioplayer.co.uk/schemas/") && space.NamespaceName.Contains("/epg"));

    private static bool Starts(XNamespace space, string prefix) =>
        space.NamespaceName.StartsWith(prefix, StringComparison.Ordinal);
}

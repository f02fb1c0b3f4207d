using Receiver.Guide;
using System.Globalization;
using Receiver.Guide.Spi;

namespace Receiver.Cli.GuideExport;

internal static class BearerWords
{
    /// <summary>As a listener would say it, such as "FM 91.3".</summary>
    public static string Of(BearerUri bearer) => (bearer.Scheme, bearer.Fields) switch
    {
        ("fm", [_, _, var tens]) when int.TryParse(tens, out int tensKHz) =>
            string.Create(CultureInfo.InvariantCulture, $"FM {tensKHz / 100.0:0.0#}"),
        ("hd", _) => "HD Radio",
        ("amss", _) => "AM",
        _ => bearer.IsBroadcast ? bearer.Scheme.ToUpperInvariant() : "Stream",
    };
}

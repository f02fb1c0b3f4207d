using System.Text.RegularExpressions;
using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Spi;

/// <summary>What the name of a file or of a MOT object tells of the service that its schedule is for.</summary>
internal static partial class ScheduleName
{
    /// <summary>The service in YYYYMMDD_service_PI.xml (9.2.3), which may be any word; null for another name.</summary>
    public static string? Label(string source) =>
        Labelled().Match(source) is { Success: true } name ? name.Groups[1].Value : null;

    public static BearerUri? Bearer(string source, uint ensemble)
    {
        // A carousel may describe other ensembles than its own, so the EId is left open.
        string id = Label(source) is string label ? label
            : Broadcast().Match(source) is { Success: true } name ? $"{ensemble >> 16:x2}.{name.Groups[1]}.{name.Groups[2]}"
            : ServerPath().Match(source.Replace('\\', '/')) is { Success: true, Groups: var path }
                ? $"{path[1]}:{(path[1].Value == "id" ? path[2].Value.ToLowerInvariant() : path[2].Value.Replace('/', '.'))}"
            : "";
        return BearerUri.TryParse(LegacyForm.BearerUriOf(id), out BearerUri? bearer) && SpiValues.IsUri($"{bearer}")
            ? bearer
            : null;
    }

    [GeneratedRegex(@"[0-9]{8}_([^/\\]{1,64})_PI(?:\.[^/\\]{0,32})?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Labelled();

    // The date, the SId and the SCIdS, as in w20260301dD301c0.EHB.
    [GeneratedRegex(@"w[0-9]{8}d((?:[0-9a-f]{4}){1,2})c([0-9a-f])(?:\.[^/\\]{0,32})?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Broadcast();

    // 10.3, which a copy of a server's folders keeps.
    [GeneratedRegex(
        @"(?:^|/)(dab|fm|drm|amss|hd|id)/((?:[A-Za-z0-9.-]{1,253}/){0,4}?[A-Za-z0-9]{1,16})/[0-9]{8}_PI\.[^/]{0,32}\z")]
    private static partial Regex ServerPath();
}

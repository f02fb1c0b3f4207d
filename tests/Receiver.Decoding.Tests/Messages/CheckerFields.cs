using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Receiver.Messages.Tests;

/// <summary>
/// Brings the checker's messages and ours to one form: every value in the order sent, under the checker's name for it.
/// </summary>
internal static class CheckerFields
{
    private static readonly Dictionary<string, string> Names = """
        messageID id; versionID version; messageExpiryTime expiry; messageGenerationTime generated; effectCode effect;
        startTime start; stopTime stop; lengthAffected length; averageSpeedAbsolute speed; mainCause cause;
        warningLevel warning; laneRestrictionType laneRestriction; numberOfLanes lanes; languageCode text; string text;
        adviceCode advice; subAdviceCode subAdvice; locationID location; countryCode country; locationTableNumber table;
        direction positive; bothDirections both; extendedCountryCode ecc; locationTableVersion tableVersion;
        hazardDistance1 hazard1; problemLength1 length1; specVersionID version; useInternalPrimaryLocation internalPrimary;
        isExitOrEntry exit; spatialResolution resolution; spatialResolutionSection resolution; spatialOffset offset; LOS los;
        averageSpeed speed; freeFlowTravelTime freeFlowTime; longitude lon; latitude lat
        """.Split(';', StringSplitOptions.TrimEntries).Select(pair => pair.Split(' ')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static List<string> OfChecker(JsonNode message)
    {
        List<string> fields = [];
        Dictionary<string, double> degrees = [];
        foreach ((string key, JsonNode value) in Leaves("", message).Where(leaf => leaf.Key != "component"))
        {
            string axis = key.TrimStart('d');
            if (axis is "lon" or "lat")
            {
                degrees[axis] = key == axis
                    ? ((int)value - (0.5 * Math.Sign((int)value))) * 360 / (1 << 24)
                    : degrees[axis] + ((int)value / 1e5);
            }

            fields.Add(axis is "lon" or "lat" ? $"{axis}={degrees[axis]:0.000000}" : $"{key}={value}");
        }

        return fields;
    }

    /// <summary>The checker leaves out flags that are false.</summary>
    public static List<string> OfOurs(JsonNode line, string[] ignored) =>
    [
        .. Leaves("", line).SkipWhile(leaf => leaf.Key != "messageID")
            .Where(leaf => leaf.Value.GetValueKind() != JsonValueKind.False && !ignored.Contains(leaf.Key))
            .Select(leaf => $"{Names.GetValueOrDefault(leaf.Key, leaf.Key)}={AsSent(leaf.Key, leaf.Value.ToString())}"),
    ];

    private static string AsSent(string key, string value) =>
        key.EndsWith("Time", StringComparison.Ordinal) && value.EndsWith('Z')
            ? $"{DateTimeOffset.Parse(value, CultureInfo.InvariantCulture).ToUnixTimeSeconds()}"
        : key is "version" or "specVersionID" ? $"{(16 * Version.Parse(value).Major) + Version.Parse(value).Minor}"
        : value;

    private static IEnumerable<(string Key, JsonNode Value)> Leaves(string key, JsonNode node) => node switch
    {
        JsonObject code when code["code"] != null => [(key, code["code"])],
        JsonObject members => members.SelectMany(member => Leaves(member.Key, member.Value)),
        JsonArray items => items.SelectMany(item => Leaves(key, item)),
        _ => [(key, node)],
    };
}

using System.Text.Json;
using Receiver.Core.Tuning;

namespace Receiver.Messages.Link;

/// <summary>Reads the fields of a board's line. An absent one is null, and one of the wrong type throws.</summary>
internal static class LineFields
{
    public static string? Text(this JsonElement line, string name) =>
        line.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;

    public static double? Number(this JsonElement line, string name) =>
        line.TryGetProperty(name, out JsonElement value) ? value.GetDouble() : null;

    public static bool Flag(this JsonElement line, string name) =>
        line.TryGetProperty(name, out JsonElement value) && value.GetBoolean();

    public static int? Sid(this JsonElement line, string name) =>
        ServiceId.TryParse(line.Text(name) ?? "", out int sid) ? sid : null;

    public static BoardInfo ToBoardInfo(this JsonElement hello) => new(
        hello.GetProperty("protocol").GetInt32(), hello.Text("version") ?? "", hello.Text("board") ?? "",
        hello.Flag("messageStore"), (int)(hello.Number("tuners") ?? 0), (int)(hello.Number("mostServices") ?? 1),
        [.. Enum.GetValues<Bearer>().Where(bearer => hello.Flag(bearer == Bearer.Url ? "internet" : BearerNames.Of(bearer)))]);

    public static ServiceStatus ToServiceStatus(this JsonElement line) => new()
    {
        State = line.Text("state") switch
        {
            "following" => ReceptionState.Following,
            "scanning" => ReceptionState.Scanning,
            "stopped" => ReceptionState.Stopped,
            _ => ReceptionState.Searching,
        },
        Sid = line.Sid("sid"),
        Name = line.Text("serviceName"),
        Bearer = Array.Find(Enum.GetValues<Bearer>(), bearer => BearerNames.Of(bearer) == line.Text("bearer")),
        FrequencyKHz = (int?)line.Number("frequencyKHz"),
        MarginDb = (int?)line.Number("marginDb"),
        Encrypted = line.Text("encrypted") switch
        {
            null => EncryptedShare.None,
            "part" => EncryptedShare.Part,
            _ => EncryptedShare.All,
        },
        WaitingFor = line.Text("waitingFor"),
    };

    /// <summary>The further services come from the <c>also</c> lines before it.</summary>
    public static BoardStatus ToBoardStatus(this JsonElement heartbeat, IEnumerable<ServiceStatus> further) => new(
        [heartbeat.ToServiceStatus(), .. further.Take((int)(heartbeat.Number("services") ?? 1) - 1)],
        heartbeat.Flag("scanning"),
        heartbeat.Number("dataAgeSeconds") is double age ? TimeSpan.FromSeconds(Math.Clamp(age, 0, int.MaxValue)) : null,
        heartbeat.TryGetProperty("time", out JsonElement time) ? time.GetDateTimeOffset() : null);
}

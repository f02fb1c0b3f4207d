using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core.Tuning;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Replays;

/// <summary>A station that a log's tuners heard, as a transmitter of a scenario.</summary>
internal sealed class TransmitterDraft(HeardStation station, int number, long endMs)
{
    private const int MostNamedHoles = 3;

    private string Name => $"Station {number}";

    private string Title =>
        $"{Name}, {BearerNames.Of(station.Bearer)}" + (station.Bearer == Bearer.Url ? "" : $" {station.FrequencyKHz} kHz");

    public JsonObject Write(string scenarioName, Action<string, byte[]> writeStream)
    {
        var json = new JsonObject { ["name"] = Name, ["bearer"] = BearerNames.Of(station.Bearer) };
        WriteIdentity(json);
        if (station.MainStream is HeardStream stream)
        {
            int kbps = station.Bearer == Bearer.Darc ? stream.Kbps(2, 8) : stream.Kbps(16, 384);
            string streamName = $"{scenarioName}-{number}.tpeg";
            writeStream(streamName, stream.Build(endMs, kbps));
            (json["stream"], json["kbps"]) = (streamName, kbps);
        }

        if (station.ListMs.Count > 0 && station.Bearer is Bearer.Dab or Bearer.HdFm or Bearer.HdAm)
        {
            json["listSeconds"] = Math.Min(60, Math.Round(station.ListMs.Average() / 1000, 1));
        }

        json["alternativesKHz"] = new JsonArray(
            [.. station.AlternativesKHz.Where(IsInBand).Select(frequencyKHz => (JsonNode)frequencyKHz)]);
        json["otherEnsembles"] = new JsonArray(
        [
            .. station.OtherEnsembles.Where(other => ScenarioReader.IsInBand(Bearer.Dab, other.FrequencyKHz))
                .Select(other => new JsonObject { ["eid"] = other.Eid, ["frequencyKHz"] = other.FrequencyKHz }),
        ]);
        json["margin"] = new JsonArray(
            [.. station.Signal.Curve(endMs).Select(point => new JsonArray(point.AtMs / 1000.0, Math.Min(point.Db, 200)))]);
        return json;
    }

    public IEnumerable<string> Unknowns()
    {
        (long FromMs, long ToMs)[] holes = [.. station.Signal.Known.Holes(endMs)];
        if (holes.Length > 0)
        {
            IEnumerable<string> longest = holes.OrderBy(hole => hole.FromMs - hole.ToMs).Take(MostNamedHoles).Order()
                .Select(hole => $"from {hole.FromMs / 1000.0:0} to {hole.ToMs / 1000.0:0} s");
            yield return $"{Title}: its signal is unknown for {holes.Sum(hole => hole.ToMs - hole.FromMs) / 1000.0:0} of "
                + $"{endMs / 1000.0:0} s, {(holes.Length > MostNamedHoles ? "longest " : "")}{string.Join(", ", longest)}.";
        }

        if (station.MainStream == null)
        {
            yield return $"{Title}: no whole TPEG frame was heard, so it sends none.";
        }
        else if (station.Streams.Values.Count(stream => stream.Bytes > 0) > 1)
        {
            yield return $"{Title}: it sends only the TPEG stream of which most was heard.";
        }
    }

    private bool IsInBand(int frequencyKHz) =>
        ScenarioReader.IsInBand(station.Bearer == Bearer.Dab ? Bearer.Dab : Bearer.Darc, frequencyKHz);

    private void WriteIdentity(JsonObject json)
    {
        if (station.Bearer == Bearer.Url)
        {
            json["url"] = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(station.Url));
            return;
        }

        json["frequencyKHz"] = station.FrequencyKHz;
        if (station.Bearer == Bearer.Dab)
        {
            (json["ecc"], json["eid"]) = ((station.Identity >> 16) & 0xFF, station.Identity & 0xFFFF);
        }
        else if (station.Bearer == Bearer.Darc)
        {
            (json["ecc"], json["serviceId"]) = ((station.Identity >> 16) & 0xFF, station.Identity & 0x3FFF);
        }
        else
        {
            json["stationId"] = station.Identity;
        }
    }
}

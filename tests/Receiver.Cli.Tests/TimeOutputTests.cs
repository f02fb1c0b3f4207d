using Receiver.Encoder.Streams;

namespace Receiver.Cli.Tests;

/// <summary>Zones (ISO/TS 21219-9 9.3) and operating states (Table 28).</summary>
public class TimeOutputTests
{
    private static readonly byte[] Roadworks = Sources.Encode("""
        { "sid": "0.200.1", "name": "GST1", "tableEntry": { "SCID": 1, "applicationID": "TEC" } }
        { "application": "TEC", "messageID": 1, "location": { "latitude": 52, "longitude": 13 },
          "trafficEvent": { "startTime": "2026-03-01T08:00:00Z", "stopTime": "2026-07-01T23:00:00Z" } }
        """);

    private static string Decode(byte[] stream, params string[] options) => Call.Tpeg(stream, ["decode", "-", .. options]).Output;

    [Theory]
    [InlineData("utc", "from 2026-03-01 08:00 UTC until 2026-07-01 23:00 UTC;")]
    [InlineData("+05:45", "from 2026-03-01 13:45 UTC+05:45 until 2026-07-02 04:45 UTC+05:45")]
    [InlineData("UTC-9", "from 2026-02-28 23:00 UTC-09:00")]
    [InlineData("+0100", "from 2026-03-01 09:00 UTC+01:00")]
    public void Sentences_are_in_the_chosen_zone_and_json_stays_in_utc(string zone, string phrase)
    {
        Assert.Contains(phrase, Decode(Roadworks, "--zone", zone));
        Assert.Contains(phrase, (string)System.Text.Json.Nodes.JsonNode.Parse(
            Decode(Roadworks, "--zone", zone, "--geojson"))["features"][0]["properties"]["title"]);
        Assert.Equal(Decode(Roadworks, "--json"), Decode(Roadworks, "--json", "--zone", zone));
    }

    [Fact]
    public void Named_zone_follows_summer_time_where_the_system_has_zone_data()
    {
        var call = Call.Tpeg(Roadworks, "decode", "-", "--zone", "Europe/Berlin");

        Assert.Contains(
            TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Berlin", out _)
                ? "from 2026-03-01 09:00 UTC+01:00 until 2026-07-02 01:00 UTC+02:00"
                : "--zone",
            call.Output + call.Error);
    }

    [Theory]
    [InlineData("Mars/Olympus")]
    [InlineData("+15")]
    [InlineData("")]
    [InlineData("Europe")]
    public void Unknown_zone_is_a_wrong_call(string zone)
    {
        var call = Call.Tpeg(Roadworks, "decode", "-", "--zone", zone);

        Assert.Equal((2, true), (call.ExitCode, call.Error.Contains("--zone")));
    }

    [Theory]
    [InlineData("000000170101 12", "+08:00", "*-*-* 06:00:00 UTC+08:00 on Tue Fri")]
    [InlineData("000000020101 01", "-03:30", "*-*-* 21:30:00 UTC-03:30 on Sat")]
    [InlineData("1B0C1F180101 00", "+02:00", "2027-01-01 01:00:00 UTC+02:00")]
    [InlineData("00000B180101 00", "+02:00", "*-*-12 01:00:00 UTC+02:00")]
    [InlineData("000000002E01 00", "+05:30", "*-*-* *:15:00 UTC+05:30")]
    [InlineData("000C00180101 00", "+02:00", "*-12-* 23:00:00 UTC for")]
    [InlineData("000001010101 00", "-02:00", "*-*-01 00:00:00 UTC for")]
    public void Schedule_is_shifted_with_its_days_or_else_stays_in_utc(string start, string zone, string phrase) =>
        Assert.Contains(
            phrase, Decode(FrameWriter.Service(1, SniWriter.Frame(Hex.Bytes($"02 000A 01 | 05 {start} 3C"))), "--zone", zone));

    [Theory]
    [InlineData(20, 30, "not yet started")]
    [InlineData(5, 30, "running")]
    [InlineData(2, 5, "over")]
    [InlineData(30, 20, "running, next start announced")]
    [InlineData(30, 5, "new in the future")]
    [InlineData(5, 2, "dropped")]
    public void Component_shows_its_operating_state_only_with_a_clock(int start, int stop, string state)
    {
        byte[] stream = FrameWriter.Service(
            1, SniWriter.Frame(Hex.Bytes($"01 000F 01 7D | 05 04 03 0005 {start:X8} {stop:X8}")),
            FrameWriter.Component(5, [0, 0]));

        string output = Decode(stream, "--zone", "+01:00", "--at", "1970-01-01T00:00:10Z");

        Assert.Contains($"stops 1970-01-01T01:00:{stop:00}+01:00, {state}\n", output);
        Assert.Contains($"0 messages, {state}\n", output);
        Assert.Contains($"\"word\":\"{state}\"", Decode(stream, "--json", "--at", "1970-01-01T00:00:10Z"));
        Assert.DoesNotContain(state, Decode(stream));
    }
}

using System.Text;
using Receiver.Encoder.Streams;

namespace Receiver.Cli.Tests;

public sealed class ToolTests : IDisposable
{
    private const string Scenario = """
        {
          "seconds": 6,
          "follow": { "sid": "0.0.1", "bearer": "dab", "frequencyKHz": 178352 },
          "transmitters": [
            { "name": "Nörd", "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 4284,
              "stream": "a.tpeg", "kbps": 16, "margin": [[0, 20]] }
          ]
        }
        """;

    private readonly TempFolder _folder = new();

    public ToolTests() =>
        _folder.Write("a.tpeg",
            FrameWriter.PadToSeconds(
                FrameWriter.Service(1, SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, 5)))), 16));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Demo_hands_over_and_every_line_has_the_time()
    {
        var call = Call.Tpeg("demo", "--json");

        Assert.Equal((0, 0), (call.ExitCode, (int)call.Summary["allocatedBytes"]));
        Assert.InRange((int)call.Summary["handovers"], 1, 9);
        Assert.All(call.Lines, line => Assert.NotNull(line["t"]));
        Assert.All(call.Events("component").Concat(call.Events("following")),
            line => Assert.True((int)line["frequencyKHz"] > 0 && line["bearer"] != null));
        Assert.Contains("following", Call.Tpeg("demo").Output);
    }

    [Theory]
    [InlineData("fly")]
    [InlineData("decode")]
    [InlineData("decode", "missing.tpeg")]
    [InlineData("decode", ".")]
    [InlineData("demo", "--jsno")]
    public void Wrong_call_exits_with_2_and_says_so_on_standard_error(params string[] arguments)
    {
        var call = Call.Tpeg(arguments);

        Assert.Equal((2, ""), (call.ExitCode, call.Output));
        Assert.Contains("--help", call.Error);
    }

    [Fact]
    public void Input_with_nothing_usable_exits_with_1_and_names_the_cause()
    {
        Assert.All([([], "empty"), (new byte[] { 0x81, 0x02, 0xC3 }, "no TPEG"),
            (FrameWriter.Service(1, 200, new byte[20]), "encrypted")], ((byte[] Input, string Cause) sample) =>
        {
            var call = Call.Tpeg(sample.Input, "decode", "-");

            Assert.Equal(1, call.ExitCode);
            Assert.Contains(sample.Cause, call.Error);
        });
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Scenario_as_people_save_it_gives_the_same_drive(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string edited = "// mine\r\n" + Scenario.Replace("frequencyKHz", "FrequencyKhz").Replace(
            "]] }", "]], },").Replace("\"dab\"", "\"DAB\"").Replace("4284", "\"0x10BC\"").Replace("\n", "\r\n");

        var call =
            Call.Tpeg("drive", "--json", _folder.Write("saved.json", [.. encoding.Preamble, .. encoding.GetBytes(edited)]));

        Assert.Equal(0, call.ExitCode);
        Assert.Equal(Call.Tpeg("drive", "--json", _folder.Write("clean.json", Scenario)).Output, call.Output);
    }

    [Theory]
    [InlineData("\"margin\"", "\"margn\"", "line 6: \"margn\" is not a known key (did you mean \"margin\"?)")]
    [InlineData(
        "178352, \"ecc\"", "178.352, \"ecc\"",
            "line 5: \"frequencyKHz\" is 178.352; expected a whole number from 168160 to 239200")]
    [InlineData("a.tpeg", "b.tpeg", "b.tpeg: no such file")]
    [InlineData("[[0, 20]]", "[[5, 20], [2, 0]]", "earlier than the one before")]
    [InlineData("\"seconds\": 6,", "", "lacks \"seconds\"")]
    [InlineData("\"seconds\": 6,", "\"seconds\": 6", "line 3: not valid JSON")]
    [InlineData("\"seconds\": 6,", "\"version\": 2, \"new\": 1,", "update the tool")]
    [InlineData("0.0.1", "0.0.256", "a service id such as")]
    public void Mistake_in_a_scenario_is_named(string right, string wrong, string message)
    {
        var call = Call.Tpeg("drive", _folder.Write("wrong.json", Scenario.Replace(right, wrong)));

        Assert.Equal(1, call.ExitCode);
        Assert.Contains(message, call.Error);
    }
}

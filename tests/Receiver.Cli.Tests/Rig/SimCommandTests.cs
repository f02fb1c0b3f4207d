using Receiver.Cli.Tests;
using System.Text;
using System.Text.Json.Nodes;
using Receiver.Guide.Tests.Spi;
using Receiver.Rig.Running;
using Receiver.Rig.Scripts;
using Receiver.Simulation.Broadcast;

namespace Receiver.Rig.Tests;

public class SimCommandTests
{
    private static readonly string City = Repository.PathOf("samples/rig/air/city.json");

    [Theory]
    [InlineData("version\nstatus\nbogus\n")]
    [InlineData("\uFEFFversion\r\nstatus\r\nbogus")]
    public void Every_line_is_answered_before_the_end_of_input_ends_the_run(string script)
    {
        Call call = Sim(script);

        Assert.Equal((0, ""), (call.ExitCode, call.Error));
        Assert.Equal(["OK", "OK", "ERROR unknown command; try help"], call.Output.Split("\r\n")
            .Where(line => line is "OK" or ['E', ..]));
    }

    [Fact]
    public void Demo_drive_goes_on_while_the_script_waits() =>
        Assert.Matches("\r\n! following .* reason=\"remembered(.*\n)*status t=\\d\\d+\\.\\d+ state=following",
            Sim("wait 10\nstatus\n").Output);

    [Fact]
    public void Lines_after_a_reboot_reach_the_restarted_board() =>
        Assert.Matches("! ready .* state=restored\r\n(.*\n)*config name=autostart value=off",
            Sim("config autostart off\nreboot\nconfig\n").Output);

    [Theory]
    [InlineData("off")]
    [InlineData("on")]
    public void Log_of_a_capture_is_read_by_decode(string json)
    {
        Call session = Sim($"json {json}\nhelp\ntrace frames\ncapture on\ntune 5c\nwait 8\nstatus\nwait 2\n", City);

        Call decoded = Call.Tpeg(session.OutputBytes, "decode", "--json", "-");

        Assert.Equal("no traffic flow", (string)Assert.Single(decoded.Events("message"))["trafficEvent"]["effectCode"]["word"]);
        Assert.InRange((int)decoded.Summary["frames"], 5, 30);
        Assert.Equal((0, 0), ((int)decoded.Summary["crcErrors"], (int)decoded.Summary["skippedBytes"]));
    }

    [Fact]
    public void Messages_in_json_mode_are_those_of_decode()
    {
        byte[] stream = Call.Tpeg("encode", Repository.PathOf("samples/rig/air/parking.jsonc")).OutputBytes;

        Call call = Sim($"inject {Convert.ToHexString(stream)}\njson on\nmessages tec\nmessages pki\n", City);

        string line = Assert.Single(call.Output.Split("\r\n"), line => line.StartsWith('{'));
        Assert.True(
            JsonNode.DeepEquals(Call.Tpeg(stream, "decode", "--json", "-").Events("message")[0], JsonNode.Parse(line)), line);
    }

    [Theory]
    [InlineData("si4689-i2c", "5c", "device=si468x.0 action=read")]
    [InlineData("si4684", "5c", "device=si468x.0 action=send")]
    [InlineData("darc-polled", "100.7", "device=lc72717.0 action=read")]
    [Trait("Speed", "Slow")]
    public void Each_kind_of_tuner_receives_and_is_traced(string tuner, string frequency, string traced)
    {
        using var folder = new TempFolder();
        JsonNode scenario = JsonNode.Parse(File.ReadAllText(City)
            .Replace("\"stream\": \"", $"\"stream\": \"{Repository.PathOf("samples/rig/air/").Replace('\\', '/')}")
                .Replace("-10", "10"));
        scenario["tuners"] = new JsonArray(tuner);

        Call call =
            Sim($"tune {frequency}\nwait 10\nstatus\ntrace bus\nwait 1\n", folder.Write("s.json", scenario.ToJsonString()));

        Assert.Equal(0, call.ExitCode);
        Assert.Contains("state=following", call.Output);
        Assert.Contains(traced, call.Output);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Guide_of_the_tuned_ensemble_is_shown()
    {
        byte[] si = Samples.BinarySi("Harbour", "00 D301");
        byte[][] groups =
            [.. Samples.Groups(6, 9, Samples.Directory(Samples.Entry(1, "SI", si.Length))), .. Samples.Groups(4, 1, si)];
        int at = 0;
        var carousel = new Feed(
            [.. groups.SelectMany(group => group)], 1)
        { Groups = [.. groups.Select(group => at..(at += group.Length))] };
        var ensemble = new Transmitter
        {
            Name = "North",
            Bearer = Core.Tuning.Bearer.Dab,
            FrequencyKHz = 178352,
            Margin = Curve.Level(20),
            Feed = new Feed(Call.Tpeg("encode", Repository.PathOf("samples/rig/air/north.jsonc")).OutputBytes, 2),
            OtherServices = [DabService.Data(0xE0D01004, 9, 60, "EPG", 7, carousel, Wrapping.Ready)],
        };
        RigTest test = RigFile.Parse("a.rig", "send tune 5c\nwait 15\nsend guide\nexpect Harbour")[0];
        using var target = new SimulatorTarget();

        TestResult result =
            new TestRunner(target).Run(test with { Air = () => Session.EmptyAir with { Transmitters = [ensemble] } });

        Assert.Equal((Outcome.Passed, ""), (result.Outcome, result.Reason));
    }

    private static Call Sim(string script, params string[] arguments) =>
        Call.Tpeg(Encoding.UTF8.GetBytes(script), ["sim", .. arguments]);
}

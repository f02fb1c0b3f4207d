using System.CommandLine;
using System.Text;
using System.Text.Json;
using Receiver.Cli.Output;
using Receiver.Core.Text;
using Receiver.Core.Tuning;

using Receiver.Rig.BringUp;

namespace Receiver.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = CommonOptions.InputFile("LOG", "A terminal's log of the console command selftest.");
        var json = new Option<bool>("--json") { Description = "Print one JSON object a line." };
        var stream =
            new Option<string>("--stream") { Description = "Write the TPEG bytes that the drivers gave.", HelpName = "FILE" }
                .Writes(ExitCode.WrongCall);
        var command = new Command("replay", "Run the drivers on the bus trace of a board's self-test.") { file, json, stream };
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            string? output = call.GetValue(stream);

            List<Replay> replays = [];
            foreach (RecordedChannel channel in SelfTestReport.Load(path))
            {
                replays.Add(Replay.Run(channel));
                Action<Stream, RecordedChannel, Replay> print = call.GetValue(json) ? PrintJson : PrintText;
                print(terminal.Output, channel, replays[^1]);
            }

            if (output != null)
            {
                OutputFile.Write(output, file => file.Write([.. replays.SelectMany(replay => replay.Stream)]));
            }

            return replays.All(replay => replay.Agrees) ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static void PrintText(Stream output, RecordedChannel channel, Replay replay)
    {
        static string Describe(Reception seen) => seen.Fault ?? $"identity {seen.Identity:X}, {seen.Components} components";
        string verdict = replay.Agrees ? "agrees " : "differs";
        string?[] lines =
        [
            $"{verdict}  {channel.Tuner} {BearerNames.Of(channel.Bearer)} {channel.FrequencyKHz} kHz",
            $"  on the board:  {Describe(channel.OnBoard)}",
            $"  in the replay: {Describe(replay.Result)}",
            channel.HasOmissions ? "  The trace leaves something out, so the components are not compared." : null,
            replay.Unrecorded.Length > 0 ? $"  Not in the trace: {string.Join(", ", replay.Unrecorded)}" : null,
        ];
        output.Write(
            Encoding.UTF8.GetBytes(string.Concat(lines.OfType<string>().Select(line => TextDecoder.Printable(line) + "\n"))));
    }

    private static void PrintJson(Stream output, RecordedChannel channel, Replay replay)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            json.WriteString("event", "replay");
            json.WriteString("tuner", channel.Tuner);
            json.WriteString("bearer", BearerNames.Of(channel.Bearer));
            json.WriteNumber("frequencyKHz", channel.FrequencyKHz);
            json.WriteBoolean("agrees", replay.Agrees);
            json.WriteBoolean("hasOmissions", channel.HasOmissions);
            Write(json, "onBoard", channel.OnBoard);
            Write(json, "inReplay", replay.Result);
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    private static void Write(Utf8JsonWriter json, string name, Reception seen)
    {
        json.WriteStartObject(name);
        if (seen.Fault != null)
        {
            json.WriteString("fault", seen.Fault);
        }

        json.WriteNumber("identity", seen.Identity);
        json.WriteNumber("components", seen.Components);
        json.WriteEndObject();
    }
}

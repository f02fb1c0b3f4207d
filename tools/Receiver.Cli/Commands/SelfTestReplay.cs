using System.Text;
using System.Text.Json;
using Receiver.Cli.Output;
using Receiver.Core.Text;
using Receiver.Core.Tuning;
using Receiver.Rig.BringUp;

namespace Receiver.Cli.Commands;

/// <summary>Runs the drivers on the bus trace of a board's self-test.</summary>
internal static class SelfTestReplay
{
    public static int Run(List<RecordedChannel> channels, bool isJson, string? streamPath, Terminal terminal)
    {
        Action<Stream, RecordedChannel, Replay> print = isJson ? PrintJson : PrintText;
        List<Replay> replays = [];
        foreach (RecordedChannel channel in channels)
        {
            replays.Add(Replay.Run(channel));
            print(terminal.Output, channel, replays[^1]);
        }

        if (streamPath != null)
        {
            OutputFile.Write(streamPath, file => file.Write([.. replays.SelectMany(replay => replay.Stream)]));
        }

        return replays.All(replay => replay.Agrees) ? ExitCode.Done : ExitCode.Failed;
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

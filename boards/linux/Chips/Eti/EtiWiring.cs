using System.Text.Json;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab.Tuning;
using Receiver.Hal.Linux.Processes;
using Receiver.IO.Files;

namespace Receiver.Boards.Linux.Chips.Eti;

/// <summary>A program that writes the ETI of one DAB block to its standard output. Null blocks stand for all.</summary>
internal sealed record EtiWiring(string[] Command, int TimeoutMs, int[]? Blocks) : TunerWiring
{
    private const int MostWords = 256;
    private const int LongestWord = 4096;

    public static EtiWiring Read(TunerEntry entry)
    {
        JsonField tuner = entry.Field.WithKeys("chip", "command", "blocks", "timeoutSeconds");
        JsonField command = tuner.Required("command");
        if (command.AsList().Count is 0 or > MostWords)
        {
            throw command.Error($"must list a program and its arguments, at most {MostWords} words");
        }

        string[] words = [BoardFileReader.PathIn(command.AsList()[0]), .. command.AsList().Skip(1).Select(ArgumentIn)];
        if (!words.Any(word => word.Contains(EtiProgram.BlockMark, StringComparison.Ordinal)))
        {
            throw command.Error($"lacks {EtiProgram.BlockMark}, which tells the program where to tune");
        }

        int timeoutMs = 1000 * tuner.Optional("timeoutSeconds")?.AsInt32(1, 3600) ?? EtiTuner.DefaultTimeoutMs;
        return new EtiWiring(words, timeoutMs, tuner.Optional("blocks") is JsonField blocks ? ReadBlocks(blocks) : null);
    }

    // A missing program does not stop the board: the tuner goes on trying, and other tuners work meanwhile.
    public override Tuner? Create(TunerParts parts)
    {
        if (!ChildProcess.Exists(Command[0]))
        {
            parts.Warn($"eti: there is no program \"{Command[0]}\". Install it, or give its full path in the board file.");
        }

        var survey = new BlockSurvey(Blocks ?? DabBlocks.All, parts.Warn);
        return new EtiTuner(parts.Open(() => new EtiProgram(Command))!, TimeoutMs, parts.Guide, survey);
    }

    private static int[] ReadBlocks(JsonField blocks) =>
        blocks.AsList().Count > 0 ? [.. blocks.AsList().Select(BlockIn)] : throw blocks.Error("must list at least one block");

    private static int BlockIn(JsonField field)
    {
        int block = field.Kind == JsonValueKind.String ? DabBlocks.Named(field.AsString().Trim()) : DabBlocks.None;
        return block != DabBlocks.None ? block : throw field.Expected("a block of Band III, such as \"11D\"");
    }

    private static string ArgumentIn(JsonField field) =>
        (field.Kind == JsonValueKind.Number ? field.Text : field.AsString()) is { Length: <= LongestWord } word
        && !word.Contains('\0')
            ? word
            : throw field.Expected($"an argument of at most {LongestWord} characters, none of them zero");
}

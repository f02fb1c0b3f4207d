using System.Globalization;
using System.Text.RegularExpressions;
using Receiver.Core.Tuning;
using Receiver.IO.Files;
using Receiver.Simulation.Devices;

namespace Receiver.Rig.BringUp;

/// <summary>What a tuner made of one channel.</summary>
internal sealed record Reception(string? Fault, uint Identity, int Components);

/// <summary>The self-test's listening to one channel: the bus from the reset on, and what the board made of it.</summary>
internal sealed record RecordedChannel(string Tuner, Bearer Bearer, int FrequencyKHz, long StartMs)
{
    public List<RecordedCommand> Spi { get; } = [];

    public List<RecordedCommand> I2c { get; } = [];

    public long EndMs { get; set; } = StartMs;

    public Reception OnBoard { get; set; } = new(null, 0, 0);

    /// <summary>Whether the board lacked the room for a long reply, dropped lines, or reached the trace's bound.</summary>
    public bool HasOmissions { get; set; }

    public bool HasReachedBound { get; set; }
}

/// <summary>Reads the output of <c>selftest</c> from a terminal's log, as text or JSON, among any other lines.</summary>
internal static partial class SelfTestReport
{
    // A board records no more lines than this in all.
    private const int MostReads = 2000;

    public static List<RecordedChannel> Load(Stream file, string name)
    {
        List<RecordedChannel> channels = Parse(TextFile.Decode(TextFile.ReadBytes(file, name), name), name);
        return channels.Count > 0
            ? channels
            : throw new InputException($"{name}: holds no bus trace of selftest, and no log of a receiver");
    }

    public static List<RecordedChannel> Parse(string text, string name)
    {
        List<RecordedChannel> channels = [];
        RecordedChannel? open = null;
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        for (int i = 0; i < lines.Length; i++)
        {
            if (Event().Match(lines[i]) is not { Success: true } match)
            {
                continue;
            }

            Dictionary<string, string> fields = [];
            foreach (Match field in Field().Matches(match.Groups[2].Value))
            {
                fields[field.Groups[1].Value] = field.Groups[2].Value.Trim('"');
            }

            try
            {
                open = Take(match.Groups[1].Value, fields, open, channels);
            }
            catch (Exception error) when (error is FormatException or OverflowException or KeyNotFoundException)
            {
                throw new InputException($"{name}, line {i + 1}: this line of the self-test is damaged or cut off");
            }
        }

        if (open != null)
        {
            open.OnBoard = open.OnBoard with { Fault = open.OnBoard.Fault ?? "the log ends before the result" };
        }

        return [.. channels.Where(channel => channel.Spi.Count + channel.I2c.Count > 0)];
    }

    [GeneratedRegex("""! (?:\{"event":")?(selftest|transfer|dropped)\b(.*)""")]
    private static partial Regex Event();

    [GeneratedRegex("""[ ,]"?(\w+)(?:=|":)("[^"]*"|[^\s,}]*)""")]
    private static partial Regex Field();

    /// <summary>Returns the channel that is being listened to after this line.</summary>
    private static RecordedChannel? Take(
        string kind, Dictionary<string, string> fields, RecordedChannel? open, List<RecordedChannel> channels)
    {
        string step = kind == "selftest" ? fields["step"] : kind;
        if (step == "listen")
        {
            Bearer bearer = Enum.GetValues<Bearer>().FirstOrDefault(bearer => BearerNames.Of(bearer) == fields["bearer"]);
            channels.Add(new RecordedChannel(fields["name"], bearer, Number(fields["frequencyKHz"]), TimeMs(fields)));
            return channels[^1];
        }

        switch (step)
        {
            case "transfer" when open != null:
                TakeTransfer(fields, open);
                break;
            case "dropped" when open != null:
                open.HasOmissions = true;
                break;
            case "fault" when open != null:
                open.OnBoard = open.OnBoard with { Fault = fields["reason"] };
                break;
            case "signal" when open != null:
                open.OnBoard = open.OnBoard with { Identity = uint.Parse(fields["identity"], CultureInfo.InvariantCulture) };
                break;
            case "frames" when open != null:
                open.OnBoard = open.OnBoard with { Components = Number(fields["components"]) };
                if (!open.HasReachedBound)
                {
                    open.EndMs = TimeMs(fields);
                }

                return null;
        }

        return open;
    }

    private static void TakeTransfer(Dictionary<string, string> fields, RecordedChannel channel)
    {
        long atMs = TimeMs(fields);
        List<RecordedCommand> commands = fields["bus"] == "spi" ? channel.Spi : channel.I2c;
        if (commands.Count > 0 && commands[^1].Reads.Count > MostReads)
        {
            throw new FormatException();
        }

        if (fields.TryGetValue("write", out string? written) || commands.Count == 0)
        {
            commands.Add(new RecordedCommand(atMs, Convert.FromHexString(written ?? "")));
        }

        if (fields.TryGetValue("read", out string? read) || fields.ContainsKey("failed"))
        {
            // A longer read fetches the rest of a reply that was ready at the read before.
            byte[]? bytes = read == null ? null : Convert.FromHexString(read);
            var (beforeMs, before) = commands[^1].Reads.LastOrDefault();
            commands[^1].Reads.Add((bytes?.Length > before?.Length ? beforeMs : atMs, bytes));
        }

        if (!channel.HasReachedBound)
        {
            channel.EndMs = Math.Max(channel.EndMs, atMs);
        }

        channel.HasReachedBound |= fields.ContainsKey("last");
        channel.HasOmissions |= channel.HasReachedBound || fields.ContainsKey("length");
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static long TimeMs(Dictionary<string, string> fields) =>
        (long)(1000 * decimal.Parse(fields["t"], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture));
}

using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab.Tuning;
using Receiver.IO;
using Receiver.Simulation.Signals;

namespace Receiver.Cli.Commands;

/// <summary>The options with which <c>encode</c> makes a whole DAB ensemble.</summary>
internal sealed class SignalOptions
{
    public const int UsualEcc = 0xE0;
    public const int UsualEid = 0xD001;
    public const int UsualKbps = 16;
    public const int UsualSeconds = 60;
    public const string UsualLabel = "TPEG Test";

    private const double LongestSeconds = 7 * 86400;
    private const string Block = "a block such as 11D, or its frequency in kHz";

    public Option<bool> Eti { get; } = new("--eti") { Description = "Write a whole DAB ensemble, as raw ETI." };

    public Option<bool> Edi { get; } = new("--edi") { Description = "Write a whole DAB ensemble, as EDI's AF packets." };

    public Option<double?> Seconds { get; } = Number(
        "--seconds", $"The signal's length. The default is {UsualSeconds} for a file, and no end for a pipe.",
        0.001, LongestSeconds);

    public Option<double?> Kbps { get; } = Number(
        "--kbps", $"The carousel's rate, packets and FEC included. The default is {UsualKbps}.", 0.1, Multiplexer.MostKbps);

    public Option<double?> SniPeriod { get; } =
        Number("--sni-period", "The seconds from one SNI to the next. The default is 1.", 0.1, 3600);

    public Option<bool> Fec { get; } = new("--fec") { Description = "Protect the packets with Reed-Solomon FEC." };

    public Option<bool> Separate { get; } =
        new("--separate") { Description = "Give each TPEG service a DAB service and a sub-channel of its own." };

    public Option<int?> Eid { get; } = One(
        "--eid", "N", $"The ensemble's id. The default is 0x{UsualEid:X}.", "an id such as 4284 or 0x10BC",
        text => Id(text, 0xFFFF));

    public Option<int?> Ecc { get; } = One(
        "--ecc", "N", $"Its extended country code. The default is 0x{UsualEcc:X}.", "a code such as 224 or 0xE0",
        text => Id(text, 0xFF));

    public Option<string> Label { get; } = new("--label")
    {
        Description = $"Its name. The default is \"{UsualLabel}\".",
        HelpName = "TEXT",
    };

    public Option<int[]> Alternatives { get; } =
        Several("--alternative", "BLOCK", "Another frequency of this ensemble (FIG 0/21).", Block, FrequencyOf);

    public Option<(int Eid, int FrequencyKHz)[]> OtherEnsembles { get; } = Several<(int, int)>(
        "--other-ensemble", "EID:BLOCK", "Another ensemble with the same services (FIG 0/24 and 0/21).",
        "an ensemble's id and its block, such as 0x10BE:11D",
        text => text.Split(':') is [string id, string block] && Id(id, 0xFFFF) is int eid && FrequencyOf(block) is int kHz
            ? (eid, kHz)
            : null);

    public Option<DateTimeOffset?> Start { get; } = One<DateTimeOffset>(
        "--start", "TIME", "Set the ensemble's clock. The default is now, or the scenario's start.",
        "a time such as 2026-03-01T08:00:00Z", text => IsoTime.TryParse(text, out DateTimeOffset time) ? time : null);

    public Option<bool> Fast { get; } =
        new("--fast") { Description = "Fill a pipe as fast as it is read, and not in real time." };

    public Option<string> Transmitter { get; } = new("--transmitter")
    {
        Description = "FILE is a scenario; send its DAB transmitter of this name, or on this block.",
        HelpName = "NAME",
    };

    public Option<string> Stream { get; } = new("--stream")
    {
        Description = "Let that transmitter send this stream, recording or source in place of its own.",
        HelpName = "FILE",
    };

    public IEnumerable<Option> All => [Eti, Edi, Seconds, .. OfCarousel, Fec, Start, Fast, Transmitter, Stream];

    // A scenario says these itself.
    private Option[] OfCarousel => [Kbps, SniPeriod, Separate, Eid, Ecc, Label, Alternatives, OtherEnsembles];

    public static bool IsGiven(CommandResult call, Option option) => call.GetResult(option) is { Implicit: false };

    public bool AsksForSignal(CommandResult call) => IsGiven(call, Eti) || IsGiven(call, Edi);

    /// <param name="call">The call of the command.</param>
    /// <param name="ofSource">The command's other options that a scenario has no use for.</param>
    public string? ComplaintAbout(CommandResult call, params Option[] ofSource)
    {
        Option? FirstGiven(IEnumerable<Option> options) => options.FirstOrDefault(option => IsGiven(call, option));
        string? TextOf(Option option) => call.GetResult(option)?.Tokens is [Token token] ? token.Value : null;

        if (!AsksForSignal(call))
        {
            return FirstGiven(All) is Option loose ? $"{loose.Name} needs --eti or --edi" : null;
        }

        if (IsGiven(call, Eti) && IsGiven(call, Edi))
        {
            return "give only one of --eti and --edi";
        }

        if (IsGiven(call, Transmitter))
        {
            return FirstGiven([.. OfCarousel, .. ofSource]) is Option idle
                ? $"{idle.Name} cannot go with --transmitter, since the scenario says what is sent"
                : TextOf(Stream) is string stream ? CommonOptions.ComplaintAbout(stream) : null;
        }

        return IsGiven(call, Stream) ? "--stream needs --transmitter"
            : TextOf(Label) is string label && (string.IsNullOrWhiteSpace(label) || !Figs.FitsLabel(label))
                ? $"--label is \"{label}\"; expected 1 to {Figs.LabelLength} characters of DAB's Latin character set"
            : null;
    }

    private static Option<T?> One<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result => parse(result.Tokens[0].Value) ?? FilterOptions.Refuse<T>(result, expected),
        };

    private static Option<T[]> Several<T>(
        string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = $"{description} May be repeated.",
            HelpName = helpName,
            CustomParser = result => FilterOptions.Each(result, parse, expected),
        };

    private static Option<double?> Number(string name, string description, double least, double most) => One<double>(
        name, "N", description, FormattableString.Invariant($"a number from {least} to {most}"),
        text => FilterOptions.Number(text) is double value && value >= least && value <= most ? value : null);

    private static int? Id(string text, int most)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return uint.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out uint id) && id <= most
            ? (int)id
            : null;
    }

    private static int? FrequencyOf(string text)
    {
        int block = Id(text, int.MaxValue) is int kHz ? DabBlocks.IndexOf(kHz) : DabBlocks.Named(text);
        return block == DabBlocks.None ? null : BandPlan.FrequencyKHz(Bearer.Dab, block);
    }
}

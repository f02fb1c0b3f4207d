using System.Net;
using Receiver.Boards.Linux.Chips;

namespace Receiver.Boards.Linux.BoardFiles;

/// <summary>How a board is wired. docs/linux-board.md describes the file.</summary>
internal sealed record BoardFile(string Name, IReadOnlyList<TunerWiring> Tuners)
{
    public const string DefaultPath = "/etc/tpeg-receiver/board.json";
    public const string DefaultImageFolder = "/lib/firmware/si468x";
    public const string DefaultStateFolder = "/var/lib/tpeg-receiver";

    /// <summary>The path or label of the GPIO chip that the pins belong to; null for that of a Raspberry Pi's header.</summary>
    public string? GpioChip { get; init; }

    /// <summary>
    /// If set, all buses and pins are those of an FT232H: the one with this serial number, or the first if it is empty.
    /// </summary>
    public string? Ft232h { get; init; }

    /// <summary>If set, all buses and pins are played by a rig on this port.</summary>
    public Port? Bridge { get; init; }

    public Port? Console { get; init; }

    public Port? HeadUnit { get; init; }

    public Port? Nmea { get; init; }

    public DnsEndPoint? Gpsd { get; init; }

    public string ImageFolder { get; init; } = DefaultImageFolder;

    public string StateFolder { get; init; } = DefaultStateFolder;

    public IReadOnlyList<ReadableApplication> Applications { get; init; } = ReadableApplication.OfStore;

    public bool Internet { get; init; }

    public GuideSettings? Guide { get; init; }

    public RecordSettings? Record { get; init; }
}

internal sealed record GuideSettings(string? Language, bool RadioDns);

/// <summary>Where the board keeps its logs, and how much of them. The usual size holds more than a day at 16 kbit/s.</summary>
internal sealed record RecordSettings(string Folder, long Bytes = 256_000_000);

internal sealed record Port(string Path, int Baud = Port.DefaultBaud)
{
    public const int DefaultBaud = 115200;
    public const int NmeaBaud = 9600;

    private const string SocketPrefix = "unix:";

    /// <summary>Standard input and output.</summary>
    public bool IsStandard => Path == "-";

    /// <summary>The file of the socket on which to listen, if the port is written as <c>unix:PATH</c>.</summary>
    public string? SocketPath => Path.StartsWith(SocketPrefix, StringComparison.Ordinal) ? Path[SocketPrefix.Length..] : null;
}

using Receiver.Encoder.Rules;

namespace Receiver.Cli.Checking;

/// <summary>What the user says of sources that do not say it themselves.</summary>
/// <param name="Kbps">The rate of each TPEG stream, which then gives its time.</param>
/// <param name="StartUtc">When each source starts.</param>
internal sealed record StatedTime(double? Kbps = null, DateTime? StartUtc = null);

/// <summary>One run of <c>tpeg check</c>: its sources, their services, and what was found.</summary>
internal sealed class Checker
{
    public const int MostServices = 256;

    private readonly List<SourceCheck> _sources = [];

    public Checker(StatedTime stated, int mostMessages = MessageHistory.UsualLimit)
    {
        Stated = stated;
        Tables = new TableRules(Found);
        History = new MessageHistory(Findings, mostMessages);
        Messages = new MessageCheck(Findings, Found, History);
    }

    public StatedTime Stated { get; }

    public Findings Findings { get; } = new();

    /// <summary>Where the rules put what the current message or table breaks.</summary>
    public Breaches Found { get; } = new();

    public TableRules Tables { get; }

    public MessageHistory History { get; }

    public MessageCheck Messages { get; }

    public List<ServiceCheck> Services { get; } = [];

    /// <summary>The listener for one source. <paramref name="isPolled"/>: its answers go on from each other.</summary>
    public SourceCheck Open(string name, bool isPolled = false)
    {
        _sources.Add(new SourceCheck(this, name, isPolled));
        return _sources[^1];
    }

    /// <summary>Judges what only the end can show, such as a table that never came.</summary>
    public void Finish()
    {
        _sources.ForEach(source => source.Finish());
        History.Finish();
    }
}

namespace Receiver.Cli.Sources;

/// <summary>An http or https address, which is fetched once or at intervals. After a failure the pauses grow.</summary>
/// <param name="url">The address.</param>
/// <param name="headers">What is sent to its host, and to no other.</param>
/// <param name="terminal">Is told of failures that the source outlasts.</param>
internal sealed class FeedSource(Uri url, FeedHeaders headers, Terminal terminal) : Source(NameOf(url))
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromDays(1);

    /// <summary>The pause between two requests; null to fetch the address once.</summary>
    public TimeSpan? Interval { get; init; }

    /// <summary>How long to go on trying. Without it, a single fetch is not repeated and polling never gives up.</summary>
    public TimeSpan? RetryTime { get; init; }

    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(30);

    public Action<TimeSpan, CancellationToken> Pause { get; init; } = (time, ending) => ending.WaitHandle.WaitOne(time);

    public override bool IsPolled => Interval != null;

    /// <summary>A query often holds a key, so it is not shown.</summary>
    public static string NameOf(Uri url) =>
        url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        using var client = new FeedClient(url, headers, LongestSilence);
        FetchPatiently(client, sink, hasWorked: false, ending);
        while (Interval is TimeSpan interval)
        {
            Pause(interval, ending);
            FetchPatiently(client, sink, hasWorked: true, ending);
        }
    }

    // The connection is open only while it is read.
    public override void Dispose()
    {
    }

    private void FetchPatiently(FeedClient client, ISourceSink sink, bool hasWorked, CancellationToken ending)
    {
        TimeSpan timeLeft = RetryTime ?? (IsPolled ? TimeSpan.MaxValue : TimeSpan.Zero);
        TimeSpan backOff = Interval ?? ShortestPause;
        ending.ThrowIfCancellationRequested();
        while (client.Fetch(sink, ending) is FeedFault fault)
        {
            TimeSpan asked = Shorter(fault.RetryAfter ?? TimeSpan.Zero, LongestRetryAfter);
            TimeSpan pause = asked > backOff ? asked : backOff;

            // What is refused from the start is probably mistyped. What has worked may do so again.
            if ((fault.IsLasting && !hasWorked) || pause > timeLeft)
            {
                throw new IOException($"{Name}: {fault.Cause}");
            }

            Trouble = fault.Cause;
            terminal.Warn($"{Name}: {fault.Cause}; trying again in {Math.Ceiling(pause.TotalSeconds)} s");
            Pause(pause, ending);
            ending.ThrowIfCancellationRequested();
            timeLeft -= pause;
            backOff = backOff < LongestBackOff ? Shorter(2 * backOff, LongestBackOff) : backOff;
        }

        if (Trouble != null)
        {
            Trouble = null;
            terminal.Warn($"{Name}: receiving again");
        }
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}

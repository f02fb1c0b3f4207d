using System.Net;
using System.Text;
using Receiver.Core.Tuning;
using Receiver.IO.Net;

namespace Receiver.Hal.Linux.Internet;

/// <summary>
/// Follows URL links by plain HTTP GET. A receiver uses the internet only if it is given one of these, and then only
/// while no broadcast carries the service. The network is handled on other threads, so the receiver's loop never waits
/// or allocates.
/// </summary>
public sealed class InternetTuner : Tuner, IDisposable
{
    private const int LongestUrlBytes = 2048;
    private const int PollEveryMs = 100;

    // The follower ranks by cost and judges by margin; a connection that works has no errors.
    private const int CostMs = 1000;
    private const int WorkingMarginDb = 20;

    private readonly Mailbox _mailbox = new();
    private readonly Channel _channel = new(LongestUrlBytes);
    private readonly PreallocatedLock _channelLock = new();
    private readonly AutoResetEvent _changed = new(false);
    private readonly Thread _thread;
    private volatile bool _disposed;
    private int _tune;
    private string? _reported;

    /// <param name="options">The limits.</param>
    /// <param name="wake">Wakes the board's loop when bytes have arrived. It runs on another thread.</param>
    public InternetTuner(InternetOptions options, Action wake)
        : this(options, GuardedHttp.Rule(options.AllowLocalAddresses), wake)
    {
    }

    internal InternetTuner(InternetOptions options, Func<IPEndPoint, bool> mayConnect, Action wake)
    {
        // A thread's first wait may allocate, which would otherwise be in the loop.
        _channelLock.Enter().Dispose();
        _thread = new Thread(() => Serve(() => new Downloader(options, mayConnect, _mailbox, wake)))
        {
            IsBackground = true,
            Name = "internet",
        };
        _thread.Start();
    }

    /// <inheritdoc/>
    public override string Name => "internet";

    /// <inheritdoc/>
    public override bool Supports(Bearer bearer) => bearer == Bearer.Url;

    /// <inheritdoc/>
    public override int TuneCostMs(Bearer bearer) => CostMs;

    /// <inheritdoc/>
    public override void Tune(Channel channel)
    {
        Change(channel);
        Enter(_channel.Bearer == Bearer.Url ? TunerState.Tuning : TunerState.NoSignal);
    }

    /// <inheritdoc/>
    public override void Stop()
    {
        Change(null);
        Enter(TunerState.Idle);
    }

    /// <inheritdoc/>
    public override long Poll(long nowMs)
    {
        if (_mailbox.IsFull)
        {
            if (_mailbox.Tune == _tune)
            {
                Take();
            }

            _mailbox.IsFull = false;
        }

        return State == TunerState.Idle ? Never : nowMs + PollEveryMs;
    }

    /// <summary>Ends the download and waits for its thread.</summary>
    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            _changed.Set();
            _thread.Join();
            _changed.Dispose();
        }
    }

    private void Take()
    {
        if (_mailbox.ExceededLimit is string limit)
        {
            ReportOverLimit(limit);
            return;
        }

        if (_mailbox.Failure is string cause)
        {
            if (cause != _reported)
            {
                ReportFault(cause);
            }

            _reported = cause;
            Enter(TunerState.NoSignal);
            return;
        }

        _reported = null;
        Enter(TunerState.Receiving);
        MarginDb = WorkingMarginDb;
        Deliver(_mailbox.Data, 0, _mailbox.Count, _mailbox.FollowsBreak);
    }

    private void Change(Channel? channel)
    {
        using (_channelLock.Enter())
        {
            _tune++;
            _channel.Set(Bearer.None, 0, 0);
            if (channel != null)
            {
                _channel.CopyFrom(channel);
            }
        }

        _changed.Set();
    }

    // The HTTP stack is set up only when it is first needed, which in most drives is never.
    private void Serve(Func<Downloader> createDownloader)
    {
        Downloader? downloader = null;
        _changed.WaitOne();
        while (!_disposed)
        {
            string link;
            int tune;
            using (_channelLock.Enter())
            {
                (link, tune) = (Encoding.UTF8.GetString(_channel.Url, 0, _channel.UrlLength), _tune);
            }

            using var cancel = new CancellationTokenSource();
            Task running = link == "" ? Task.CompletedTask : (downloader ??= createDownloader()).RunAsync(link, tune, cancel.Token);
            _changed.WaitOne();
            cancel.Cancel();
            running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        downloader?.Dispose();
    }
}

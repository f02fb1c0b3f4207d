using System.Diagnostics;
using System.Net;
using Receiver.IO.Net;

namespace Receiver.Hal.Linux.Internet;

/// <summary>Fetches one URL again and again, off the receiver's thread, and posts the bytes to a mailbox.</summary>
internal sealed class Downloader(InternetOptions options, Func<IPEndPoint, bool> mayConnect, Mailbox mailbox, Action wake) : IDisposable
{
    public const string NotWebUrl = "internet: the link is not a plain http or https address";
    public const string LocalAddress = "internet: the link leads to a local or private address, which is not allowed";
    public const string Unreachable = "internet: the server cannot be reached";
    public const string ErrorStatus = "internet: the server answers with an error, or with too many redirects";
    public const string TooSlow = "internet: the server sent nothing in time";
    public const string CutAtSize = "internet: a response is longer than the limit, and is cut";
    public const string CutAtTime = "internet: a response takes longer than the limit, and is cut";

    private readonly HttpClient _client = new(GuardedHttp.CreateHandler(mayConnect)) { Timeout = Timeout.InfiniteTimeSpan };

    /// <summary>Ends only when it is cancelled.</summary>
    public async Task RunAsync(string link, int tune, CancellationToken cancel)
    {
        Uri? url = AddressRule.ParseWebUrl(link);
        while (true)
        {
            long started = Stopwatch.GetTimestamp();
            string? trouble = url == null ? NotWebUrl : await FetchAsync(url, tune, cancel).ConfigureAwait(false);
            if (trouble != null)
            {
                await AwaitRoomAsync(cancel).ConfigureAwait(false);
                Post(tune, 0, false, trouble);
            }

            TimeSpan rest = options.RequestInterval - Stopwatch.GetElapsedTime(started);
            await Task.Delay(rest > TimeSpan.Zero ? rest : TimeSpan.Zero, cancel).ConfigureAwait(false);
        }
    }

    public void Dispose() => _client.Dispose();

    private async Task<string?> FetchAsync(Uri url, int tune, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(options.LongestResponseTime);
        int total = 0;
        try
        {
            using HttpResponseMessage response = await _client.GetAsync(
                url, HttpCompletionOption.ResponseHeadersRead, limit.Token).ConfigureAwait(false);
            if (!response.IsSuccessStatusCode)
            {
                return ErrorStatus;
            }

            using Stream body = await response.Content.ReadAsStreamAsync(limit.Token).ConfigureAwait(false);
            for (int count = -1; count != 0 && total < options.LongestResponseBytes; total += count)
            {
                await AwaitRoomAsync(limit.Token).ConfigureAwait(false);
                int room = Math.Min(mailbox.Data.Length, options.LongestResponseBytes - total);
                count = await body.ReadAsync(mailbox.Data.AsMemory(0, room), limit.Token).ConfigureAwait(false);
                Post(tune, count, total == 0, null);
            }

            // Only one more byte tells a response that ends just at the limit from a longer one.
            bool isCut = total >= options.LongestResponseBytes
                && await body.ReadAsync(new byte[1], limit.Token).ConfigureAwait(false) > 0;
            return isCut ? CutAtSize : null;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            // Whatever a server or a redirect provokes is that link's failure, never the receiver's.
            return total > 0 ? (limit.IsCancellationRequested ? CutAtTime : null)
                : GuardedHttp.IsRefusal(error) ? LocalAddress
                : error is OperationCanceledException ? TooSlow
                : Unreachable;
        }
    }

    private async Task AwaitRoomAsync(CancellationToken cancel)
    {
        while (mailbox.IsFull)
        {
            await Task.Delay(2, cancel).ConfigureAwait(false);
        }
    }

    private void Post(int tune, int count, bool followsBreak, string? trouble)
    {
        (mailbox.Tune, mailbox.Count, mailbox.FollowsBreak) = (tune, count, followsBreak);
        (mailbox.ExceededLimit, mailbox.Failure) = trouble is CutAtSize or CutAtTime ? (trouble, null) : ((string?)null, trouble);
        mailbox.IsFull = true;
        wake();
    }
}

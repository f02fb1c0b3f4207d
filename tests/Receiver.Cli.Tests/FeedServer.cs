using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Receiver.Cli.Tests;

/// <summary>What a server does with one request. It closes the connection after the bytes, unless it then stalls.</summary>
internal sealed record Answer(byte[] Bytes, bool Stalls = false, int PauseMs = 0)
{
    public static Answer Of(int status, byte[] body, params string[] fields) => new(
    [
        .. Encoding.ASCII.GetBytes($"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Length}\r\n"),
        .. Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field + "\r\n")) + "\r\n"), .. body,
    ]);
}

/// <summary>A server on loopback that gives its answers in turn, and leaves the requests after the last without one.</summary>
internal sealed class FeedServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<string> _requests = [];

    public FeedServer(params Answer[] answers)
    {
        _listener.Start();
        _ = Task.Run(() => Serve(answers, _stop.Token));
    }

    public string Url => $"http://{_listener.LocalEndpoint}/feed";

    /// <summary>The headers of the requests so far.</summary>
    public string[] Requests => [.. _requests];

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task Serve(Answer[] answers, CancellationToken stop)
    {
        foreach (Answer answer in answers.Append(new Answer([], Stalls: true)))
        {
            _ = Give(answer, await _listener.AcceptSocketAsync(stop), stop);
        }
    }

    private async Task Give(Answer answer, Socket client, CancellationToken stop)
    {
        await using var stream = new NetworkStream(client, ownsSocket: true);
        using var reader = new StreamReader(stream);
        var request = new StringBuilder();
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } line)
        {
            request.Append(line).Append('\n');
        }

        _requests.Enqueue(request.ToString());
        foreach (byte[] piece in answer.Bytes.Chunk(1000))
        {
            await stream.WriteAsync(piece, stop);
            await Task.Delay(answer.PauseMs, stop);
        }

        await Task.Delay(answer.Stalls ? Timeout.Infinite : 0, stop);
    }
}

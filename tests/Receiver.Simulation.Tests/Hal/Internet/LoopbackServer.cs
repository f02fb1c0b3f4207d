using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Receiver.Hal.Tests.Internet;

/// <summary>Answers every request with the same bytes, and then closes the connection or keeps it open in silence.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private int _connections;

    public LoopbackServer(string head, byte[] body = null, bool staysOpen = false)
    {
        _listener.Start();
        byte[] response = head == null ? [] : [.. Encoding.ASCII.GetBytes($"HTTP/1.1 {head}\r\nConnection: close\r\n\r\n"), .. body ?? []];
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = AnswerAsync(await _listener.AcceptTcpClientAsync(_stop.Token), response, staysOpen);
            }
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public string Url => $"http://127.0.0.1:{Port}/tpeg";

    public int Connections => Volatile.Read(ref _connections);

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private async Task AnswerAsync(TcpClient client, byte[] response, bool staysOpen)
    {
        using (client)
        {
            Interlocked.Increment(ref _connections);
            using var request = new StreamReader(client.GetStream());
            while (!string.IsNullOrEmpty(await request.ReadLineAsync(_stop.Token)))
            {
            }

            await client.GetStream().WriteAsync(response, _stop.Token);
            await Task.Delay(staysOpen ? Timeout.Infinite : 0, _stop.Token);
        }
    }
}

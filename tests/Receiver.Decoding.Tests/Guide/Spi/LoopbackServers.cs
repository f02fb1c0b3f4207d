using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Receiver.Guide.Tests.Spi;

/// <summary>
/// A name server on loopback. Every host under .test is the loopback address, and no other name exists unless it is added.
/// </summary>
internal sealed class NameServer : IDisposable
{
    private const int Address = 1;
    private const int Cname = 5;
    private const int Srv = 33;

    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly ConcurrentQueue<(string Name, int Type, byte[] Data)> _records = [];

    public NameServer() => _ = Task.Run(ServeAsync);

    public IPEndPoint EndPoint => (IPEndPoint)_socket.Client.LocalEndPoint;

    public ConcurrentQueue<string> Questions { get; } = [];

    public void AddAlias(string name, string target) => _records.Enqueue((name, Cname, Labels(target)));

    public void AddServer(string name, int priority, int port, string target = "spi.test") =>
        _records.Enqueue((name, Srv, [0, (byte)priority, 0, 10, (byte)(port >> 8), (byte)port, .. Labels(target)]));

    public void Dispose() => _socket.Dispose();

    private static byte[] Labels(string name) =>
        [.. name.Split('.', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(label => Encoding.ASCII.GetBytes($"{(char)label.Length}{label}")), 0];

    private async Task ServeAsync()
    {
        while (true)
        {
            UdpReceiveResult query = await _socket.ReceiveAsync();
            byte[] bytes = query.Buffer;
            List<string> labels = [];
            int at = 12;
            for (; bytes[at] != 0; at += 1 + bytes[at])
            {
                labels.Add(Encoding.ASCII.GetString(bytes, at + 1, bytes[at]));
            }

            (string name, int type) = (string.Join('.', labels), bytes[at + 2]);
            Questions.Enqueue(name);
            byte[][] answers = type == Address && labels[^1] == "test"
                ? [IPAddress.Loopback.GetAddressBytes()]
                : [.. _records.Where(record => record.Name == name && record.Type == type).Select(record => record.Data)];
            byte[] reply =
            [
                .. bytes[..2], 0x81, (byte)(answers.Length == 0 ? 0x83 : 0x80), 0, 1, 0, (byte)answers.Length, 0, 0, 0, 0,
                    .. bytes[12..(at + 5)],
                .. answers.SelectMany(
                    data => (byte[])[0xC0, 12, 0, (byte)type, 0, 1, 0, 0, 0, 60, 0, (byte)data.Length, .. data]),
            ];
            await _socket.SendAsync(reply, query.RemoteEndPoint);
        }
    }
}

/// <summary>A web server on loopback that keeps the heads of its requests.</summary>
internal sealed class WebServer : IDisposable
{
    private static readonly Lazy<X509Certificate2> Issued = new(() =>
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 made = new CertificateRequest("CN=spi.test", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pfx), null);
    });

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, Func<string, byte[]>> _pages = [];

    public WebServer(bool tls = false)
    {
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = AnswerAsync(await _listener.AcceptTcpClientAsync(), tls);
            }
        });
    }

    public static X509Certificate2 Certificate => Issued.Value;

    public int Port { get; }

    public string Root => $"http://spi.test:{Port}";

    public ConcurrentQueue<string> Requests { get; } = [];

    public IEnumerable<string> Paths => Requests.Select(head => head.Split(' ')[1]);

    public static byte[] Response(int status, byte[] body, params string[] headers) =>
    [
        .. Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {status} X\r\nConnection: close\r\n{string.Concat(headers.Select(header => header + "\r\n"))}\r\n"),
                .. body,
    ];

    public void Serve(string path, string body, params string[] headers) =>
        Serve(path, _ => Response(200, Encoding.UTF8.GetBytes(body), headers));

    /// <summary><paramref name="respond"/> gets the head of the request; null leaves the client waiting.</summary>
    public void Serve(string path, Func<string, byte[]> respond) => _pages[path] = respond;

    public void Redirect(string path, string location) => Serve(path, _ => Response(302, [], $"Location: {location}"));

    public void Dispose() => _listener.Dispose();

    private async Task AnswerAsync(TcpClient client, bool tls)
    {
        using Stream stream = tls ? new SslStream(client.GetStream()) : client.GetStream();
        using TcpClient owned = client;
        if (stream is SslStream secure)
        {
            await secure.AuthenticateAsServerAsync(Certificate);
        }

        using var reader = new StreamReader(stream);
        string head = "";
        for (string line; !string.IsNullOrEmpty(line = await reader.ReadLineAsync());)
        {
            head += line + "\n";
        }

        Requests.Enqueue(head);
        byte[] response = _pages.TryGetValue(head.Split(' ')[1], out Func<string, byte[]> respond)
            ? respond(head)
            : Response(404, []);
        await (response == null ? reader.ReadToEndAsync() : stream.WriteAsync(response).AsTask());
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Receiver.Encoder;
using Receiver.Encoder.Streams;

namespace Receiver.Benchmarks.Maps;

/// <summary>
/// <c>tpeg serve</c> as a process, with a replay on its standard input in which every message keeps changing. It holds 100
/// clients on loopback: 80 open pages, 5 that never read, 10 TraFF subscribers and 5 that fetch the GeoJSON.
/// </summary>
internal sealed class ServeBenchmark : IDisposable
{
    private const int Messages = 1000;
    private const int Readers = 80;
    private const int Stalled = 5;
    private const int Subscribers = 10;
    private const int Fetchers = 5;
    private const double MostGrowth = 1.1;

    private readonly Process _server;
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _end = new();
    private readonly long[] _updates = new long[Readers];
    private long _polls;

    private ServeBenchmark()
    {
        _server = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "tpeg.dll"), "serve", "-", "--port", "0"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
        _client.BaseAddress = new Uri(_server.StandardOutput.ReadLine()!);
    }

    /// <summary>
    /// Fails if a client is dropped or left behind, or if the memory of the last third is a tenth above the second's.
    /// </summary>
    public static int Run(string[] arguments)
    {
        int? Argument(int index) => index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : null;
        using var benchmark = new ServeBenchmark();
        return benchmark.Measure(seconds: Argument(0) ?? 180, changesPerSecond: Argument(1) ?? 200) ? 0 : 1;
    }

    public void Dispose()
    {
        _end.Cancel();
        _end.Dispose();
        _client.Dispose();
        _server.Kill();
        _server.Dispose();
    }

    private static byte[] Updates(int first, int count) =>
        FrameWriter.Join(new StreamEncoder().Encode("replay", StreamEncoder.ReadLines(
        "replay", Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(first, count).Select(n => $$"""
            { "application": "TEC", "messageID": {{n % Messages}}, "versionID": {{n / Messages % 256}},
              "messageExpiryTime": "{{DateTime.UnixEpoch.AddYears(100).AddSeconds(n):s}}Z",
                "trafficEvent": { "effectCode": {{2 + (n % 7 % 6)}} },
              "location": [{ "latitude": 52.{{n % Messages:000}}, "longitude": 13.1 },
                { "latitude": 52.{{n % Messages:000}}, "longitude": 13.2 }] }
            """))))));

    private bool Measure(int seconds, int changesPerSecond)
    {
        Send(0, Messages);
        Task[] clients =
        [
            .. Enumerable.Range(0, Readers).Select(ReadEvents), .. Enumerable.Range(0, Stalled).Select(_ => Stall()),
            .. Enumerable.Range(0, Subscribers).Select(_ => Subscribe()), .. Enumerable.Range(0, Fetchers).Select(_ => Fetch()),
        ];
        double[] residentMiB = new double[seconds];
        long[] earlier = [];
        var watch = Stopwatch.StartNew();
        for (int second = 0; second < seconds; second++)
        {
            if (second == 2 * seconds / 3)
            {
                earlier = [.. _updates];
            }

            Send(Messages + (second * changesPerSecond), changesPerSecond);
            Thread.Sleep((int)Math.Max(0, (1000 * (second + 1)) - watch.ElapsedMilliseconds));
            _server.Refresh();
            residentMiB[second] = _server.WorkingSet64 / 1048576.0;
        }

        double[] thirds = [.. residentMiB.Chunk((seconds + 2) / 3).Select(third => third.Max())];
        int current = _updates.Zip(earlier).Count(pair => pair.First > pair.Second);
        int dropped = clients.Count(client => client.IsCompleted);
        Console.WriteLine($"{clients.Length} clients, {Messages} messages, "
            + $"{changesPerSecond} changes a second for {watch.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"{current} of {Readers} pages still get updates, at least {_updates.Min()} each; "
            + $"{_polls} polls; {dropped} clients failed");
        Console.WriteLine($"peak resident MiB in each third: {string.Join(", ", thirds.Select(peak => $"{peak:0}"))}; "
            + $"last over second: {thirds[2] / thirds[1]:0.00}");
        Console.WriteLine($"the server took {_server.TotalProcessorTime / watch.Elapsed:P0} of a core");
        return dropped == 0 && current == Readers && thirds[2] <= MostGrowth * thirds[1];
    }

    private void Send(int first, int count)
    {
        _server.StandardInput.BaseStream.Write(Updates(first, count));
        _server.StandardInput.BaseStream.Flush();
    }

    private async Task ReadEvents(int reader)
    {
        using Stream events = await _client.GetStreamAsync("/events", _end.Token);
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = await events.ReadAsync(buffer, _end.Token)) > 0;)
        {
            _updates[reader] += buffer.AsSpan(0, count).Count("data: "u8);
        }
    }

    // The server cuts it off in time, so it comes again.
    private Task Stall() => Repeat(async () =>
    {
        using Stream events = await _client.GetStreamAsync("/events", _end.Token);
        await Task.Delay(TimeSpan.FromMinutes(1), _end.Token);
    });

    private async Task Subscribe()
    {
        string id = (string)(await Post("<request operation=\"SUBSCRIBE\"/>")).Attribute("subscription_id")!;
        await Repeat(() => Post($"<request operation=\"POLL\" subscription_id=\"{id}\"/>"));
    }

    private Task Fetch() => Repeat(() => _client.GetByteArrayAsync("/messages.geojson", _end.Token));

    private async Task<XElement> Post(string request)
    {
        using HttpResponseMessage response = await _client.PostAsync("/traff", new StringContent(request), _end.Token);
        var answer = XElement.Load(await response.Content.ReadAsStreamAsync(_end.Token));
        return answer.Element("feed") != null ? answer : throw new InvalidDataException(answer.ToString());
    }

    private async Task Repeat(Func<Task> request)
    {
        while (true)
        {
            await request();
            Interlocked.Increment(ref _polls);
            await Task.Delay(TimeSpan.FromSeconds(2), _end.Token);
        }
    }
}

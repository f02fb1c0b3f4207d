using System.CommandLine;
using System.Net;
using System.Text;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Cli.Serving;

namespace Receiver.Cli.Commands;

/// <summary>The reference head unit. The source is decoded on a thread of its own, which no client can delay.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private const int DefaultPort = 8080;
    private const int MostRemarks = 10;
    private const uint RunningClock = 0;

    private readonly SourceOptions _source = new();
    private readonly LocationsOption _locations = new();
    private readonly FilterOptions _filters = new(storeGrows: true);
    private readonly ZoneOption _zone = new();
    private readonly HashSet<string> _remarks = [];

    private readonly Option<int?> _port = new("--port")
    {
        Description = $"The port; 0 takes a free one. The default is {DefaultPort}.",
        HelpName = "N",
        CustomParser = result => ushort.TryParse(result.Tokens[0].Value, out ushort port)
            ? port
            : FilterOptions.Refuse<int>(result, "a port from 0 to 65535"),
    };

    private readonly Option<IPAddress?> _listen = new("--listen")
    {
        Description = "Listen on this address, such as 0.0.0.0 for all networks. The default is this machine only.",
        HelpName = "ADDRESS",
        CustomParser = result =>
        {
            // TryParse alone would take a port number for an address.
            string text = result.Tokens[0].Value == "localhost" ? "127.0.0.1" : result.Tokens[0].Value;
            if (!IPAddress.TryParse(text, out IPAddress? address) || !text.AsSpan().ContainsAny('.', ':'))
            {
                FilterOptions.Refuse<int>(result, "an address such as 0.0.0.0");
            }

            return address;
        },
    };

    private readonly Option<string[]> _hosts = new("--host")
    {
        Description = "Also answer requests for this host name. May be repeated.",
        HelpName = "NAME",
    };

    private readonly Option<uint?> _at = new("--at")
    {
        Description =
            "Set the clock, or run it with 'now'. Without it, messages that have already expired when they come are kept.",
        HelpName = "TIME",
        CustomParser = result => result.Tokens[0].Value == "now" ? RunningClock
            : IsoTime.TryParse(result.Tokens[0].Value, out DateTimeOffset time) ? (uint)Math.Max(1, time.ToUnixTimeSeconds())
            : FilterOptions.Refuse<uint>(result, "'now', or a time such as 2026-03-01T08:00:00Z"),
    };

    public Command Create()
    {
        var command = new Command("serve", "Serve a live map, GeoJSON and TraFF from a recording or a board.")
        {
            _port, _listen, _hosts, _at, _zone,
        };
        _source.AddTo(command);
        _locations.AddTo(command);
        _filters.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult call)
    {
        PrintOptions options = _filters.Read(call);
        uint? at = call.GetValue(_at);
        using var map = new TrafficMap(FixedClock.At(at ?? RunningClock), _locations.Load(call, terminal))
        {
            Filter = (message, content) => LocationsOption.Passes(options, message, content),
            OnRemark = WarnOnce,
            Zone = call.GetValue(_zone) ?? options.Zone,
        };
        var feed = new MapFeed(map, options.Limits, at == null ? null : () => map.Now);
        using var server = new TrafficServer(map, new ServerOptions
        {
            Address = call.GetValue(_listen) ?? IPAddress.Loopback,
            Port = call.GetValue(_port) ?? DefaultPort,
            HostNames = call.GetValue(_hosts) ?? [],
        });
        terminal.Output.Write(Encoding.UTF8.GetBytes($"{server.Url}\n"));
        terminal.Output.Flush();

        // Opening a named pipe waits for its writer.
        Task<RecordingSource> opening = Task.Run(() => _source.Open(call, terminal));
        Task.WaitAny(opening, Task.Delay(Timeout.Infinite, server.Stopping));
        if (opening.IsCompleted)
        {
            using RecordingSource source = opening.GetAwaiter().GetResult();
            CancellationToken stopping = server.Stopping;
            new Thread(() => Decode(source, feed, map, options, stopping)) { IsBackground = true, Name = "source" }.Start();
            stopping.WaitHandle.WaitOne();
        }

        return ExitCode.Done;
    }

    // Whatever becomes of the source, what it gave is still served.
    private void Decode(RecordingSource source, MapFeed feed, TrafficMap map, PrintOptions options, CancellationToken stopping)
    {
        string? complaint;
        try
        {
            complaint = Read(source, feed, map, options);
        }
        catch (Exception error)
            when (error is InputException or IOException or UnauthorizedAccessException || stopping.IsCancellationRequested)
        {
            complaint = $"{source.Name}: {error.Message}";
        }

        if (!stopping.IsCancellationRequested)
        {
            map.SetStatus(complaint == null ? "the source has ended" : $"the source has failed: {complaint}");
            LocationsOption.Report(map.Snapshot.Entries.Values.Select(entry => entry.Remark), map.Atlas, terminal);
            DecodeCommand.WarnIfFull(feed.Store, terminal);
            terminal.Warn($"{complaint ?? $"{source.Name} has ended"}; still serving, until Ctrl-C");
        }
    }

    /// <summary>Gives the reason if the source holds nothing usable.</summary>
    private string? Read(RecordingSource source, MapFeed feed, TrafficMap map, PrintOptions options)
    {
        Stream input = source.Stream;
        if (source.IsSerialPort)
        {
            input.Write(BoardLines.Resend);
        }

        bool isJson = BoardLines.Detect(input, out byte[] head);
        if (input.CanSeek)
        {
            input.Position -= head.Length;
        }
        else
        {
            input = new RejoinedStream(head, input);
        }

        if (!isJson)
        {
            Terminal withoutProgress = terminal with { ErrorIsScreen = false };
            return RecordingInput.Read(input, source.Name, feed, () => { }, withoutProgress, source.Saving).Complaint;
        }

        if (source.Saving != null)
        {
            terminal.Warn($"{source.Name} gives JSON lines, so --save has no TPEG bytes to write");
        }

        new BoardLines(map, options.Limits.Messages, terminal.Warn).Read(input);
        return null;
    }

    private void WarnOnce(string remark)
    {
        if (_remarks.Count < MostRemarks && _remarks.Add(remark))
        {
            terminal.Warn($"a message is {remark}");
        }
    }
}

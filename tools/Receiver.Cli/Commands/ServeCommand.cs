using System.CommandLine;
using System.Net;
using System.Text;
using Receiver.Cli.Output;
using Receiver.Cli.Serving;
using Receiver.Cli.Sources;
using Receiver.IO;

using Receiver.Maps;
using Receiver.Messages;

namespace Receiver.Cli.Commands;

/// <summary>The reference head unit. Its sources are decoded on other threads, which no client can delay.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private const int DefaultPort = 8080;
    private const int MostRemarks = 10;
    private const int StatusPeriodMs = 250;
    private const uint RunningClock = 0;

    private readonly SourceOptions _source = new(usualIntervalSeconds: 60);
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

    private bool _wasFull;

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
        using SourceSet sources = _source.Open(call, terminal);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(server.Stopping, terminal.Interrupt);
        Decode(sources, feed, map, options, stopping.Token);
        stopping.Token.WaitHandle.WaitOne();
        return sources.Saving is { HasFailed: true } ? ExitCode.Failed : ExitCode.Done;
    }

    // Whatever becomes of a source, what it gave is still served.
    private void Decode(SourceSet sources, MapFeed feed, TrafficMap map, PrintOptions options, CancellationToken stopping)
    {
        var status = new ReceptionStatus(map, feed, () => Environment.TickCount64);
        using var refreshing = new Timer(_ => status.Refresh(), null, StatusPeriodMs, StatusPeriodMs);
        var input = new RecordingInput(status, terminal with { ErrorIsScreen = false })
        {
            Store = feed.Store,
            Saving = sources.Saving,
            Flush = () => WarnOnceIfFull(feed.Store),
        };
        sources.Read(source => status.Watch(source, report => Open(source, report)), Complain, stopping);
        if (!stopping.IsCancellationRequested)
        {
            status.End();
            LocationsOption.Report(map.Snapshot.Entries.Values.Select(entry => entry.Remark), map.Atlas, terminal);
            string ended = sources.Sources is [Source only] ? only.Name : "every source";
            terminal.Warn($"{ended} has ended; still serving, until Ctrl-C");
        }

        ISourceReader Open(Source source, Action<string, bool> report)
        {
            source.Send(BoardLines.Resend.ToArray());
            var lines = new BoardLines(map, options.Limits.Messages, terminal.Warn) { Report = report };
            var oneWay = new BoardOrRecording(lines, input.Open(source))
            {
                OnBoard = sources.Saving == null ? null
                    : () => terminal.Warn($"{source.Name} gives JSON lines, so --save has no TPEG bytes to write"),
            };

            // Only the one-way stream of a microcontroller has every byte that --save is to keep.
            return source.CanSend && sources.Saving == null
                ? new BoardSession(source, report, feed.Store, input.NumberSource(), feed.Now, oneWay)
                : oneWay;
        }

        void Complain(string complaint)
        {
            if (!stopping.IsCancellationRequested)
            {
                status.Fail(complaint);
                terminal.Warn(complaint);
            }
        }
    }

    // A feed has no end at which to say so.
    private void WarnOnceIfFull(MessageStore store)
    {
        if (store.Counters.Dropped > 0 && !_wasFull)
        {
            _wasFull = true;
            terminal.Warn("the message store is full, and messages are dropped; see --max-messages");
        }
    }

    private void WarnOnce(string remark)
    {
        if (_remarks.Count < MostRemarks && _remarks.Add(remark))
        {
            terminal.Warn($"a message is {remark}");
        }
    }
}

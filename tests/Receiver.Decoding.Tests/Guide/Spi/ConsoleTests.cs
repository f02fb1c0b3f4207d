using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core.Boards;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public sealed class ConsoleTests : Board
{
    private readonly GuideReceiver _guide = new("en");
    private readonly Line _line = new();
    private readonly Firmware _firmware;
    private long _nowMs;

    public ConsoleTests() => _firmware = new(this, [], _line, new FirmwareOptions { Commands = [_guide.CreateCommand()] });

    public override string Name => "test";

    public override void Restart() => Assert.Fail("The board restarted.");

    [Fact]
    public void Guide_says_that_nothing_has_come()
    {
        Assert.Equal(["no guide has been received", "OK"], Ask("guide"));
        Assert.Equal(["ERROR the guide has no services yet"], Ask("guide 1"));
    }

    [Fact]
    public void Guide_lists_now_and_next_and_shows_one_service_in_full()
    {
        _guide.Add(Load(DocumentTests.Everything("SI"), "si"));
        _guide.Add(Load(DocumentTests.Everything("PI"), "pi"));
        _firmware.Receiver.SetTime((uint)At("2026-03-01T20:30Z").ToUnixTimeSeconds());

        Assert.Equal(
            [
                "1         Harbour Wave",
                "  now     2026-03-01 21:00-22:00 +01:00  Tidevand, recommended, part of Tides",
                "  next    2026-03-01 22:00-06:00 +01:00  Sendepause, off air",
                "OK",
            ],
            Ask("guide"));
        Assert.Contains("  barred  http://example.org/Live, cost 50, restricted, and the position is unknown", Ask("guide 1"));
        Assert.Equal(["ERROR give a service's number, from 1 to 1"], Ask("guide 2"));
        Ask("json on");
        Assert.Equal(["service", "programme", "programme", "onDemand"],
            Ask("guide")[..^1].Select(line => (string)JsonNode.Parse(line)["event"]));
    }

    [Fact]
    public async Task Worker_takes_a_carousel_off_the_loop_and_its_text_stays_text()
    {
        byte[] si = BinarySi("A\r\nOK\u009b2J", "00 D301");
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Task worker = _guide.RunAsync(null, stop.Token);

        Array.ForEach([.. Groups(6, 9, Directory(Entry(1, "SI", si.Length))), .. Groups(4, 1, si)],
            group => _guide.Write(0xE01001, group, 0, group.Length));
        while (_guide.Guide.Documents.Count == 0)
        {
            await Task.Delay(20, stop.Token);
        }

        await stop.CancelAsync();
        await worker;
        string[] reply = Ask("guide");
        Assert.Equal((3, "SPI of ensemble e0.1001: 1 of 1 objects received"), (reply.Length, reply[0]));
        Assert.DoesNotContain(reply[1], char.IsControl);
    }

    private string[] Ask(string command)
    {
        Run();
        _line.Output.Clear();
        Array.ForEach(Encoding.ASCII.GetBytes(command + "\r"), _line.Input.Enqueue);
        Run();
        return [.. Encoding.UTF8.GetString([.. _line.Output]).Split("\r\n")[1..^1].Where(line => !line.StartsWith('!'))];

        void Run()
        {
            for (int i = 0; i < 50; i++)
            {
                _firmware.Poll(++_nowMs);
                _guide.Advise(_firmware.Receiver);
            }
        }
    }

    private sealed class Line : SerialLine
    {
        public Queue<byte> Input { get; } = [];

        public List<byte> Output { get; } = [];

        public override int Read(byte[] buffer, int offset, int count) => Input.TryDequeue(out buffer[offset]) ? 1 : 0;

        public override int Write(byte[] data, int offset, int count)
        {
            Output.AddRange(data.AsSpan(offset, count));
            return count;
        }
    }
}

using System.Text;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Framing;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Messages;
using Receiver.Messages.Link;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// Both ends of the head unit's port. Each piece is a line: a command to a board, or with <see cref="ToClient"/> a line
/// from a board to the client. It is given its number and CRC, unless the mode says <see cref="Unrepaired"/>.
/// </summary>
internal sealed class LinkTarget : Target
{
    private const int ToClient = 1;
    private const int WithStore = 2;
    private const int Unrepaired = 4;
    private const int MostCommands = 12;
    private const int DataLineEndBytes = 8;

    private static readonly string[] Sessions =
    [
        "hello compact|tune dab 5C|status|resend|applications tec 3 eaw|position 52.5 13.4|time 2026-03-01T08:00Z|bye|resend",
        "hello|follow 0.200.1 dab 5C|follow also 0.200.9|hold 0 dab 5C|services|sni|config reset|reboot|scan|hello json",
    ];

    private readonly byte[][] _air = [Samples.City];

    public override IEnumerable<byte[]> Seeds()
    {
        foreach (byte[][] commands in Sessions.Select(session => session.Split('|').Select(Encoding.ASCII.GetBytes).ToArray()))
        {
            foreach (int mode in (int[])[0, WithStore, Unrepaired, Unrepaired | WithStore])
            {
                yield return Input.Of(mode, commands);
            }
        }

        foreach (bool hasStore in (bool[])[false, true])
        {
            byte[] output = Converse([[.. "@1 hello compact*D5A4"u8], [.. "@2 tune 5C"u8], [], [], []], hasStore, repairs: true);
            IEnumerable<byte[]> lines = LinesOf(output).SkipWhile(line => !line.AsSpan().StartsWith("{\"event\":\"hello\""u8));
            yield return Input.Of(ToClient, lines.Take(24).Select(WithoutCheck));
            yield return Input.Of(ToClient | Unrepaired, lines.Take(24));
        }
    }

    protected override void Run(Input input)
    {
        if (input.Has(ToClient))
        {
            RunClient(input.Has(Unrepaired) ? input.Pieces() : [.. input.Pieces().Select(WithCheck)]);
            return;
        }

        IEnumerable<byte[]> commands = input.Pieces().Take(MostCommands);
        byte[] output = Converse(
            input.Has(Unrepaired) ? [.. commands] : [.. commands.Select(byte[] (command) => [.. "@7 "u8, .. command])],
            input.Has(WithStore),
            repairs: !input.Has(Unrepaired));

        // A TPEG stream may hold anything, but not this.
        string[] replies = [.. LinesOf(output).Where(line => line.AsSpan().IndexOf(",\"request\":"u8) > 0 && line[0] == '{')
            .Select(line => Printed.Check(Form.Text, [.. line, (byte)'\n']).TrimEnd())];
        Array.ForEach(replies, Printed.CheckJsonLine);
        Note("replies", replies.Any(line => line.Contains("\"ok\":true", StringComparison.Ordinal)));
    }

    private static IEnumerable<byte[]> LinesOf(byte[] bytes) => Encoding.Latin1.GetString(bytes)
        .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Encoding.Latin1.GetBytes);

    private static byte[] CrcOf(byte[] bytes) => Encoding.ASCII.GetBytes($"{Crc16.Compute(bytes, 0, bytes.Length):X4}");

    private static byte[] WithoutCheck(byte[] line) =>
        line[0] == '{' ? line[..line.AsSpan().LastIndexOf(",\"sequence\":"u8)] : line[..^DataLineEndBytes];

    private static byte[] WithCheck(byte[] line, int sequence)
    {
        bool isJson = line is [(byte)'{', ..];
        byte[] covered = [.. line, .. Encoding.ASCII.GetBytes(isJson ? $",\"sequence\":{sequence}" : $"{sequence:X4}")];
        return isJson ? [.. covered, .. ",\"crc\":\""u8, .. CrcOf(covered), .. "\"}"u8] : [.. covered, .. CrcOf(covered)];
    }

    private byte[] Converse(byte[][] commands, bool hasStore, bool repairs)
    {
        using StoreFeed? feed = hasStore ? new StoreFeed(Printed.SmallStore) : null;
        var board = new BenchBoard(_air, [], new FirmwareOptions { Listener = feed == null ? null : new Feeder(feed.Store) });
        feed?.Attach(board.Firmware, speaksOneWay: true);
        byte[][] lines = [.. commands.Select(byte[] (command) => repairs && command.Length > 0 && !command.Contains((byte)'*')
            ? [.. command, (byte)'*', .. CrcOf(command), (byte)'\n']
            : [.. command, (byte)'\n'])];
        Finding.UnlessAllocationFree(() =>
        {
            foreach (byte[] line in lines)
            {
                board.HeadUnit.Keys = line;
                board.Run(1000);
            }
        });
        return [.. board.HeadUnit.Output];
    }

    private void RunClient(List<byte[]> lines)
    {
        var client = new BoardClient(new MessageStore(new Reader(), Printed.SmallStore), new Silence(), _ => { });
        client.Send("status");
        long nowMs = 0;
        foreach (byte[] line in lines)
        {
            client.Receive([.. line, (byte)'\n'], nowMs += 100);
        }

        Note("heartbeats", client.Status != null);
        Note("copied messages", client.Store.Count > 0);
    }

    private sealed class Silence : BoardListener;

    private sealed class Reader : StoreListener
    {
        public override void OnMessage(Message message, MessageChange change) => Printed.CheckJsonLine(message.ToJson());
    }

    private sealed class Feeder(MessageStore store) : ReceiverListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }
}

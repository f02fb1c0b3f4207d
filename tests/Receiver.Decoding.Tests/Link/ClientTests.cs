using CsCheck;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Messages.Store;
using static Receiver.Link.Tests.LinkedBoard;
using static Receiver.Link.Tests.ProtocolTests;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Link.Tests;

public class ClientTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private enum Mishap
    {
        News,
        Cancellation,
        Part,
        Expiry,
        Command,
        LossDown,
        LossUp,
        FlipDown,
        FlipUp,
        NoiseDown,
        NoiseUp,
        Stall,
        BoardRestart,
        ClientRestart,
    }

    [CorpusFact]
    public void INRIX_service_reaches_a_new_client_within_six_seconds_at_115200_baud()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(Corpus.Bytes("tpeg/streams/inrix-tec-tfp.tpeg")).Run(1000).Connect().TakeBytes();

        long tookMs = board.RunUntil(() => board.Client.IsSynced);

        output.WriteLine($"{board.Store.Count} messages, {board.TakeBytes().Length} bytes, {tookMs} ms");
        Assert.InRange(tookMs, 4000, 6000);
        Assert.Equal(ContentOf(board.Store), ContentOf(board.Client.Store));
    }

    [Theory]
    [InlineData(BoardKind.Microcontroller)]
    [InlineData(BoardKind.Simulator)]
    [InlineData(BoardKind.Linux)]
    [Trait("Speed", "Slow")]
    public void After_any_mix_of_loss_noise_stalls_and_restarts_the_clients_store_comes_to_equal_the_boards(BoardKind kind)
    {
        (int Repairs, int Messages) total = (0, 0);
        Gen.Select(Gen.Enum<Mishap>(), Gen.Int[0, 999], Gen.Int[0, 30]).Array[1, 40].Check(
            steps =>
            {
                using var board = new LinkedBoard(kind);
                var air = new Air(board);
                board.Connect();
                air.Renew(0, 60);
                foreach ((Mishap mishap, int size, int pause) in steps)
                {
                    Cause(mishap, size, board, air);
                    board.Run(pause * 10);
                }

                // Damage that is still due meets the heartbeats, and the longest stall ends.
                board.RunUntil(() => board.Cable.Down.BytesToLose == 0 && board.NowMs >= board.StalledUntilMs);
                board.Cable.Up.BytesToLose = 0;
                board.Run(12_000);
                if (kind == BoardKind.Microcontroller)
                {
                    air.Repeat();
                }

                Assert.Equal(ContentOf(board.Store), ContentOf(board.Client.Store));
                Assert.Equal(kind != BoardKind.Microcontroller, board.Client.IsSynced);
                total = (total.Repairs + board.Client.Repairs, total.Messages + board.Store.Count);
            },
            count: 100);

        Assert.True(total is { Repairs: > 50, Messages: > 1000 }, total.ToString());
    }

    [Fact]
    public void Only_what_is_new_or_changed_is_sent_and_the_listener_hears_why_a_message_has_gone()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(ManySites(100)).Connect().Run(2000).TakeBytes();
        board.Heard.Events.Clear();

        board.Hear(ManySites(100)).Hear(Frame(ParkingScid, Whole(3, 1, Later, Spaces(4)), Cancel(7, 1, Later))).Run(1000);

        Assert.Equal(["Cancelled 7", "Updated 3"], board.Heard.Events);
        Assert.InRange(board.TakeBytes().Length, 300, 800);
    }

    [Theory]
    [InlineData(BoardKind.Microcontroller, WarningScid)]
    [InlineData(BoardKind.Microcontroller, SafetyScid)]
    [InlineData(BoardKind.Linux, WarningScid)]
    [InlineData(BoardKind.Linux, SafetyScid)]
    public void Warning_or_safety_message_overtakes_the_others_even_when_the_queue_is_full(BoardKind kind, int scid)
    {
        using var board = new LinkedBoard(kind);
        board.Connect().Run(500).Hear(ManySites(1000)).Run(100);

        board.Hear(Frame(scid, [.. Enumerable.Range(9000, 200).Select(id => Whole(id, 0, Later))]));

        Assert.InRange(board.RunUntil(() => board.Heard.Events.Contains("New 9199")), 0, 600);
        Assert.InRange(board.Client.Store.Count, 200, 300);
    }

    [Fact]
    public void Lost_byte_is_mended_without_telling_the_listener_of_messages_that_it_has()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        board.Hear(ManySites(50)).Connect().Run(1500).Heard.Events.Clear();

        board.Cable.Down.BytesToLose = 1;
        board.Hear(Frame(ParkingScid, Cancel(7, 1, Later))).Run(1500);

        Assert.Equal(["Connected", "Cancelled 7", "Synced"], board.Heard.Events);
        Assert.Equal(1, board.Client.Repairs);
    }

    [Fact]
    public void Silence_is_told_within_five_seconds_and_a_command_waits_for_the_board()
    {
        using var board = new LinkedBoard(BoardKind.Microcontroller);
        board.Connect().Run(500);
        List<CommandReply> replies = [];
        board.Cable.Up.BytesToLose = board.Cable.Down.BytesToLose = int.MaxValue;

        board.Client.Send("time 2026-03-01T08:00Z", replies.Add);
        board.Client.Send("time", replies.Add);
        board.Client.Send("reboot", replies.Add);
        Assert.InRange(board.RunUntil(() => board.Heard.Events.Contains("Silence")), 4000, 5000);
        Assert.Null(board.Client.Board);
        board.Cable.Up.BytesToLose = board.Cable.Down.BytesToLose = 0;
        board.Run(4000);

        Assert.Equal([null, null, "this command is only for the console"], replies.Select(reply => reply.Error));
        Assert.Equal("board", Assert.Single(replies[1].Lines).GetProperty("source").GetString());
        Assert.InRange(board.Client.Status.Time.Value.ToUnixTimeSeconds() - Eight, 0, 4);
    }

    [Theory]
    [InlineData(BoardKind.Microcontroller)]
    [InlineData(BoardKind.Linux)]
    public void Only_the_chosen_applications_arrive(BoardKind kind)
    {
        using var board = new LinkedBoard(kind);
        board.Connect().Client.Send("applications eaw");

        board.Run(1000).Hear(ManySites(3)).Hear(Frame(WarningScid, Whole(9, 0, Later))).Run(1000);

        Assert.Contains("\"EAW\"", Assert.Single(ContentOf(board.Client.Store)));
    }

    [Fact]
    public void Restored_message_is_marked_until_it_is_heard_again()
    {
        using var board = new LinkedBoard(BoardKind.Linux);
        byte[] saved = Hex.Bytes(Whole(5, 0, Later, Spaces(4)));
        var notes = new RecordNotes
        {
            Sid = 1,
            Scid = ParkingScid,
            ApplicationId = Core.Applications.Pki,
            OriginatorSid = 1,
            ContentId = 1,
            Rank = 2,
            IsRestored = true,
        };
        board.Store.AddRecord(saved, 0, saved.Length, notes);

        Assert.Contains("\"restored\":true", Assert.Single(ContentOf(board.Connect().Run(1000).Client.Store)));
        board.Hear(Frame(ParkingScid, Whole(5, 0, Later, Spaces(4)))).Run(1000);
        Assert.DoesNotContain("restored", Assert.Single(ContentOf(board.Client.Store)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("status\nreboot")]
    [InlineData("tune Straße")]
    public void Command_that_is_not_one_line_of_ASCII_is_refused_by_the_client(string command)
    {
        string error = null;

        new BoardClient(new MessageStore(new Notes()), new Notes().OfBoard, _ => { }).Send(command, reply => error = reply.Error);

        Assert.Equal("a command is 1 to 115 characters of ASCII", error);
    }

    private static void Cause(Mishap mishap, int size, LinkedBoard board, Air air)
    {
        Conductor wire = mishap is Mishap.LossUp or Mishap.FlipUp or Mishap.NoiseUp ? board.Cable.Up : board.Cable.Down;
        switch (mishap)
        {
            case Mishap.News:
                air.Renew(size % 70, 1 + (size / 70));
                break;
            case Mishap.Cancellation:
                air.Cancel(size % 70);
                break;
            case Mishap.Part:
                air.SendPart(size);
                break;
            case Mishap.Expiry:
                air.LetExpire(size % 70);
                break;
            case Mishap.Command:
                board.Client.Send(size % 2 == 0 ? "resend" : "status");
                break;
            case Mishap.LossDown or Mishap.LossUp:
                wire.BytesToLose = size % 2 == 0 ? 1 : size;
                break;
            case Mishap.FlipDown or Mishap.FlipUp:
                wire.BitsToFlip = 1 << (size % 8);
                break;
            case Mishap.NoiseDown or Mishap.NoiseUp:
                byte[] noise = new byte[1 + (size % 200)];
                new Random(size).NextBytes(noise);
                wire.Noise.AddRange(noise);
                break;
            case Mishap.Stall:
                board.StalledUntilMs = board.NowMs + (size * 8);
                break;
            case Mishap.BoardRestart:
                board.Restart();
                air.Renew(size % 70, 20);
                break;
            default:
                board.Connect(keepsStore: size % 2 == 0);
                break;
        }
    }

    /// <summary>A service that changes: car parks, some warnings, and one message in parts.</summary>
    private sealed class Air(LinkedBoard board)
    {
        private const int FirstId = 10;

        private readonly Dictionary<int, string> _latest = [];
        private int _version;
        private int _seconds;

        public void Renew(int first, int count)
        {
            _version++;
            Send([.. Enumerable.Range(FirstId + first, count)
                .Select(id => (id, Whole(id, _version, Later, IsWarning(id) ? [] : [Named($"{{Park}}\n{id} of {_version}")])))]);
        }

        public void Cancel(int index) =>
            Send([(FirstId + index, Messages.Tests.Wire.Cancel(FirstId + index, ++_version, Later))]);

        public void SendPart(int spaces) => Send(
            [(1, Master(0, [(1, Mandatory)], Advice(1))), (2, Part(1, ReplaceTopLevel, Spaces(spaces), ++_version))]);

        // Without a store there is no one to say that it has expired, so that board is left out.
        public void LetExpire(int index)
        {
            if (board.Firmware.Link.HasStore)
            {
                Send([(FirstId + index, Whole(FirstId + index, ++_version, (uint)(Eight + _seconds)))]);
                board.Run(100).Store.SetTime((uint)(Eight + ++_seconds));
            }
        }

        public void Repeat()
        {
            Send([.. _latest.Select(entry => (entry.Key, entry.Value))]);
            board.Run(3000);
        }

        private static bool IsWarning(int id) => id % 7 == 0;

        private void Send((int Id, string Message)[] messages)
        {
            foreach (IGrouping<bool, (int Id, string Message)> group in messages.GroupBy(each => IsWarning(each.Id)))
            {
                string[] some = [.. group.Select(each => _latest[each.Id] = each.Message)];
                board.Hear(Frame(group.Key ? WarningScid : ParkingScid, some));
            }
        }
    }
}

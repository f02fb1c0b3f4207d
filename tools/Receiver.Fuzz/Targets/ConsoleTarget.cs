using System.Text;
using Receiver.Core.Boards;
using Receiver.Core.Saving;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Guide;
using Receiver.Messages;
using Receiver.Messages.Shell;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// What reaches a board by wire or from its flash. The first piece is the records of the saved state, and the others are typed
/// a second apart. Two modes go to the ends of the bus bridge instead.
/// </summary>
internal sealed class ConsoleTarget : Target
{
    private const int KindMask = 3;
    private const int BridgeBoard = 2;
    private const int BridgeRig = 3;
    private const int WithHostCommands = 1;
    private const int Unrepaired = 4;

    private static readonly string[] Sessions =
    [
        "help\rhelp tune\rversion\r|status\rstats\rservices\rsni\rlinks\rmessages\rmessages tec\rguide\r",
        "tune dab 5C\r|tune hd-fm 98.5\n|tune 178352\r\n|json on\rstatus\rsni 0.200.1\rlinks\rfollow\rmessages\rguide now\r",
        "stat\u0015status\r|\u001B[A\r|inject FF0F\r\u001BOA\b\b\r|\u001B[B\u001B\r",
        "follow 0.200.1 5c\rfollow also 0.200.2\r|hold 0 dab 5C\rhold\r",
        "applications tec 3 aid 99\rfollow drop 0.200.1\rhold 0 off\r",
        "follow 0.200.1 darc 100.7\r|trace frames\rcapture on\r|follow best\r|scan\r|follow off\r",
        "config\rconfig echo off\rconfig save-seconds 60\rconfig autostart off\rconfig save\r|statx\bus\rreboot\r|config reset\r",
        $"inject {Convert.ToHexString(FrameWriter.Service(7, SniWriter.Frame(SniWriter.Name("A"))))}\rinject FF 0F\rinject end\rsni\r",
    ];

    private readonly byte[][] _air = [Samples.City];

    public override IEnumerable<byte[]> Seeds()
    {
        var board = new BenchBoard(_air, [], new FirmwareOptions());
        board.Type([.. "config json on\rtune 5C\r"u8]);
        board.Run(3000);
        board.Firmware.Save();
        byte[] records = board.Slots.Latest[StateSlots.HeaderLength..^StateSlots.CrcLength];
        return
        [
            .. from session in Sessions
               from mode in (int[])[0, WithHostCommands]
               select Input.Of(mode, [mode == 0 ? records : [], .. session.Split('|').Select(Encoding.ASCII.GetBytes)]),
            Input.Of(Unrepaired, board.Slots.Latest),
            .. BridgeEnds.Record()
                .SelectMany(talk => (byte[][])[Input.Of(BridgeBoard, talk.Replies), Input.Of(BridgeRig, talk.Requests)]),
        ];
    }

    protected override void Run(Input input)
    {
        List<byte[]> pieces = input.Pieces();
        switch (input.Mode & KindMask)
        {
            case BridgeBoard:
                Note("bridge replies", BridgeEnds.RunBoard(pieces, !input.Has(Unrepaired)));
                break;
            case BridgeRig:
                Note("bridge requests", BridgeEnds.RunRig(pieces, !input.Has(Unrepaired)));
                break;
            default:
                RunBoard(input, pieces);
                break;
        }
    }

    private static byte[] Slot(byte[] records)
    {
        var flash = new BenchBoard.Flash([]);
        var slots = new StateSlots(flash, flash.SlotBytes);
        int length = Math.Min(records.Length, flash.SlotBytes - StateSlots.HeaderLength - StateSlots.CrcLength);
        Array.Copy(records, 0, slots.Buffer, StateSlots.HeaderLength, length);
        slots.Store(length);
        return flash.Latest;
    }

    private void RunBoard(Input input, List<byte[]> pieces)
    {
        var options = new FirmwareOptions();
        if (input.Has(WithHostCommands))
        {
            var store = new MessageStore(new Silence(), Printed.SmallStore);
            (options.Listener, options.Commands) =
                (new Feeder(store), [new MessagesCommand(store), new GuideReceiver().CreateCommand()]);
        }

        var board = new BenchBoard(_air, input.Has(Unrepaired) ? pieces[0] : Slot(pieces[0]), options);
        Action session = () =>
        {
            board.Run(1000);
            for (int i = 1; i < Math.Min(pieces.Count, 12); i++)
            {
                board.Type(pieces[i]);
                board.Run(1000);
            }

            board.Firmware.Save();
        };

        // The commands that only .NET has are not on the receive path, and allocate.
        if (input.Has(WithHostCommands))
        {
            session();
        }
        else
        {
            Finding.UnlessAllocationFree(session);
        }

        string output = board.CheckOutput(bracesWereTyped: pieces.Skip(1).Any(piece => piece.Contains((byte)'{')));
        Note("restored services", board.Firmware.RemembersService);
        Note("commands", output.Contains("\nOK\n"));
        Note("injected frames", board.Firmware.InjectedSid >= 0);
    }

    private sealed class Silence : StoreListener;

    private sealed class Feeder(MessageStore store) : Core.ReceiverListener
    {
        public override void OnComponent(Core.Component component) => store.Add(component);
    }
}

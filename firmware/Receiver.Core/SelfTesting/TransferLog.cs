using System;
using Receiver.Core.Framing;
using Receiver.Core.Shell;

namespace Receiver.Core.SelfTesting;

/// <summary>
/// The self-test's record of one kind of bus, for <c>tpeg replay</c>. A line holds a write with its time and the first read after
/// it, or a later read. A line that would repeat the one before is left out, and so are the vendor's images.
/// </summary>
internal sealed class TransferLog(ConsoleOutput output, EventLines events, string bus)
{
    private const int MostLines = 2000;

    // Longer writes carry an image or a patch, and are shown by their first byte.
    private const int LongestCommand = 16;

    // For a line's other fields, and for the lines of the self-test that may follow at once.
    private const int ReservedBytes = 400;

    private readonly byte[] _command = new byte[LongestCommand];
    private int _commandLength;
    private bool _isCommandShown;
    private long _writtenAtMs;
    private int _lastCrc;
    private int _linesLeft;

    public void Record(bool on)
    {
        _linesLeft = on ? MostLines : 0;
        _commandLength = 0;
        _isCommandShown = true;
        _lastCrc = -1;
    }

    public void Note(BusAction action, byte[] data, int offset, int count)
    {
        // On I2C, the Si468x's RD_REPLY is a write of its own before every read.
        bool isCommand = action == BusAction.Write && (count > 1 || data[offset] != 0);
        if (_linesLeft == 0 || !(isCommand || action >= BusAction.Read))
        {
            return;
        }

        if (!isCommand || !_isCommandShown)
        {
            Show(action, data, offset, isCommand ? 0 : count);
        }

        if (isCommand)
        {
            _commandLength = count > LongestCommand ? 1 : count;
            Array.Copy(data, offset, _command, 0, _commandLength);
            _isCommandShown = false;
            _writtenAtMs = events.NowMs;
        }
    }

    private void Show(BusAction action, byte[] data, int offset, int count)
    {
        int crc = (Crc16.Compute(_command, 0, _commandLength) << 16) | Crc16.Compute(data, offset, count);
        if (crc == _lastCrc && action != BusAction.Failed)
        {
            _isCommandShown = true;
            return;
        }

        _lastCrc = crc;
        ConsoleWriter line = output.BeginEvent("transfer")
            .Seconds("t", (_isCommandShown ? events.NowMs : _writtenAtMs) - events.StartedAtMs).Text("bus", bus);
        if (!_isCommandShown)
        {
            line.Hex("write", _command, 0, _commandLength);
        }

        int shown = Numbers.Min(count, Numbers.Max((output.Queue.Room - ReservedBytes) / 2, 32));
        if (count > 0)
        {
            line.Hex("read", data, offset, shown);
        }

        if (shown < count)
        {
            line.Number("length", count);
        }

        if (action == BusAction.Failed)
        {
            line.Flag("failed", true);
        }

        if (--_linesLeft == 0)
        {
            line.Flag("last", true);
        }

        output.EndEvent();
        _isCommandShown = true;
    }
}

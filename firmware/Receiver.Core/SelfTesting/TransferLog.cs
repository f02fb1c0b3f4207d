using System;
using Receiver.Core.Framing;
using Receiver.Core.Shell;

namespace Receiver.Core.SelfTesting;

/// <summary>
/// The self-test's record of one kind of bus, for <c>tpeg replay</c>. A line holds a write with its time and the first read after
/// it, or a later read, with what an SPI exchange sent for it. A line that would repeat the one before is left out, and so are
/// the vendor's images.
/// </summary>
internal sealed class TransferLog(ConsoleOutput output, EventLines events, string bus)
{
    private const int MostLines = 2000;

    // Longer writes carry an image or a patch, and are shown by their first byte.
    private const int LongestCommand = 16;

    // For a line's other fields, and for the lines of the self-test that may follow at once.
    private const int ReservedBytes = 400;

    private readonly byte[] _command = new byte[LongestCommand];
    private readonly byte[] _sent = new byte[LongestCommand];
    private int _commandLength;
    private int _sentLength;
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
        if (_linesLeft > 0 && action == BusAction.Send)
        {
            // Zeros at the end only clock the answer in.
            while (count > 0 && data[offset + count - 1] == 0)
            {
                count--;
            }

            _sentLength = Keep(data, offset, count, _sent);
        }

        // On I2C, the Si468x's RD_REPLY is a write of its own before every read.
        bool isCommand = action == BusAction.Write && (count > 1 || data[offset] != 0);
        if (_linesLeft == 0 || !(isCommand || action >= BusAction.Read))
        {
            return;
        }

        if (!isCommand || !_isCommandShown)
        {
            Show(action, data, offset, isCommand ? 0 : count);
            _sentLength = 0;
        }

        if (isCommand)
        {
            _commandLength = Keep(data, offset, count, _command);
            _isCommandShown = false;
            _writtenAtMs = events.NowMs;
        }
    }

    private static int Keep(byte[] data, int offset, int count, byte[] target)
    {
        int length = count > LongestCommand ? 1 : count;
        Array.Copy(data, offset, target, 0, length);
        return length;
    }

    private void Show(BusAction action, byte[] data, int offset, int count)
    {
        int askedCrc = Crc16.Update(Crc16.Compute(_command, 0, _commandLength), _sent, 0, _sentLength);
        int crc = (askedCrc << 16) | Crc16.Compute(data, offset, count);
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

        if (_sentLength > 0)
        {
            line.Hex("sent", _sent, 0, _sentLength);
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

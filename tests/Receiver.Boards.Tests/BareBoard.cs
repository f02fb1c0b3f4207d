using System.Text;
using Receiver.Core.Boards;

namespace Receiver.Boards.Tests;

/// <summary>The firmware without tuners, and a console on which to ask it what it knows.</summary>
internal sealed class BareBoard : Board
{
    private readonly Terminal _terminal = new();
    private long _nowMs;

    public BareBoard() => Firmware = new Firmware(this, [], _terminal, new FirmwareOptions());

    public Firmware Firmware { get; }

    public override string Name => "bare";

    public override void Restart() => throw new NotSupportedException();

    public string Ask(string command)
    {
        _terminal.Keys = new MemoryStream(Encoding.ASCII.GetBytes(command + "\n"));
        _terminal.Screen.Clear();
        for (long endMs = _nowMs + 10; _nowMs < endMs; _nowMs++)
        {
            Firmware.Poll(_nowMs);
        }

        return _terminal.Screen.ToString();
    }

    private sealed class Terminal : SerialLine
    {
        public Stream Keys { get; set; } = Stream.Null;

        public StringBuilder Screen { get; } = new();

        public override int Read(byte[] buffer, int offset, int count) => Keys.Read(buffer, offset, count);

        public override int Write(byte[] data, int offset, int count)
        {
            Screen.Append(Encoding.ASCII.GetString(data, offset, count));
            return count;
        }
    }
}

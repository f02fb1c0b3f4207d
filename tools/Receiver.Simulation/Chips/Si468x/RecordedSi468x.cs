using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// An Si468x played from a bus trace, on SPI whatever the board had. The data queue is kept apart from the other answers, since
/// each block must be given exactly once.
/// </summary>
internal sealed class RecordedSi468x(RecordedBus recording, bool isSpi) : SpiBus
{
    private const byte DataWaits = 0x10;

    private bool _isStarted;
    private bool _refuses;

    /// <summary>The board's limit shows in where its first READ_OFFSET starts.</summary>
    public override int MaxTransferBytes { get; } = recording.Commands.Where(command => command.Bytes is [0x10, 0, _, _])
        .Select(command => Math.Max(Answer.UInt16(command.Bytes, 2), 16) + 5).FirstOrDefault(RecordedBus.UsualTransferBytes);

    /// <summary>A board without a reset pin starts by reading the status.</summary>
    public bool WasReset => recording.Commands is not [{ Bytes: [] }, ..];

    public Si468xImages Images => new StandInImages(recording.Commands.Any(command => command.Bytes is [0x05, ..]));

    private static ReadOnlySpan<byte> GetData => [0x84, 0x01];

    private static ReadOnlySpan<byte> Refusal => [0xC0, 0x80, 0x00, 0xC0];

    public override bool Write(byte[] data, int offset, int count)
    {
        ReadOnlySpan<byte> command = data.AsSpan(offset, count);
        _isStarted |= command[0] == 0x81;
        _refuses = command.SequenceEqual(GetData) && !recording.HasDueAnswer(GetData);
        return _refuses || recording.Write(command, neverRepeat: command[0] == 0x10);
    }

    public override bool Exchange(byte[] data, int offset, int count)
    {
        Span<byte> reply = data.AsSpan(offset + 1, count - 1);
        if (_refuses || !recording.HasAnswer)
        {
            reply.Clear();
            Refusal.CopyTo(reply);
        }
        else if (!recording.Read(isSpi ? data.AsSpan(offset, count) : reply))
        {
            return false;
        }

        if (_isStarted && reply[0] is not (0x00 or 0xFF))
        {
            reply[0] = (byte)((reply[0] & ~DataWaits) | (recording.HasDueAnswer(GetData) ? DataWaits : 0));
        }

        return true;
    }

    // A trace holds nothing of the vendor's images.
    private sealed class StandInImages(bool inFlash) : Si468xImages
    {
        public override int Length(Si468xImage image) => 4;

        public override bool Read(Si468xImage image, int position, byte[] buffer, int offset, int count) => true;

        public override int FlashAddress(Si468xImage image) => inFlash && image >= Si468xImage.Dab ? 0 : NotInFlash;
    }
}

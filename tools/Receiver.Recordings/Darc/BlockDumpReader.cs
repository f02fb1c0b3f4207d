using Receiver.Hal.Darc;

namespace Receiver.Recordings.Darc;

/// <summary>Reads the block dumps of darc2json: records of a time (8 bytes), the BIC (2, low byte first) and a descrambled block.</summary>
internal sealed class BlockDumpReader(Reading reading) : BufferedReader(1 << 14)
{
    public const int RecordLength = BlockOffset + Block.CodeBytes;

    private const int BicOffset = 8;
    private const int BlockOffset = BicOffset + 2;

    private readonly DarcMessages _messages = new(reading);
    private long _next;
    private long _expected;

    protected override long KeepFrom => _next;

    public static bool IsIntact(byte[] data, int at) => HasInformationBic(data, at) && DarcCrc.BlockHolds(data, at + BlockOffset);

    public override Contents Finish() => _messages.Finish(RecordingFormat.DarcBlocks, "a DARC block dump");

    protected override void Read(bool atEnd)
    {
        while (_next + RecordLength <= End)
        {
            int at = Index(_next);
            if (IsIntact(Held, at))
            {
                reading.Tally[Counted.DarcBlocks]++;
                _messages.Blocks.OnBlock(Held, at + BlockOffset);
                _expected = _next += RecordLength;
                continue;
            }

            if (_next++ == _expected)
            {
                reading.Tally[Counted.BadDarcBlocks] += HasInformationBic(Held, at) ? 1 : 0;
                _expected += RecordLength;
            }
        }
    }

    private static bool HasInformationBic(byte[] data, int at)
    {
        int bic = data[at + BicOffset] | (data[at + BicOffset + 1] << 8);
        return bic == Block.Bic(1) || bic == Block.Bic(2) || bic == Block.Bic(3);
    }
}

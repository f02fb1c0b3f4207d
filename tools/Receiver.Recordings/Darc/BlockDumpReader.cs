using Receiver.Hal.Darc;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Darc;

/// <summary>The block dumps of darc2json, known by two intact records in a row.</summary>
internal sealed class BlockDumpFormat : Format
{
    public override int Find(DetectionWindow window)
    {
        const int Length = BlockDumpReader.RecordLength;
        for (int at = Math.Max(0, window.From + 1 - (2 * Length)); at + (2 * Length) <= window.To && window.IsThorough; at++)
        {
            if (BlockDumpReader.IsIntact(window.Bytes, at) && BlockDumpReader.IsIntact(window.Bytes, at + Length))
            {
                return at;
            }
        }

        return NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new BlockDumpReader(reading);
}

/// <summary>Reads records of a time (8 bytes), the BIC (2, low byte first) and a descrambled block.</summary>
internal sealed class BlockDumpReader(Reading reading) : BufferedReader(1 << 14)
{
    public const int RecordLength = BlockOffset + Block.CodeBytes;

    private const int BicOffset = 8;
    private const int BlockOffset = BicOffset + 2;

    private readonly DarcMessages _messages = new(reading);
    private long _expected;

    public static bool IsIntact(byte[] data, int at) => HasInformationBic(data, at) && DarcCrc.BlockHolds(data, at + BlockOffset);

    public override Contents Finish() => _messages.Finish("darcBlocks", "a DARC block dump");

    protected override void Read(bool atEnd)
    {
        while (Next + RecordLength <= End)
        {
            int at = Index(Next);
            if (IsIntact(Held, at))
            {
                reading.Tally[Counted.DarcBlocks]++;
                _messages.Blocks.OnBlock(Held, at + BlockOffset);
                _expected = Next += RecordLength;
                continue;
            }

            if (Next++ == _expected)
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

using System;

namespace Receiver.Hal.Darc;

/// <summary>What a read of the LC72717 brought.</summary>
internal enum Reading
{
    NoSync,

    /// <summary>The block that was read before.</summary>
    Stale,

    /// <summary>A block of the frame before, after vertical correction. Following a retune it is the old station's.</summary>
    Repeat,
    Parity,
    Damaged,
    Good,
}

/// <summary>
/// The onsemi LC72717 DARC demodulator, which does layers 1 and 2. It holds one block, until the next replaces it.
/// </summary>
internal sealed class Lc72717(CcbBus bus)
{
    /// <summary>Where the information bytes start in <see cref="Data"/>, after the status and the block number.</summary>
    public const int BlockAt = 2;

    // The read ends after the CRC-14; the parity is of no use here.
    private const int ReadBytes = BlockAt + Block.InformationBytes + 2;

    private const int WriteAddress = 0xFA;
    private const int ReadAddress = 0xFB;
    private const int BlockSyncRegister = 2;
    private const int ControlRegister = 4;

    // Sync comes with the second good BIC and goes with the fourth bad one, so that a loss shows within 100 ms.
    private const int BlockSyncProtection = 0x13;
    private const int HaltVerticalCorrection = 0x04;
    private const int SyncReset = 0x10;
    private const int InterruptForEveryBlock = 0x20;

    private const int VerticallyCorrected = 0x80;
    private const int BlockSync = 0x40;
    private const int Error = 0x10;
    private const int ParityBlock = 0x08;

    private const int MostOddReads = 25;
    private const int LongestStandstillMs = 1000;

    private readonly byte[] _previous = new byte[ReadBytes];
    private int _emptyReads;
    private int _garbledReads;
    private int _staleReads;
    private long _staleSinceMs;

    public byte[] Data { get; } = new byte[ReadBytes];

    public string? Fault { get; private set; }

    public void Restart()
    {
        Fault = null;
        _emptyReads = _garbledReads = _staleReads = 0;
    }

    /// <summary>Drops sync and keeps the chip quiet.</summary>
    public void Hold() => Write(ControlRegister, InterruptForEveryBlock | HaltVerticalCorrection | SyncReset);

    /// <summary>
    /// Lets the chip look for sync. The block that it still holds is the old station's, and is read to be known as stale.
    /// </summary>
    public void Listen(long nowMs)
    {
        Write(BlockSyncRegister, BlockSyncProtection);
        Write(ControlRegister, InterruptForEveryBlock | HaltVerticalCorrection);
        Read(nowMs, false);
    }

    public Reading Read(long nowMs, bool interrupted)
    {
        Array.Clear(Data, 0, ReadBytes);
        Exchange(ReadAddress, ReadBytes);
        int status = Data[0];
        _emptyReads = Bytes.AreZero(Data, 0, ReadBytes) ? _emptyReads + (interrupted ? 1 : 0) : 0;
        if (status == 0xFF && Data[1] == 0xFF)
        {
            Fault = DarcFaults.AllOnes;
        }
        else if (_emptyReads > MostOddReads)
        {
            Fault = DarcFaults.AllZeros;
        }

        bool synchronised = Fault == null && (status & BlockSync) != 0;
        if (synchronised && Bytes.AreEqual(Data, 1, _previous, 1, ReadBytes - 1))
        {
            if (_staleReads++ == 0)
            {
                _staleSinceMs = nowMs;
            }
            else if (_staleReads > MostOddReads && nowMs - _staleSinceMs > LongestStandstillMs)
            {
                Fault = DarcFaults.DecoderHangs;
            }

            return Reading.Stale;
        }

        _staleReads = 0;
        Array.Copy(Data, 0, _previous, 0, ReadBytes);
        return !synchronised ? Reading.NoSync
            : (status & VerticallyCorrected) != 0 ? Reading.Repeat
            : (status & ParityBlock) != 0 ? Reading.Parity
            : (status & Error) != 0 ? Reading.Damaged
            : Verify();
    }

    // The CRC-14 is checked again here because it also covers the bus, and a block that was replaced in mid-read.
    private Reading Verify()
    {
        _garbledReads = DarcCrc.BlockHolds(Data, BlockAt) ? 0 : _garbledReads + 1;
        Fault = _garbledReads > MostOddReads ? DarcFaults.Garbled : null;
        return _garbledReads == 0 ? Reading.Good : Reading.Damaged;
    }

    private void Write(int register, int value)
    {
        Data[0] = (byte)value;
        Data[1] = (byte)register;
        Exchange(WriteAddress, 2);
    }

    private void Exchange(int address, int count)
    {
        if (!bus.Exchange(address, Data, count))
        {
            Fault = DarcFaults.DecoderBus;
        }
    }
}

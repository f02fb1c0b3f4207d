using System;

namespace Receiver.Hal.Si468x;

/// <summary>
/// Runs one command at a time without waiting: sends it, polls for CTS, and reads the reply however long it is.
/// </summary>
internal sealed class CommandPort(Transport transport)
{
    public const int UsualTimeoutMs = 500;

    private const int LongestCommand = 16;
    private const int ChunkHeader = 1 + Reply.StatusLength;

    private readonly byte[] _command = new byte[LongestCommand];
    private readonly byte[] _saved = new byte[ChunkHeader];
    private int _commandLength;
    private int _replyLength;
    private int _lengthAt;
    private int _unitBytes;
    private int _mostUnits;
    private int _total;
    private int _timeoutMs;
    private long _sentAtMs;
    private bool _readingOn;
    private bool _offsetReadsHang;

    public Reply Reply { get; } = new();

    public Opcode Opcode { get; private set; }

    public bool IsBusy { get; private set; }

    /// <summary>Set when the exchange has failed for good.</summary>
    public string? Fault { get; private set; }

    /// <summary>Room for an image chunk: a multiple of 4 that fits one transfer with its command.</summary>
    public int LoadChunkBytes => (Numbers.Min(transport.MaxTransferBytes, 4096) - 4) & ~3;

    private int LongestRead => (Numbers.Min(transport.MaxTransferBytes, Reply.Capacity + 4) - 1) & ~3;

    public CommandPort Begin(Opcode opcode)
    {
        Opcode = opcode;
        _commandLength = 0;
        _lengthAt = 0;
        return Add8((int)opcode);
    }

    public CommandPort Add8(int value)
    {
        _command[_commandLength++] = (byte)value;
        return this;
    }

    public CommandPort Add16(int value) => Add8(value).Add8(value >> 8);

    public CommandPort Add32(uint value) => Add16((int)value).Add16((int)(value >> 16));

    /// <summary>The reply goes on after its fixed part for as many units as its 16-bit field at this offset says.</summary>
    public CommandPort WithLengthAt(int offset, int unitBytes = 1, int mostUnits = 0xFFFF)
    {
        _lengthAt = offset;
        _unitBytes = unitBytes;
        _mostUnits = mostUnits;
        return this;
    }

    public void Send(long nowMs, int replyLength = Reply.StatusLength, int timeoutMs = UsualTimeoutMs)
    {
        Await(nowMs, replyLength, timeoutMs);
        Check(Opcode == Opcode.ReadStatus || transport.Send(_command, _commandLength));
    }

    /// <summary>Sends a command whose arguments stand in the reply buffer from index 1 on, which saves a second buffer.</summary>
    public void SendLong(long nowMs, Opcode opcode, int length, int timeoutMs)
    {
        Begin(opcode);
        Reply.Buffer[0] = (byte)opcode;
        Await(nowMs, Reply.StatusLength, timeoutMs);
        Check(transport.Send(Reply.Buffer, length));
    }

    public void Abandon()
    {
        IsBusy = false;
        Fault = null;
    }

    /// <summary>Returns when to ask again if the port is still busy afterwards.</summary>
    public long Poll(long nowMs)
    {
        if (Fault != null || !(_readingOn ? ReadChunk(nowMs) : ReadFirst(nowMs)))
        {
            CheckTimeout(nowMs);
        }

        // Quick answers are polled for closely, slow ones less so.
        return nowMs + 1 + Numbers.Min((int)Numbers.Earlier(nowMs - _sentAtMs, 1000) / 8, 9);
    }

    private void Await(long nowMs, int replyLength, int timeoutMs)
    {
        IsBusy = true;
        _readingOn = false;
        _replyLength = replyLength;
        _timeoutMs = timeoutMs;
        _sentAtMs = nowMs;
    }

    private bool ReadFirst(long nowMs)
    {
        Reply.Length = Numbers.Min(_replyLength, LongestRead);
        Reply.IsCutShort = false;
        if (!Check(transport.Read(Reply.Buffer, Reply.Start, Reply.Length)) || !Reply.IsClearToSend || Reply.StatusIsAll(0xFF))
        {
            return false;
        }

        int units = _lengthAt == 0 ? 0 : Numbers.Min(Reply.UInt16(_lengthAt), _mostUnits);
        int announced = Reply.IsError ? Reply.Length : _replyLength + (units * _unitBytes);
        _total = Numbers.Min(announced, _offsetReadsHang ? Numbers.Min(LongestRead, Reply.Capacity) : Reply.Capacity);
        Reply.IsCutShort = _total < announced;
        if (_total > Reply.Length)
        {
            // Every read starts again at STATUS0.
            Reply.Length = Numbers.Min(_total, LongestRead);
            Check(transport.Read(Reply.Buffer, Reply.Start, Reply.Length));
        }

        return ReadOn(nowMs);
    }

    private bool ReadOn(long nowMs)
    {
        _readingOn = Reply.Length < _total && Fault == null;
        IsBusy = _readingOn;
        if (_readingOn)
        {
            _commandLength = 0;
            _sentAtMs = nowMs;
            Add8((int)Opcode.ReadOffset).Add8(0).Add16(Reply.Length - Reply.StatusLength);
            Check(transport.Send(_command, _commandLength));
        }

        return true;
    }

    /// <summary>Reads the next part in place. Its status bytes land on the end of the part before, which is put back.</summary>
    private bool ReadChunk(long nowMs)
    {
        int count = Numbers.Min(_total - Reply.Length, LongestRead - Reply.StatusLength);
        int header = Reply.Start + Reply.Length - ChunkHeader;
        Array.Copy(Reply.Buffer, header, _saved, 0, ChunkHeader);
        bool ready = Check(transport.Read(Reply.Buffer, header + 1, Reply.StatusLength))
            && (Reply.Buffer[header + 1] & 0x80) != 0;
        bool refused = ready && (Reply.Buffer[header + 1] & 0x40) != 0;
        ready = ready && Check(transport.Read(Reply.Buffer, header + 1, Reply.StatusLength + count));
        Array.Copy(_saved, 0, Reply.Buffer, header, ChunkHeader);
        if (!ready)
        {
            return false;
        }

        if (refused)
        {
            Reply.IsCutShort = true;
            _total = Reply.Length;
        }
        else
        {
            Reply.Length += count;
        }

        return ReadOn(nowMs);
    }

    private void CheckTimeout(long nowMs)
    {
        if (Fault != null || nowMs - _sentAtMs < _timeoutMs)
        {
            return;
        }

        _offsetReadsHang |= _readingOn;
        Fault = _readingOn ? Faults.OffsetReadHangs
            : Opcode == Opcode.Boot ? Faults.BootHangs
            : Reply.StatusIsAll(0xFF) ? Faults.AllOnes
            : Reply.StatusIsAll(0) ? Faults.AllZeros
            : Faults.CommandHangs;
    }

    private bool Check(bool transferred)
    {
        if (!transferred)
        {
            Fault ??= Faults.Bus;
        }

        return transferred;
    }
}

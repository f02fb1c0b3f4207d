using Receiver.Core.Tuning;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Devices;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// An Si468x as its bus and pins show it. It shares no constant with the driver, and notes as a violation whatever a
/// driver must not do: a command before CTS or out of order, a wrong length, a reserved byte that is not 0.
/// </summary>
internal sealed class Si468xModel : ISpiChip, II2cChip
{
    public const int I2cAddress = 0x64;

    private const int AfterResetMs = 3;
    private const int MostViolations = 100;

    private readonly List<string> _violations = [];
    private BootLoaderModel _loader;
    private ImageModel? _image;
    private Answer _answer = new();
    private int _answerOffset;
    private long _clearAtMs;
    private long _resetAtMs;
    private long _releasedAtMs = -AfterResetMs;
    private bool _inReset;
    private bool _brownedOut;
    private bool _readRequested;
    private byte _staleByte = 0xE8;

    public Si468xModel(Air air, int partNumber)
    {
        Air = air;
        PartNumber = partNumber;
        Flash = new FlashModel(this);
        _loader = new BootLoaderModel(this, air.NowMs);
    }

    public Air Air { get; }

    public long NowMs => Air.NowMs;

    public int PartNumber { get; }

    public Si468xFaults Faults { get; set; }

    public Si468xBehaviour Behaviour { get; set; } = new();

    public FlashModel Flash { get; }

    public IReadOnlyList<string> Violations => _violations;

    public int Resets { get; private set; }

    /// <summary>Called with the level of INTB.</summary>
    public Action<bool>? InterruptLine { get; set; }

    /// <summary>Sees every command, and may give the whole reply from STATUS0 on in place of the model's.</summary>
    public Func<byte[], byte[]?>? Intercept { get; set; }

    /// <summary>10 MHz on SPI, 400 kHz on I2C. Image chunks take their time on the wire.</summary>
    public int BusBytesPerMs { get; private set; } = 1250;

    public long NextEventMs => _image?.NextEventMs ?? long.MaxValue;

    public Transmitter? Locked => _image?.Locked;

    private byte[]? Recorded { get; set; }

    public bool Has(Si468xFaults fault) => (Faults & fault) != 0;

    public bool CanRun(Si468xImage image) => image switch
    {
        Si468xImage.Dab => PartNumber is 4684 or 4688 or 4689,
        Si468xImage.FmHd => PartNumber is 4688 or 4689,
        _ => PartNumber == 4689,
    };

    public void SetResetLine(bool high)
    {
        if (!high)
        {
            Resets += _inReset ? 0 : 1;
            _resetAtMs = NowMs;
            _brownedOut = false;
            Faults &= ~(Si468xFaults.Hang | Si468xFaults.FatalError);
            LoseState();
        }

        if (high && _inReset)
        {
            _releasedAtMs = NowMs;
        }

        _inReset = !high;
    }

    /// <summary>For a module whose supply is switched. Without power the chip is as good as absent.</summary>
    public void SetPowerLine(bool high)
    {
        if (!high)
        {
            LoseState();
        }

        Faults = high ? Faults & ~Si468xFaults.Absent : Faults | Si468xFaults.Absent;
    }

    /// <summary>Catches up with the clock.</summary>
    public void Advance()
    {
        if (Has(Si468xFaults.Brownout))
        {
            Faults &= ~Si468xFaults.Brownout;
            _brownedOut = true;
            LoseState();
        }

        if (Has(Si468xFaults.BlankFlash))
        {
            Faults &= ~Si468xFaults.BlankFlash;
            Flash.EraseAll();
        }

        _image?.Advance();
        InterruptLine?.Invoke(!Has(Si468xFaults.InterruptStuck) && _image?.Interrupts != true);
    }

    void ISpiChip.Transfer(ReadOnlySpan<byte> sent, Span<byte> received)
    {
        if (sent is not [0, ..])
        {
            received.Clear();
            Command(sent);
        }
        else if (!received.IsEmpty)
        {
            received[0] = Has(Si468xFaults.AllZeros) ? (byte)0 : _staleByte;
            ReadReply(received[1..]);
        }
    }

    bool II2cChip.Write(int address, ReadOnlySpan<byte> data)
    {
        BusBytesPerMs = 44;
        _readRequested = data is [0];
        if (Acknowledges(address) && !_readRequested)
        {
            Command(data);
        }

        return Acknowledges(address);
    }

    bool II2cChip.Read(int address, Span<byte> data)
    {
        if (!_readRequested)
        {
            Violate("an I2C read must follow a write of RD_REPLY", []);
        }

        _readRequested = false;
        ReadReply(data);
        return Acknowledges(address);
    }

    private bool Acknowledges(int address) => address == I2cAddress && !_inReset && !Has(Si468xFaults.Absent);

    private void LoseState()
    {
        (_loader, _image, _answer, _answerOffset, _clearAtMs, Recorded) =
            (new BootLoaderModel(this, _resetAtMs), null, new Answer(), 0, 0, null);
    }

    private void Command(ReadOnlySpan<byte> command)
    {
        Advance();
        if (Has(Si468xFaults.AllZeros | Si468xFaults.AllOnes | Si468xFaults.Absent | Si468xFaults.Hang))
        {
            return;
        }

        if (_inReset || NowMs - _releasedAtMs < AfterResetMs || NowMs < _clearAtMs)
        {
            Violate(NowMs < _clearAtMs
                ? "a command came before CTS"
                : "a command came during reset or less than 3 ms after it", command);
            return;
        }

        if (command is [0x10, 0, _, _] && command[2] % 4 == 0)
        {
            _answerOffset = Answer.UInt16(command, 2);
            _clearAtMs = Has(Si468xFaults.ReadOffsetHangs) ? long.MaxValue : NowMs + 1;
            return;
        }

        _answer = Execute(command);
        _answerOffset = 0;
        _clearAtMs = NowMs + _answer.DelayMs;
        Recorded = Intercept?.Invoke(command.ToArray());

        // A driver cannot know of a brown-out before it has seen the status.
        if (_answer.Violation != null && !_brownedOut)
        {
            Violate(_answer.Violation, command);
        }

        Advance();
    }

    private Answer Execute(ReadOnlySpan<byte> command)
    {
        if (_image != null && Has(Si468xFaults.CommandError))
        {
            Faults &= ~Si468xFaults.CommandError;
            return Answer.Error(Answer.Busy);
        }

        Answer answer = _image?.Execute(command) ?? _loader.Execute(command);
        _image ??= _loader.Booted switch
        {
            Si468xImage.Dab => new DabImageModel(this),
            Si468xImage.FmHd => new HdImageModel(this, Bearer.HdFm),
            Si468xImage.AmHd => new HdImageModel(this, Bearer.HdAm),
            _ => null,
        };
        return answer;
    }

    private void ReadReply(Span<byte> reply)
    {
        Advance();
        bool floats = Has(Si468xFaults.AllOnes | Si468xFaults.Absent);
        reply.Fill(floats ? (byte)0xFF : (byte)0);
        if (floats || _inReset || Has(Si468xFaults.AllZeros) || _answer.DelayMs == int.MaxValue)
        {
            return;
        }

        bool clear = NowMs >= _clearAtMs && !Has(Si468xFaults.Hang);
        byte[] bytes = Recorded ?? _answer.Bytes;
        ReadOnlySpan<byte> body = clear ? bytes.AsSpan(Math.Min(4 + _answerOffset, bytes.Length)) : [];
        ReadOnlySpan<byte> status = clear && Recorded != null ? Recorded.AsSpan(0, 4) : Status(clear);
        status[..Math.Min(4, reply.Length)].CopyTo(reply);
        if (reply.Length >= 4)
        {
            body[..Math.Min(body.Length, reply.Length - 4)].CopyTo(reply[4..]);
            _staleByte = body.Length > reply.Length - 4 ? body[reply.Length - 4] : (byte)0xE8;
        }
    }

    private byte[] Status(bool clear)
    {
        if (clear && Has(Si468xFaults.JunkBeforePatch) && !_loader.IsPatched && !_answer.IsError)
        {
            return _loader.IsPoweredUp ? [0x83, 0x7F, 0xFF, 0xBC] : [0xAA, 0x5B, 0x7B, 0x7B];
        }

        int first = (clear ? 0x80 : 0) | (clear && _answer.IsError ? 0x40 : 0) | (_image?.Flags ?? 0);
        int state = _image != null ? 0xC0 : _loader.IsPoweredUp ? 0x80 : 0;
        return [(byte)first, (byte)(_image != null ? 0x80 : 0), 0, (byte)(state | (Has(Si468xFaults.FatalError) ? 0x10 : 0))];
    }

    private void Violate(string why, ReadOnlySpan<byte> command)
    {
        if (_violations.Count < MostViolations)
        {
            _violations.Add($"{NowMs} ms: {why}: {Convert.ToHexString(command[..Math.Min(16, command.Length)])}");
        }
    }
}

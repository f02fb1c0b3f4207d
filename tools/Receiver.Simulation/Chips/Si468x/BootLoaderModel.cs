using Receiver.Hal.Si468x;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>The chip between reset and BOOT. It insists on the order of the commands and on whole images.</summary>
internal sealed class BootLoaderModel(Si468xModel chip, long resetAtMs)
{
    private const int WholeBootMs = 1200;
    private const int BootCommandMs = 198;
    private const int FlashLoadMs = 170;
    private const int AfterPatchMs = 4;

    private Si468xImage? _patch;
    private Si468xImage? _loading;
    private bool _loadOpen;
    private bool _intact;
    private int _loaded;
    private long _loadedAtMs;
    private int _flashClockKHz = 25_000;

    public bool IsPoweredUp { get; private set; }

    public bool IsPatched => _patch != null;

    /// <summary>Set by a BOOT that succeeds.</summary>
    public Si468xImage? Booted { get; private set; }

    private bool IsWhole => _loading is Si468xImage image && _intact && _loaded == ModelImages.SizeOf(image);

    // The drivers that are known to write the flash do so straight after the full patch, without another LOAD_INIT.
    private bool TakesFlashCommands => IsWhole && _loading == Si468xImage.FullPatch && chip.NowMs - _loadedAtMs >= AfterPatchMs;

    public Answer Execute(ReadOnlySpan<byte> command) => command switch
    {
        [0x01, 0x00 or 0x80, _, < 0x80, _, _, _, _, < 0x40, 0x10, 0, 0, 0, < 0x80, 0, 0] when !IsPoweredUp => PowerUp(command),
        _ when !IsPoweredUp => Answer.Violate("the first command must be a well-formed POWER_UP"),
        [0x06, 0] => LoadInit(),
        [0x04, 0, 0, 0, _, ..] when _loadOpen && command.Length <= 4 + 4096 => HostLoad(command[4..]),
        [0x05, 0, 0, 0, _, _, _, _, 0, 0, 0, 0] when _loadOpen && IsPatched && _loaded == 0 =>
            FlashLoad(Answer.UInt32(command, 4)),
        [0x05, 0x10, 0, 0, 1, 0, _, _] when IsPatched => SetFlashClock(Answer.UInt16(command, 6)),
        [0x05, not 0, ..] when TakesFlashCommands => chip.Flash.Execute(command[1..]),
        [0x07, 0] when _loadOpen => Boot(),
        _ => Answer.Violate("the boot loader does not take this command, or not now"),
    };

    private Answer PowerUp(ReadOnlySpan<byte> command)
    {
        IsPoweredUp = (command[2] & 0x30) != 0 && Answer.UInt32(command, 4) == 19_200_000;
        return IsPoweredUp ? new Answer() : Answer.Violate("POWER_UP must name the 19.2 MHz clock");
    }

    private Answer LoadInit()
    {
        if (IsWhole && _loading is Si468xImage.Patch or Si468xImage.FullPatch)
        {
            _patch = _loading;
            if (chip.NowMs - _loadedAtMs < AfterPatchMs)
            {
                return Answer.Violate("LOAD_INIT came less than 4 ms after the patch");
            }
        }

        (_loadOpen, _loading, _loaded, _intact) = (true, null, 0, true);
        return new Answer();
    }

    private Answer HostLoad(ReadOnlySpan<byte> bytes)
    {
        Si468xImage image = _loading ??= (Si468xImage)bytes[0];
        foreach (byte value in bytes)
        {
            _intact &= value == ModelImages.ByteOf(image, _loaded++);
        }

        return Loaded(1 + (bytes.Length / chip.BusBytesPerMs));
    }

    private Answer SetFlashClock(int kHz)
    {
        _flashClockKHz = kHz;
        return new Answer();
    }

    private Answer FlashLoad(uint address)
    {
        _loading = _flashClockKHz <= chip.Flash.HighestClockKHz ? chip.Flash.ImageAt(address) : null;
        _loaded = _loading is Si468xImage found ? ModelImages.SizeOf(found) : 0;
        return Loaded(_loading == Si468xImage.FullPatch ? 2 : FlashLoadMs);
    }

    private Answer Loaded(int delayMs)
    {
        _loadedAtMs = chip.NowMs + delayMs;
        return new Answer { DelayMs = delayMs };
    }

    private Answer Boot()
    {
        if (_patch != Si468xImage.FullPatch || !IsWhole || _loading < Si468xImage.Dab || !chip.CanRun(_loading!.Value))
        {
            return Answer.Error(Answer.BadBootMode);
        }

        if (chip.Has(Si468xFaults.BootHangs))
        {
            return new Answer { DelayMs = int.MaxValue };
        }

        Booted = _loading;
        return new Answer { DelayMs = (int)Math.Max(BootCommandMs, resetAtMs + WholeBootMs - chip.NowMs) };
    }
}

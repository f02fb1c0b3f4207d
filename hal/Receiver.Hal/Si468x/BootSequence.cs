using System;
using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>Takes the chip from any state to a running, configured image, or only to the patched boot loader.</summary>
internal sealed class BootSequence(CommandPort port, Si468xOptions options, Si468xImages images, TunerReadings readings)
    : Activity(port)
{
    private const int AfterPowerMs = 100;
    private const int ResetLowMs = 10;
    private const int AfterResetMs = 100;
    private const int AfterPatchMs = 5;
    private const int SlowCommandMs = 3000;
    private const int RestartDelayMs = 100;
    private const int SetFlashProperty = 0x10;
    private const int FlashClockProperty = 0x0001;

    private Step _step;
    private Si468xImage _loading;
    private bool _loaderOnly;
    private bool _isPowered;
    private bool _isPatched;
    private int _position;
    private int _property;
    private long _resumeAtMs;

    private enum Step
    {
        SwitchOn,
        AssertReset,
        ReleaseReset,
        FindState,
        PowerUp,
        LoadInit,
        SetFlashClock,
        Load,
        Boot,
        CheckImage,
        CheckPart,
        ReadVersion,
        SetProperties,
        Done,
    }

    public Si468xImage Image { get; private set; } = Si468xImage.Dab;

    public bool IsDone => _step == Step.Done;

    private Step FirstWithPower => options.Reset == null ? Step.FindState : Step.AssertReset;

    // Only a patched boot loader can read the flash.
    private int FlashAddress => _loading == Si468xImage.Patch ? Si468xImages.NotInFlash : images.FlashAddress(_loading);

    public void Start(Si468xImage image, bool loaderOnly)
    {
        Image = image;
        _loaderOnly = loaderOnly;
        _isPatched = false;
        Fault = null;
        _step = options.Power != null && !_isPowered ? Step.SwitchOn : FirstWithPower;
        _loading = Si468xImage.Patch;
        _property = 0;
        _resumeAtMs = 0;
    }

    public override long Act(long nowMs)
    {
        if (nowMs < _resumeAtMs)
        {
            return _resumeAtMs;
        }

        switch (_step)
        {
            case Step.SwitchOn:
                options.Reset?.Write(false);
                options.Power?.Write(true);
                _isPowered = true;
                _step = FirstWithPower;
                return _resumeAtMs = nowMs + AfterPowerMs;
            case Step.AssertReset or Step.ReleaseReset:
                options.Reset?.Write(_step == Step.ReleaseReset);
                _resumeAtMs = nowMs + (_step == Step.AssertReset ? ResetLowMs : AfterResetMs);
                _step = _step == Step.AssertReset ? Step.ReleaseReset : Step.PowerUp;
                return _resumeAtMs;
            case Step.FindState:
                Port.Begin(Opcode.ReadStatus).Send(nowMs);
                break;
            case Step.PowerUp:
                Port.Begin(Opcode.PowerUp).Add8(0).Add8(options.ClockMode).Add8(options.StartBias).Add32((uint)options.CrystalHz)
                    .Add8(options.CrystalTuning).Add8(0x10).Add8(0).Add16(0).Add8(options.RunBias).Add16(0).Send(nowMs);
                break;
            case Step.LoadInit when _loaderOnly && _isPatched:
                // Commands that write the flash follow the patch directly.
                _step = Step.Done;
                break;
            case Step.LoadInit:
                _position = 0;
                Port.Begin(Opcode.LoadInit).Add8(0).Send(nowMs);
                break;
            case Step.SetFlashClock:
                Port.Begin(Opcode.FlashLoad).Add8(SetFlashProperty).Add16(0).Add16(FlashClockProperty)
                    .Add16(options.FlashClockKHz).Send(nowMs);
                break;
            case Step.Load:
                Load(nowMs);
                break;
            case Step.Boot:
                Port.Begin(Opcode.Boot).Add8(0).Send(nowMs, Reply.StatusLength, SlowCommandMs);
                break;
            case Step.CheckImage:
                Port.Begin(Opcode.GetSystemState).Add8(0).Send(nowMs, 6);
                break;
            case Step.CheckPart:
                Port.Begin(Opcode.GetPartInfo).Add8(0).Send(nowMs, 10);
                break;
            case Step.ReadVersion:
                Port.Begin(Opcode.GetFunctionInfo).Add8(0).Send(nowMs, 7);
                break;
            case Step.SetProperties:
                SetNextProperty(nowMs);
                break;
        }

        return nowMs;
    }

    // Until the patch runs, real chips show junk in the status, so only the error bit is believed, and only after POWER_UP.
    public override void OnReply(long nowMs)
    {
        if (Reply.IsError && _step > Step.PowerUp && _step != Step.ReadVersion)
        {
            Fault = Faults.BootRefused;
            return;
        }

        switch (_step)
        {
            case Step.FindState:
                _step = Reply.IsApplicationRunning && !Reply.HasFatalError ? Step.CheckImage : Step.PowerUp;
                return;
            case Step.PowerUp when Reply.UInt8(2) != 0:
                readings.Note(Oddity.JunkStatus);
                break;
            case Step.LoadInit when options.FlashClockKHz == 0 || FlashAddress == Si468xImages.NotInFlash:
                _step = Step.Load;
                return;
            case Step.Load when Port.Opcode == Opcode.HostLoad && _position < images.Length(_loading):
                return;
            case Step.Load when _loading != Image:
                bool fullPatchNext = !_isPatched && images.FlashAddress(Si468xImage.FullPatch) != Si468xImages.NotInFlash;
                _isPatched = true;
                _loading = fullPatchNext ? Si468xImage.FullPatch : Image;
                _resumeAtMs = nowMs + AfterPatchMs;
                _step = Step.LoadInit;
                return;
            case Step.CheckImage when _loaderOnly || !IsWanted(Reply.UInt8(4)):
                Fault = _loading == Image ? Faults.WrongImage : Faults.NoResetPin;
                return;
            case Step.CheckPart:
                readings.Part = Reply.UInt16(8);
                Fault = readings.Part / 10 == 468 ? null : Faults.WrongPart;
                break;
            case Step.ReadVersion:
                readings.Version = Bytes.UInt24At(Reply.Buffer, Reply.Start + 4);
                break;
            case Step.SetProperties:
                return;
        }

        _step++;
    }

    private bool IsWanted(int systemState) => Image switch
    {
        Si468xImage.Dab => systemState == 2 || systemState == 3,
        Si468xImage.FmHd => systemState == 1,
        _ => systemState == 5,
    };

    private void Load(long nowMs)
    {
        if (FlashAddress != Si468xImages.NotInFlash)
        {
            Port.Begin(Opcode.FlashLoad).Add8(0).Add16(0).Add32((uint)FlashAddress).Add32(0)
                .Send(nowMs, Reply.StatusLength, SlowCommandMs);
            return;
        }

        int count = Numbers.Min(images.Length(_loading) - _position, Port.LoadChunkBytes);
        if (count <= 0 || !images.Read(_loading, _position, Reply.Buffer, 4, count))
        {
            Fault = count <= 0 && _loading == Si468xImage.Patch ? Faults.NoPatch : Faults.ImageUnreadable;
            return;
        }

        _position += count;
        Array.Clear(Reply.Buffer, 0, 4);
        Port.SendLong(nowMs, Opcode.HostLoad, 4 + count, CommandPort.UsualTimeoutMs);
    }

    private void SetNextProperty(long nowMs)
    {
        bool isDab = Image == Si468xImage.Dab;
        bool hasFrontEnd = Image != Si468xImage.AmHd;
        Si468xFrontEnd frontEnd = isDab ? options.DabFrontEnd : options.FmFrontEnd;
        switch (_property++)
        {
            case 0: // DSRVINT for a ready block and for an overflow
                SetProperty(nowMs, 0x8100, 0x0003);
                break;
            case 1: // The default is 200 ms or 8 s, depending on the source.
                SetProperty(nowMs, 0x8101, RestartDelayMs);
                break;
            case 2 when options.Interrupt != null: // INTB for DSRVINT and STCINT
                SetProperty(nowMs, 0x0000, 0x0011);
                break;
            case 3 when isDab: // The lowest level; at the default of 12 dBµV the chip gives up ensembles that it could decode.
                SetProperty(nowMs, 0xB201, 0x0080);
                break;
            case 3: // Of the basic SIS, only the station id
                SetProperty(nowMs, 0x9301, 0x0001);
                break;
            case 4 when hasFrontEnd:
                SetProperty(nowMs, 0x1710, frontEnd.Slope);
                break;
            case 5 when hasFrontEnd:
                SetProperty(nowMs, 0x1711, frontEnd.Intercept);
                break;
            case 6 when hasFrontEnd:
                SetProperty(nowMs, 0x1712, frontEnd.Switch);
                break;
            case 7:
                _step = Step.Done;
                break;
        }
    }

    private void SetProperty(long nowMs, int id, int value)
    {
        if (value != Si468xFrontEnd.ChipDefault)
        {
            Port.Begin(Opcode.SetProperty).Add8(0).Add16(id).Add16(value).Send(nowMs);
        }
    }
}

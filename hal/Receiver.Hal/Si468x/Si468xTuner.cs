using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Si468x;

/// <summary>
/// The driver for an Si468x: DAB, and HD Radio on the parts that have it. It boots the image that a channel needs.
/// Every wait has a timeout; after a fault it reports the cause, resets the chip and tries again at growing intervals.
/// </summary>
public sealed class Si468xTuner : Tuner
{
    private const int BootMs = 1200;
    private const int DabStreamMs = 1600;

    // 4 s to lock, and the 8 s that a real station took to list its data services.
    private const int HdStreamMs = 12200;

    // Keeps one Poll short however much the chip has to say.
    private const int StepsPerPoll = 32;

    private readonly Si468xImages _images;
    private readonly CommandPort _port;
    private readonly BootSequence _boot;
    private readonly DabReception _dab;
    private readonly HdReception _hd;
    private readonly FlashAccess _flash;
    private readonly BackOff _backOff = new();
    private readonly Channel _channel = new();
    private readonly bool _canReset;
    private Activity? _activity;
    private long _restartAtMs;

    /// <summary>For a chip on SPI.</summary>
    public Si468xTuner(SpiBus bus, Si468xImages images, Si468xOptions options)
        : this(new SpiTransport(bus), images, options)
    {
    }

    /// <summary>For a chip on I2C, at address 0x64.</summary>
    public Si468xTuner(I2cBus bus, Si468xImages images, Si468xOptions options)
        : this(new I2cTransport(bus), images, options)
    {
    }

    private Si468xTuner(Transport transport, Si468xImages images, Si468xOptions options)
    {
        _images = images;
        _canReset = options.Reset != null;
        _port = new CommandPort(transport);
        _boot = new BootSequence(_port, options, images, Readings);
        _flash = new FlashAccess(_port);
        _dab = new DabReception(_port, options, this);
        _hd = new HdReception(_port, options, this);
    }

    /// <inheritdoc/>
    public override string Name => "si468x";

    /// <summary>Such as 4689; 0 before the first boot.</summary>
    public int PartNumber => Readings.Part;

    private Reception Reception => _boot.Image == Si468xImage.Dab ? _dab : _hd;

    /// <summary>
    /// The console command <c>flash</c>, with which <c>tpeg flash</c> writes the chip's flash. It needs the reset pin and the
    /// full patch on the host. The tuner counts as faulted meanwhile.
    /// </summary>
    public ConsoleCommand CreateFlashCommand() => new FlashCommand(this, _flash);

    /// <inheritdoc/>
    public override bool Supports(Bearer bearer)
    {
        bool partHasIt = bearer switch
        {
            Bearer.Dab => PartNumber != 4682 && PartNumber != 4683,
            Bearer.HdFm => PartNumber != 4684 && PartNumber != 4685,
            Bearer.HdAm => PartNumber == 0 || PartNumber == 4683 || PartNumber == 4689,
            _ => false,
        };
        return partHasIt && _images.Has(ImageFor(bearer)) && (_canReset || _activity == null || _boot.Image == ImageFor(bearer));
    }

    /// <inheritdoc/>
    public override int TuneCostMs(Bearer bearer) =>
        (bearer == Bearer.Dab ? DabStreamMs : HdStreamMs) + (_activity != null && _boot.Image == ImageFor(bearer) ? 0 : BootMs);

    /// <inheritdoc/>
    public override void Tune(Channel channel)
    {
        if (State == TunerState.Faulted)
        {
            return;
        }

        if (!Supports(channel.Bearer))
        {
            Stop();
            Enter(TunerState.NoSignal);
            return;
        }

        _channel.CopyFrom(channel);
        Enter(TunerState.Tuning);
        if (_activity == null || _boot.Image != ImageFor(channel.Bearer))
        {
            Boot(ImageFor(channel.Bearer));
        }
        else if (_activity != _boot)
        {
            Reception.Tune(_channel);
        }
    }

    /// <inheritdoc/>
    public override bool NextStream() => State == TunerState.Receiving && Reception.NextStream();

    /// <inheritdoc/>
    public override void Stop()
    {
        if (State != TunerState.Faulted)
        {
            Enter(TunerState.Idle);
        }

        if (_activity == Reception)
        {
            Reception.Tune(null);
        }
    }

    /// <inheritdoc/>
    public override long Poll(long nowMs)
    {
        if (_activity == null || nowMs < _restartAtMs)
        {
            return _activity == null ? Never : _restartAtMs;
        }

        for (int step = 0; step < StepsPerPoll; step++)
        {
            long nextMs = Step(_activity, nowMs);
            string? fault = _port.Fault ?? _activity.Fault;
            if (fault != null)
            {
                return Fail(fault, nowMs);
            }

            if (_activity == _flash && !_flash.IsOpen)
            {
                Boot(_boot.Image);
            }
            else if (_activity == _boot && _boot.IsDone)
            {
                FinishBoot(nowMs);
            }
            else if (nextMs > nowMs)
            {
                return nextMs;
            }
        }

        return nowMs + 1;
    }

    /// <inheritdoc/>
    public override void Restart()
    {
        _flash.Close(null);
        _activity = null;
        _restartAtMs = 0;
        Enter(TunerState.Idle);
    }

    internal void SubmitToFlash(byte[] command, int length)
    {
        bool wasOpen = _flash.IsOpen;
        _flash.Submit(command, length);
        if (!wasOpen)
        {
            _restartAtMs = 0;
            Enter(TunerState.Faulted);
            Boot(_boot.Image);
        }
    }

    internal void Become(TunerState state) => Enter(state);

    internal void Open(uint stream)
    {
        Enter(TunerState.Receiving);
        Stream = stream;
    }

    internal void SetMargin(int marginDb) => MarginDb = Numbers.Max(marginDb, 0);

    internal void SetHearsAnalogue(bool hears) => HearsAnalogue = hears;

    internal void SetIdentity(uint identity) => Identity = identity;

    internal void Pass(byte[] data, int offset, int count, bool isPacket, bool damaged)
    {
        DamagedBlocks += damaged ? 1 : 0;
        Deliver(data, offset, count, isPacket);
    }

    internal void PassOverLimit(string limit) => ReportOverLimit(limit);

    internal void PassGap() => ReportGap();

    internal void PassAlternative(int frequencyKHz) => ReportAlternative(frequencyKHz);

    internal void PassOtherEnsemble(uint identity, int frequencyKHz) => ReportOtherEnsemble(identity, frequencyKHz);

    internal void PassNeighbour(uint identity, int frequencyKHz) => ReportNeighbour(identity, frequencyKHz);

    internal void PassTime(uint utcSeconds) => ReportTime(utcSeconds);

    private static Si468xImage ImageFor(Bearer bearer) =>
        bearer == Bearer.Dab ? Si468xImage.Dab : bearer == Bearer.HdFm ? Si468xImage.FmHd : Si468xImage.AmHd;

    private long Step(Activity activity, long nowMs)
    {
        if (!_port.IsBusy)
        {
            long dueMs = activity.Act(nowMs);
            return !_port.IsBusy ? dueMs : _port.Opcode == Opcode.ReadStatus ? nowMs : nowMs + 1;
        }

        long againMs = _port.Poll(nowMs);
        if (_port.IsBusy || _port.Fault != null)
        {
            return againMs;
        }

        if (activity == Reception && (_port.Reply.HasFatalError || !_port.Reply.IsApplicationRunning))
        {
            activity.Fault = _port.Reply.IsApplicationRunning ? Si468x.Faults.Fatal : Si468x.Faults.Restarted;
        }
        else
        {
            activity.OnReply(nowMs);
        }

        if (_port.Reply.IsCutShort)
        {
            ReportOverLimit(Excesses.Reply);
        }

        return nowMs;
    }

    private void FinishBoot(long nowMs)
    {
        if (_flash.IsOpen)
        {
            _activity = _flash;
            return;
        }

        _activity = Reception;
        _backOff.NoteBoot(nowMs);
        Reception.Forget();
        if (State == TunerState.Faulted)
        {
            Enter(TunerState.Idle);
        }
        else if (State == TunerState.Tuning)
        {
            Reception.Tune(_channel);
        }
    }

    private long Fail(string cause, long nowMs)
    {
        _restartAtMs = _backOff.NoteFault(nowMs);
        _flash.Close(cause);

        // An image that will not boot must not keep the chip from the others.
        bool triesDab = _activity == _boot && _canReset && _images.Has(Si468xImage.Dab);
        Boot(triesDab ? Si468xImage.Dab : _boot.Image);
        ReportFault(cause);
        return _restartAtMs;
    }

    private void Boot(Si468xImage image)
    {
        _port.Abandon();
        _boot.Start(image, _flash.IsOpen);
        _activity = _boot;
    }
}

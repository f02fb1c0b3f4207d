using Receiver.Core.Tuning;

namespace Receiver.Hal.Darc;

/// <summary>
/// Chooses the service address whose long messages are the TPEG stream, and passes them and the tables on to the tuner.
/// </summary>
internal sealed class StreamSearch(DarcTuner tuner, Channel channel) : MessageListener
{
    private const int None = -1;
    private const int AddressMask = 0x3FFF;
    private const int MostStreams = 8;

    // A service that sends once a second shows within this time. Blocks count too, since frame A pauses 1.5 s for parity.
    private const int GlanceMs = 1100;
    private const int GlanceBlocks = 40;

    // Services that have shown no sync word may be in the middle of a long frame. A second visit in a row gets longer.
    private const int SearchMs = 5000;
    private const int PatientSearchMs = 14000;

    // Where TPEG is expected, a frame may take a minute.
    private const int ExpectantSearchMs = 70000;

    private readonly TpegSpotter _spotter = new();
    private readonly int[] _passed = new int[MostStreams];
    private int _passedCount;
    private int _preferred;
    private int _open;
    private int _blocks;
    private int _undecidedKHz;
    private long _startedAtMs;
    private long _heardAtMs;
    private bool _hasServices;
    private bool _heardAnother;
    private bool _hasExcess;
    private bool _hasReportedExcess;

    private bool IsLinked => (channel.Identity & 0xFFFF) != 0;

    private bool HasGlanced => _blocks >= GlanceBlocks && tuner.NowMs - _startedAtMs >= GlanceMs;

    public void Retune()
    {
        int wanted = (int)(IsLinked ? channel.Identity : channel.Stream) & AddressMask;
        _preferred = wanted == 0 ? None : wanted;
    }

    /// <summary>Block sync has come, or come back.</summary>
    public void Begin()
    {
        _passedCount = 0;
        _hasExcess = false;
        _hasReportedExcess = false;
        Restart();
    }

    public bool NextStream()
    {
        if (IsLinked || !_heardAnother)
        {
            return false;
        }

        if (_passedCount == MostStreams)
        {
            _hasExcess = true;
            return false;
        }

        _passed[_passedCount++] = _open;
        _preferred = None;
        Restart();
        return true;
    }

    /// <summary>Called for every information block, good or bad; ends a search that has lasted long enough.</summary>
    public void NoteBlock()
    {
        if ((_hasExcess || _spotter.Overflowed) && !_hasReportedExcess)
        {
            _hasReportedExcess = true;
            tuner.PassOverLimit(DarcExcesses.Addresses);
        }

        if (tuner.State != TunerState.Locked)
        {
            return;
        }

        _blocks++;
        int longestMs = channel.IsExpected && tuner.NowMs - _heardAtMs < SearchMs ? ExpectantSearchMs
            : _undecidedKHz == channel.FrequencyKHz ? PatientSearchMs
            : SearchMs;
        if (_hasServices ? tuner.NowMs - _startedAtMs >= longestMs : HasGlanced)
        {
            if (_hasServices)
            {
                _undecidedKHz = channel.FrequencyKHz;
            }

            tuner.Become(TunerState.NoService);
        }
    }

    public override void OnLongMessage(int address, byte[] data, int offset, int count)
    {
        if (address == _preferred && _open == None)
        {
            Open(address);
        }

        if (address == _open)
        {
            tuner.Pass(data, offset, count);
            return;
        }

        // Address 0 names no service, so it cannot contradict a link.
        if (IsPassed(address) || (IsLinked && address != 0))
        {
            return;
        }

        _hasServices = true;
        _heardAnother = true;
        _heardAtMs = tuner.NowMs;
        bool mayOpen = _open == None && (_preferred == None || IsLinked || HasGlanced);
        int start = mayOpen ? _spotter.Search(address, data, offset, count) : -1;
        if (start >= 0)
        {
            Open(address);
            tuner.Pass(_spotter.Window, start, _spotter.WindowLength - start);
        }
    }

    public override void OnGap()
    {
        _spotter.Reset();
        if (_open != None)
        {
            tuner.PassGap();
        }
    }

    public override void OnTable(TableType type, ServiceTables tables)
    {
        // Another station can take over the frequency between two late polls.
        if (tuner.Ecc != 0 && tuner.Ecc != tables.Ecc)
        {
            Begin();
        }

        tuner.Ecc = tables.Ecc;
        tuner.Readings.DataServices = tables.ServiceCount;
        if (type == TableType.ChannelOrganisation && _open == None)
        {
            ReviewServices(tables);
        }
        else if (type == TableType.TimeAndDate && tables.UtcSeconds != 0)
        {
            tuner.PassTime(tables.UtcSeconds);
        }
        else if (type == TableType.AlternativeFrequencies)
        {
            for (int i = 0; i < tables.AlternativeCount; i++)
            {
                tuner.PassAlternative(tables.AlternativeKHz(i));
            }
        }
    }

    // An empty COT proves nothing: real networks send one beside their traffic.
    private void ReviewServices(ServiceTables tables)
    {
        if (_preferred != None && tables.Offers(_preferred))
        {
            Open(_preferred);
        }
        else if (!IsLinked)
        {
            for (int i = 0; i < tables.ServiceCount; i++)
            {
                _hasServices |= tables.IsAvailable(i) && !tables.IsConditional(i) && !IsPassed(tables.ServiceAddress(i));
            }
        }
        else if (tables.ServiceCount > 0 && !tables.Offers(0))
        {
            tuner.Become(TunerState.NoService);
        }
    }

    private void Restart()
    {
        _open = None;
        _blocks = 0;
        _hasServices = false;
        _startedAtMs = tuner.NowMs;
        _spotter.Reset();
        tuner.Search();
    }

    // An address that was only found is no part of the identity, or the channel's next stream would contradict it.
    private void Open(int address)
    {
        _open = address;
        _heardAnother = false;
        if (!IsLinked && address != 0)
        {
            _preferred = address;
        }

        tuner.Open(address, address == 0 ? 0 : channel.Identity & 0xFFFF);
    }

    private bool IsPassed(int address)
    {
        for (int i = 0; i < _passedCount; i++)
        {
            if (_passed[i] == address)
            {
                return true;
            }
        }

        return false;
    }
}

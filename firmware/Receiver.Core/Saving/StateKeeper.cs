using Receiver.Core.Following;

namespace Receiver.Core.Saving;

/// <summary>
/// Restores the state at start-up and decides when to save it: soon after the user's choice has been found on air, and
/// otherwise a minute after start-up and then at the interval of the settings. What has not changed is never written.
/// </summary>
internal sealed class StateKeeper
{
    public const string WriteFailed = "the state cannot be written to storage";

    private const int FirstSaveMs = 60000;
    private const int SoonMs = 1000;
    private const int LargestSlot = 65535;

    private readonly TpegReceiver _receiver;
    private readonly Settings _settings;
    private readonly StateSlots? _slots;
    private readonly StateRecords? _records;
    private long _saveAtMs;
    private bool _savesSoon;
    private bool _awaitsChoice = true;

    public StateKeeper(TpegReceiver receiver, Settings settings, StateStorage? storage, Limits limits)
    {
        _receiver = receiver;
        _settings = settings;
        if (storage != null)
        {
            _slots = new StateSlots(storage, Numbers.Min(storage.SlotBytes, LargestSlot));
            _records = new StateRecords(receiver, settings, _slots.Buffer, limits.UrlBytes);
        }
    }

    public bool HasStorage => _slots != null;

    public bool RestoredService { get; private set; }

    /// <summary>Where the state at start-up came from, in a word.</summary>
    public string Origin { get; private set; } = "new";

    /// <summary>Whether the user has erased the state, so that nothing is to be saved until the restart.</summary>
    public bool IsErased { get; private set; }

    public int Saves => _slots == null ? 0 : _slots.Writes;

    /// <summary>Holds the restored records until the first save, from <see cref="StateSlots.HeaderLength"/> on.</summary>
    public byte[]? Buffer => _slots?.Buffer;

    public int RestoredLength { get; private set; }

    public void Restore()
    {
        int length = _slots == null ? -1 : _slots.Load();
        if (length > 0)
        {
            _records!.Read(length);
            RestoredLength = length;
            Origin = "restored";
            RestoredService = _receiver.First.Sid != StreamListener.NoSid || _receiver.SubscriptionCount > 1;
            _awaitsChoice = _receiver.First.Wanted.Count == 0;
        }

        _receiver.Alongside = (Alongside)_settings.Get(Setting.Alongside);
    }

    public void NoteChoice() => _awaitsChoice = true;

    public void SaveSoon() => _savesSoon = true;

    /// <summary>A receiver that finds nothing scans without end, which must not keep the flash busy.</summary>
    public void NoteScan() => _savesSoon |= _receiver.First.Sid != StreamListener.NoSid;

    public void Note(Decision decision)
    {
        if (decision.Kind == DecisionKind.Following)
        {
            _savesSoon |= _awaitsChoice || decision.Reason == Reason.BestOfScan;
            _awaitsChoice = false;
        }
    }

    /// <summary>False if a save was due and failed.</summary>
    public bool Poll(long nowMs)
    {
        if (_saveAtMs == 0)
        {
            _saveAtMs = nowMs + FirstSaveMs;
        }
        else if (_savesSoon)
        {
            _saveAtMs = Numbers.Earlier(_saveAtMs, nowMs + SoonMs);
        }

        if (nowMs < _saveAtMs)
        {
            return true;
        }

        _savesSoon = false;
        _saveAtMs = nowMs + (_settings.Get(Setting.SaveSeconds) * 1000);
        return Save();
    }

    public bool Save() => _slots == null || IsErased || _slots.Store(_records!.Write());

    /// <summary>Saves an empty state, and nothing more until the restart.</summary>
    public bool Erase() => IsErased = _slots == null || _slots.Store(0);
}

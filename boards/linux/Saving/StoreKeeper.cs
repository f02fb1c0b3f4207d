using Receiver.IO;
using Receiver.Messages;

namespace Receiver.Boards.Linux.Saving;

/// <summary>
/// Restores the messages at start-up, and decides when to save them. A copy of the store would double the board's memory, so a
/// save takes one chunk of records in each poll. Each record is whole, and as new as the save's start or newer.
/// </summary>
internal sealed class StoreKeeper
{
    public const int SaveEveryMs = 300_000;

    // Long enough for a service to send all its messages once.
    public const int FirstSaveAfterMs = 60_000;

    private const int NotSaving = -1;
    private const long NotYet = long.MaxValue;

    private readonly MessageStore _store;
    private readonly BoardClock _clock;
    private readonly StoreFiles _files;
    private long _savedChanges;
    private long _receivingSinceMs = NotYet;
    private long _saveAtMs = NotYet;
    private int _nextSlot = NotSaving;
    private uint _crc;
    private bool _keepsRestored = true;
    private int _validBySystemClock;

    public StoreKeeper(MessageStore store, BoardClock clock, StoreFiles files)
    {
        (_store, _clock, _files) = (store, clock, files);
        files.Load((file, time) =>
        {
            store.SetTime(clock.Resume(time));
            SavedStore.Restore(file, files.Chunk, store);
        });
        _savedChanges = store.Changes;
    }

    /// <summary>Saves that have been begun.</summary>
    public int Saves { get; private set; }

    public void Poll(long nowMs)
    {
        if (_receivingSinceMs == NotYet && _store.Counters.Received > 0)
        {
            _receivingSinceMs = nowMs;
        }

        // Without a time nothing expires, so what is no longer on air would be handed on from drive to drive.
        _keepsRestored = _clock.UtcSeconds != 0 || nowMs - SaveEveryMs < _receivingSinceMs;
        if (_files.IsBusy)
        {
            return;
        }

        if (_nextSlot != NotSaving)
        {
            Continue();
        }
        else if (_store.Changes != _savedChanges || _files.HasFailed)
        {
            _saveAtMs = _saveAtMs == NotYet ? nowMs + FirstSaveAfterMs : _saveAtMs;
            if (nowMs >= _saveAtMs)
            {
                _saveAtMs = nowMs + SaveEveryMs;
                Begin();
            }
        }
    }

    /// <summary>Saves the store as it is now, and waits for the disk.</summary>
    public void Save()
    {
        Finish();
        Begin();
        Finish();
    }

    public void Erase()
    {
        _files.Erase();
        _nextSlot = NotSaving;
    }

    private void Finish()
    {
        for (_files.WaitUntilIdle(); _nextSlot != NotSaving; _files.WaitUntilIdle())
        {
            Continue();
        }
    }

    private void Begin()
    {
        (_savedChanges, _nextSlot, _crc, _validBySystemClock) = (_store.Changes, 0, 0, 0);
        Saves++;
        WriteChunk(SavedStore.WriteHeader(_files.Chunk, _files.Sequence + 1));
    }

    private void Continue()
    {
        if (_files.HasFailed)
        {
            _nextSlot = NotSaving;
        }
        else
        {
            WriteChunk(0);
        }
    }

    private void WriteChunk(int filled)
    {
        Span<byte> chunk = _files.Chunk;
        uint systemSeconds = _clock.SystemSeconds;
        bool hasTime = _clock.UtcSeconds != 0;
        int lastStart = chunk.Length - SavedStore.LongestRecordBytes - SavedStore.TrailerBytes;
        for (; _nextSlot < _store.UsedSlots && filled <= lastStart; _nextSlot++)
        {
            filled += SavedStore.WriteRecord(chunk[filled..], _store, _nextSlot, _keepsRestored);
            _validBySystemClock += !hasTime && _store.At(_nextSlot)?.ExpiryTime >= systemSeconds ? 1 : 0;
        }

        _crc = Crc32C.Update(_crc, chunk[..filled]);
        if (_nextSlot == _store.UsedSlots)
        {
            // A system clock by which most of what is on air has expired is wrong, or the air is a recording.
            bool isSystemClockOfUse = hasTime || 2 * _validBySystemClock >= _store.Count;
            var time = new SaveTime(_clock.UtcSeconds, isSystemClockOfUse ? systemSeconds : 0);
            filled += SavedStore.WriteTrailer(chunk[filled..], time, _crc);
            _nextSlot = NotSaving;
        }

        _files.Write(filled, isLast: _nextSlot == NotSaving);
    }
}

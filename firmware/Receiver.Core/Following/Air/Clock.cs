namespace Receiver.Core.Following;

/// <summary>
/// The time, from the board's own sources and from the air. Any of them can give a wild reading, and a message that has been
/// expired is gone. So beside the latest word it keeps a trusted time, which only two readings that agree can move far.
/// </summary>
internal sealed class Clock
{
    /// <summary>How far two readings may differ and still agree. DAB may send the time in whole minutes.</summary>
    public const int ToleranceSeconds = 90;

    // How long the air is passed over after one of the board's readings. A head unit may give the time only every few minutes.
    private const int TrustedPrecedenceMs = 600_000;
    private const int DoubtedPrecedenceMs = 10_000;

    private readonly RunningTime _shown = new();
    private readonly RunningTime _trusted = new();
    private readonly RunningTime _own = new();
    private readonly RunningTime _air = new();
    private long _runMs;
    private long _airCountsFromMs;
    private bool _isOwnTrusted;
    private bool _isConfirmed;

    /// <summary>The latest word; 0 while unknown.</summary>
    public uint UtcSeconds { get; private set; }

    /// <summary>Whether <see cref="UtcSeconds"/> comes from the board, and not from the air.</summary>
    public bool IsOwn { get; private set; }

    /// <summary>A time that has certainly come; 0 while unknown.</summary>
    public uint TrustedUtcSeconds => _trusted.At(_runMs);

    public void Advance(long stepMs)
    {
        _runMs += stepMs;
        UtcSeconds = _shown.At(_runMs);
    }

    /// <summary>From someone who knows. The air does not override it. With 0, the time is unknown again.</summary>
    public void Set(uint utcSeconds)
    {
        _isConfirmed = _isOwnTrusted = utcSeconds != 0;
        _airCountsFromMs = _isConfirmed ? long.MaxValue : 0;
        _trusted.Set(utcSeconds, _runMs);
        _own.Set(0, _runMs);
        _air.Set(0, _runMs);
        Show(utcSeconds, _isConfirmed);
    }

    /// <summary>The time is at least this, such as that of the last save. It counts until two readings agree.</summary>
    public void SetEarliest(uint utcSeconds)
    {
        if (!_isConfirmed && utcSeconds > TrustedUtcSeconds)
        {
            _trusted.Set(utcSeconds, _runMs);
        }
    }

    public void TakeOwn(uint utcSeconds)
    {
        if (_own.IsNews(utcSeconds))
        {
            _isOwnTrusted = Weigh(utcSeconds, _own);
            _airCountsFromMs = _runMs + (_isOwnTrusted ? TrustedPrecedenceMs : DoubtedPrecedenceMs);
            Show(utcSeconds, true);
        }
    }

    public void TakeFromAir(uint utcSeconds)
    {
        bool counts = _runMs >= _airCountsFromMs;
        if (!_air.IsNews(utcSeconds) || (!counts && _isOwnTrusted))
        {
            return;
        }

        bool isTrusted = Weigh(utcSeconds, _air);
        if (counts && (isTrusted || !_isConfirmed))
        {
            Show(utcSeconds, false);
        }
    }

    private bool Weigh(uint utcSeconds, RunningTime source)
    {
        bool agrees = (_isConfirmed && IsNear(_trusted, utcSeconds)) || IsNear(_own, utcSeconds) || IsNear(_air, utcSeconds);
        source.Set(utcSeconds, _runMs);
        if (agrees)
        {
            _trusted.Set(utcSeconds, _runMs);
            _isConfirmed = true;
        }

        return agrees;
    }

    private bool IsNear(RunningTime time, uint utcSeconds)
    {
        uint expected = time.At(_runMs);
        return expected != 0 && (expected > utcSeconds ? expected - utcSeconds : utcSeconds - expected) <= ToleranceSeconds;
    }

    private void Show(uint utcSeconds, bool isOwn)
    {
        _shown.Set(utcSeconds, _runMs);
        UtcSeconds = utcSeconds;
        IsOwn = isOwn;
    }

    /// <summary>A reading that goes on counting.</summary>
    private sealed class RunningTime
    {
        private const int LongestStepMs = 1 << 30;

        private uint _reading;
        private uint _utcSeconds;
        private long _secondStartMs;

        /// <summary>gpsd reports one fix several times, and a reading cannot confirm itself.</summary>
        public bool IsNews(uint utcSeconds) => utcSeconds != 0 && utcSeconds != _reading;

        public void Set(uint utcSeconds, long nowMs)
        {
            _reading = _utcSeconds = utcSeconds;
            _secondStartMs = nowMs;
        }

        public uint At(long nowMs)
        {
            while (_utcSeconds != 0 && nowMs - _secondStartMs >= 1000)
            {
                int seconds = (int)Numbers.Earlier(nowMs - _secondStartMs, LongestStepMs) / 1000;
                _utcSeconds += (uint)seconds;
                _secondStartMs += seconds * 1000;
            }

            return _utcSeconds;
        }
    }
}

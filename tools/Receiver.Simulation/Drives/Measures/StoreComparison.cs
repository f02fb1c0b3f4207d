namespace Receiver.Simulation.Drives;

/// <summary>A version of a message, from its arrival in the ideal store until ours had it, or it was no longer current.</summary>
internal readonly record struct Wait(MessageKey Key, long FromMs, long ToMs)
{
    public double Seconds => (ToMs - FromMs) / 1000.0;
}

/// <summary>How well the driver's messages agreed with an ideal receiver's, and how late they came.</summary>
internal sealed class StoreComparison
{
    private readonly Dictionary<MessageKey, (int? Ours, int? Ideal)> _held = [];
    private readonly Dictionary<MessageKey, long> _awaitedSinceMs = [];
    private readonly List<Wait> _waits = [];
    private int _same;

    public StoreComparison(IReadOnlyList<StoreChange> ours, IReadOnlyList<StoreChange> ideal, long endMs)
    {
        (Ours, Ideal) = (ours, ideal);
        var changes = new Queue<(StoreChange Change, bool IsIdeal)>(
            ours.Select(change => (change, false)).Concat(ideal.Select(change => (change, true)))
                .OrderBy(one => one.change.AtMs));
        List<double> shares = [];
        for (long secondMs = 1000; secondMs < endMs + 1000; secondMs += 1000)
        {
            while (changes.TryPeek(out var next) && next.Change.AtMs <= secondMs)
            {
                Apply(changes.Dequeue().Change, next.IsIdeal);
            }

            if (_held.Count > 0)
            {
                shares.Add(_same / (double)_held.Count);
            }
        }

        _waits.AddRange(_awaitedSinceMs.Select(pair => new Wait(pair.Key, pair.Value, endMs)));
        _waits.Sort((one, other) => one.Seconds.CompareTo(other.Seconds));
        HasMessages = shares.Count > 0;
        Agreement = HasMessages ? shares.Average() : 1;
    }

    public IReadOnlyList<StoreChange> Ours { get; }

    public IReadOnlyList<StoreChange> Ideal { get; }

    /// <summary>Whether either store ever held one.</summary>
    public bool HasMessages { get; }

    /// <summary>
    /// The messages that both hold in one version, over those that either holds. Seconds without any do not count.
    /// </summary>
    public double Agreement { get; }

    /// <summary>The shortest first.</summary>
    public IReadOnlyList<Wait> Waits => _waits;

    public double MeanDelaySeconds => _waits.Count == 0 ? 0 : _waits.Average(wait => wait.Seconds);

    public double P95DelaySeconds => _waits.Count == 0 ? 0 : _waits[(int)Math.Ceiling(0.95 * _waits.Count) - 1].Seconds;

    private void Apply(StoreChange change, bool isIdeal)
    {
        (int? Ours, int? Ideal) before = _held.GetValueOrDefault(change.Key);
        (int? Ours, int? Ideal) after = isIdeal ? (before.Ours, change.Version) : (change.Version, before.Ideal);
        bool isSame = after.Ideal != null && after.Ours == after.Ideal;
        _same += (isSame ? 1 : 0) - (before.Ideal != null && before.Ours == before.Ideal ? 1 : 0);
        _held[change.Key] = after;
        if (after is (null, null))
        {
            _held.Remove(change.Key);
        }

        // A version that never comes counts for as long as it was missed.
        bool isNewVersion = after.Ideal != before.Ideal;
        if ((isSame || isNewVersion) && _awaitedSinceMs.Remove(change.Key, out long sinceMs))
        {
            _waits.Add(new Wait(change.Key, sinceMs, change.AtMs));
        }

        if (isNewVersion && isSame)
        {
            _waits.Add(new Wait(change.Key, change.AtMs, change.AtMs));
        }
        else if (isNewVersion && after.Ideal != null)
        {
            _awaitedSinceMs[change.Key] = change.AtMs;
        }
    }
}

namespace Receiver.Guide.Flo;

/// <summary>
/// The versions of one message (5.3). Older ones are kept because an element that a newer one announces for later keeps
/// its old value until then.
/// </summary>
internal sealed class MessageHistory
{
    public const int MostVersions = 8;

    /// <summary>How many values an element takes over from older versions.</summary>
    public const int MostInheritedValues = 8;

    private readonly List<FloMessage> _oldestFirst = [];

    /// <summary>The version that the network calls current (5.3.2). Without one, the newest is.</summary>
    public ushort? SignalledVersion { get; set; }

    /// <returns>The message of the same version that is held already, or null if this one is new.</returns>
    public FloMessage? Add(FloMessage message)
    {
        if (_oldestFirst.Find(held => held.Version == message.Version) is { } same)
        {
            return same;
        }

        int newer = _oldestFirst.FindIndex(held => IsNewer(held.Version, message.Version));
        _oldestFirst.Insert(newer < 0 ? _oldestFirst.Count : newer, message);
        if (_oldestFirst.Count > MostVersions && _oldestFirst[0].Version == SignalledVersion)
        {
            // The network has started to count again, so the high numbers are the stale ones.
            _oldestFirst.RemoveAt(MostVersions);
        }
        else if (_oldestFirst.Count > MostVersions)
        {
            _oldestFirst[1] = Update(_oldestFirst[0], _oldestFirst[1]);
            _oldestFirst.RemoveAt(0);
        }

        return null;
    }

    /// <summary>The current version, with the value that each of its elements has at the time.</summary>
    public FloMessage? At(DateTimeOffset time)
    {
        int count = SignalledVersion is not { } signalled ? _oldestFirst.Count
            : _oldestFirst.FindIndex(held => held.Version == signalled) is >= 0 and int index ? index + 1
            : _oldestFirst.FindLastIndex(held => !IsNewer(held.Version, signalled)) + 1;
        FloMessage? current = count == 0 ? null : _oldestFirst.Take(count).Aggregate(Update);
        return current == null ? null : current with { Records = [.. InEffect(current.Records, time)] };
    }

    public static IEnumerable<T> InEffect<T>(IEnumerable<T> records, DateTimeOffset time)
        where T : FloRecord => records
        .Where(record => record.InEffectFrom <= time)
        .GroupBy(record => record.Key, (_, values) => values.MaxBy(record => record.InEffectFrom)!);

    /// <summary>The counter has 16 bits, so 0 follows 65535.</summary>
    private static bool IsNewer(ushort version, ushort than) => (short)(version - than) > 0;

    private static FloMessage Update(FloMessage older, FloMessage newer)
    {
        // The aliases of a provider have validity times of their own, inside a record that may have none.
        ILookup<(ushort, RecordKey), FloAlias> aliases = older.Records.OfType<FloProvider>()
            .SelectMany(provider => provider.Aliases, (provider, alias) => (Key: (provider.Id, alias.Key), Alias: alias))
            .DistinctBy(pair => (pair.Key, pair.Alias.InEffectFrom))
            .OrderByDescending(pair => pair.Alias.InEffectFrom)
            .ToLookup(pair => pair.Key, pair => pair.Alias);
        FloRecord[] records = [.. newer.Records.Select(record => record is FloProvider provider ? Updated(provider) : record)];
        return newer with { Records = Inherit(older.Records, records) };

        FloProvider Updated(FloProvider provider) => provider.WithAliases(Inherit(
            provider.Aliases.Select(alias => (provider.Id, alias.Key)).Distinct()
                .SelectMany(key => aliases[key].Take(MostInheritedValues + 1)),
            provider.Aliases));
    }

    /// <summary>The new values, and the old ones that bridge the time until them. What is no longer named is gone.</summary>
    private static T[] Inherit<T>(IEnumerable<T> older, IReadOnlyList<T> newer)
        where T : FloRecord
    {
        var replacedAt = newer.GroupBy(record => record.Key)
            .ToDictionary(values => values.Key, values => values.Min(record => record.InEffectFrom));
        IEnumerable<T> bridging = older
            .Where(record => replacedAt.TryGetValue(record.Key, out DateTimeOffset time) && record.InEffectFrom < time)
            .GroupBy(record => record.Key)
            .SelectMany(values => values.OrderByDescending(record => record.InEffectFrom).Take(MostInheritedValues));
        return [.. newer, .. bridging];
    }
}

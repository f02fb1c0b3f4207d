namespace Receiver.Hal.Dab;

/// <summary>A small map in fixed memory, in the order of arrival. When it is full, new keys are left out.</summary>
internal sealed class FixedMap
{
    public const int Capacity = 256;

    private readonly long[] _keys = new long[Capacity];
    private readonly int[] _values = new int[Capacity];

    public int Count { get; private set; }

    /// <summary>Whether a key was left out.</summary>
    public bool IsOverfull { get; private set; }

    public ReadOnlySpan<long> Keys => _keys.AsSpan(0, Count);

    public ReadOnlySpan<int> Values => _values.AsSpan(0, Count);

    public void Clear() => (Count, IsOverfull) = (0, false);

    public int? Find(long key) => Keys.IndexOf(key) is >= 0 and int index ? _values[index] : null;

    public void SetAll(FixedMap other)
    {
        for (int i = 0; i < other.Count; i++)
        {
            Set(other._keys[i], other._values[i]);
        }
    }

    /// <summary>Returns whether the map has changed.</summary>
    public bool Set(long key, int value = 0)
    {
        int index = Keys.IndexOf(key);
        if (index < 0 ? Count == Capacity : _values[index] == value)
        {
            IsOverfull |= index < 0;
            return false;
        }

        if (index < 0)
        {
            index = Count++;
        }

        (_keys[index], _values[index]) = (key, value);
        return true;
    }
}

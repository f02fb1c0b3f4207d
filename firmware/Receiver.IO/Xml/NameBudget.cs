namespace Receiver.IO.Xml;

/// <summary>
/// System.Xml.Linq keeps every name that it has met for as long as the name's namespace lives, which for ours is for ever.
/// This bounds what documents can add to a process: the format's own names are free, and all others share one allowance.
/// </summary>
internal sealed class NameBudget(IEnumerable<string> vocabulary, int allowanceBytes)
{
    /// <summary>Stands for a name that is not admitted. A document's own names like it would clash, so they never are.</summary>
    public const string Unnamed = "unnamed";

    // About what a name costs there besides its characters.
    private const int OverheadBytes = 100;

    private readonly HashSet<string> _admitted = [.. vocabulary];
    private readonly Lock _gate = new();
    private long _spentBytes;

    public bool Admits(string name)
    {
        lock (_gate)
        {
            long cost = OverheadBytes + (2L * name.Length);
            if (_spentBytes + cost <= allowanceBytes && !name.StartsWith(Unnamed, StringComparison.Ordinal)
                && _admitted.Add(name))
            {
                _spentBytes += cost;
            }

            return _admitted.Contains(name);
        }
    }
}

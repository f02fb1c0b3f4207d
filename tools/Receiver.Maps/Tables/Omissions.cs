namespace Receiver.Maps.Tables;

/// <summary>Counts what a table's reader has to leave out, so that each kind costs one warning.</summary>
internal sealed class Omissions
{
    private int _repeatedCodes;

    public int PointsWithoutCoordinates { get; set; }

    public int MissingNames { get; set; }

    /// <summary>Code 0 stands for "none" in every reference, so no location may have it.</summary>
    public void AddIfNew<T>(Dictionary<int, T> locations, int code, T location)
    {
        if (code == 0 || !locations.TryAdd(code, location))
        {
            _repeatedCodes++;
        }
    }

    public void Report(string path, Action<string> warn)
    {
        (int Count, string What)[] kinds =
        [
            (PointsWithoutCoordinates, "points without coordinates are left out"),
            (_repeatedCodes, "rows that repeat a location code are left out"),
            (MissingNames, "names that are used but not in NAMES.DAT"),
        ];
        foreach ((int count, string what) in kinds.Where(kind => kind.Count > 0))
        {
            warn($"{path}: {what}: {count}");
        }
    }
}

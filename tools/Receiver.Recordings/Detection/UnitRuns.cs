namespace Receiver.Recordings.Detection;

/// <summary>Proves a format that has no sync word by units with a good CRC that follow each other.</summary>
internal sealed class UnitRuns
{
    // Three CRCs in a row, so that chance cannot make a format out of a million places.
    private const int ProvingRun = 3;

    // For each of the latest places, how many intact units in a row end there. No unit is as long as this.
    private readonly byte[] _runs = new byte[256];

    /// <summary>Call for every place in turn, before the units that end there.</summary>
    public void Begin(int end) => _runs[(byte)end] = 0;

    /// <summary>Takes an intact unit. A shorter run will do if it <paramref name="isAll"/> of the input so far.</summary>
    public bool Proves(int start, int end, bool isAll)
    {
        int before = start == 0 ? 0 : _runs[(byte)start];
        _runs[(byte)end] = (byte)Math.Min(ProvingRun, before + 1);
        return before + 1 >= ProvingRun || (isAll && (start == 0 || before > 0));
    }
}

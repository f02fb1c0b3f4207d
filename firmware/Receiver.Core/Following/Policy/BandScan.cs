using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>One tuner's place in each band. Every other tuner goes downwards, so that two share the work.</summary>
internal sealed class BandScan(bool downwards)
{
    private const int Bands = BandPlan.BandLimit;

    private readonly int[] _places = new int[Bands];
    private readonly int[] _visited = new int[Bands];

    public Channel Channel { get; } = new();

    /// <summary>A pass starts here. The places stay, so that short searches add up to a whole band.</summary>
    public void BeginPass() => System.Array.Clear(_visited, 0, Bands);

    public void Rewind()
    {
        BeginPass();
        System.Array.Clear(_places, 0, Bands);
    }

    /// <summary>Moves <see cref="Channel"/> on. False once at the end of each pass through the band.</summary>
    public bool Next(Bearer bearer)
    {
        int band = (int)bearer;
        int count = BandPlan.ChannelCount(bearer);
        if (_visited[band]++ >= count)
        {
            _visited[band] = 0;
            return false;
        }

        int place = _places[band];
        _places[band] = (place + 1) % count;
        Channel.Set(bearer, BandPlan.FrequencyKHz(bearer, downwards ? count - 1 - place : place), 0);
        return true;
    }
}

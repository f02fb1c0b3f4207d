using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>One tuner's way through the bands. Every other tuner goes downwards, so that two share the work.</summary>
internal sealed class Scanner(Tuner tuner, bool downwards)
{
    public const int AllBearers = -1;

    private Bearer _bearer = Bearer.Dab;
    private int _visited;

    public Channel Channel { get; } = new();

    /// <summary>Bands finished since the last restart.</summary>
    public int BandsDone { get; private set; }

    /// <summary>Times that all bands were finished.</summary>
    public int Passes { get; private set; }

    /// <summary>Until when the tuner scans before it looks at the candidates again.</summary>
    public long SliceEndMs { get; set; }

    public void Restart()
    {
        _bearer = Bearer.Dab;
        _visited = 0;
        BandsDone = 0;
        Passes = 0;
        SliceEndMs = 0;
    }

    /// <summary>Moves <see cref="Channel"/> on, within the bearers whose bits are set.</summary>
    public bool Next(int bearers)
    {
        for (int band = 0; band <= (int)Bearer.HdAm; band++)
        {
            int count = BandPlan.ChannelCount(_bearer);
            if (_visited < count && tuner.Supports(_bearer) && (bearers & (1 << (int)_bearer)) != 0)
            {
                Channel.Set(_bearer, BandPlan.FrequencyKHz(_bearer, downwards ? count - 1 - _visited : _visited), 0);
                _visited++;
                return true;
            }

            BandsDone += _visited == count ? 1 : 0;
            Passes += _bearer == Bearer.HdAm ? 1 : 0;
            _bearer = _bearer == Bearer.HdAm ? Bearer.Dab : _bearer + 1;
            _visited = 0;
        }

        return false;
    }
}

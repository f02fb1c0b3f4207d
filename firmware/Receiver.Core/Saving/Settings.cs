using Receiver.Core.Following;
using Receiver.Core.Shell;

namespace Receiver.Core.Saving;

/// <summary>The numbers are saved, so new settings go at the end.</summary>
internal enum Setting
{
    Echo,
    Json,
    Trace,
    Autostart,
    SaveSeconds,
    Alongside,
    Record,
}

/// <summary>What <c>config</c> shows and changes.</summary>
internal sealed class Settings
{
    public const int Count = (int)Setting.Record + 1;

    private readonly int[] _values = new int[Count];

    public Settings()
    {
        TrySet(Setting.Echo, 1);
        TrySet(Setting.Trace, (int)TraceLevel.Decisions);
        TrySet(Setting.Autostart, 1);
        TrySet(Setting.SaveSeconds, 900);
        TrySet(Setting.Alongside, (int)Alongside.Warnings);
    }

    public int Get(Setting setting) => _values[(int)setting];

    /// <summary>False, and no change, for a setting or a value that this release does not know.</summary>
    public bool TrySet(Setting setting, int value)
    {
        int least = setting == Setting.SaveSeconds ? 60 : 0;
        int most = setting switch
        {
            Setting.SaveSeconds => CivilDate.SecondsPerDay,
            Setting.Trace => (int)TraceLevel.Bus,
            Setting.Alongside => (int)Alongside.All,
            _ => 1,
        };
        if ((int)setting >= Count || value < least || value > most)
        {
            return false;
        }

        _values[(int)setting] = value;
        return true;
    }
}

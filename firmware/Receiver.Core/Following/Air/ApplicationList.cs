namespace Receiver.Core.Following;

/// <summary>
/// The applications that the head unit reads. Only their components count when services and sources are compared; others are
/// still delivered. It starts with those that <c>Receiver.Messages</c> reads: TEC 3, TFP 1, PKI 1 and EAW 1.
/// </summary>
public sealed class ApplicationList
{
    /// <summary>Stands for every major version.</summary>
    public const int AnyVersion = -1;

    internal const int Capacity = 16;

    private readonly int[] _applicationIds = new int[Capacity];
    private readonly int[] _majorVersions = new int[Capacity];

    internal ApplicationList()
    {
        Add(Applications.Tec, 3);
        Add(Applications.Tfp, 1);
        Add(Applications.Pki, 1);
        Add(Applications.Eaw, 1);
    }

    internal int Count { get; private set; }

    /// <summary>Empties the list.</summary>
    public void Clear() => Count = 0;

    /// <summary>Adds an AID with the major version that GST7 must name. False if the list has 16 entries already.</summary>
    public bool Add(int applicationId, int majorVersion)
    {
        if (Count == Capacity)
        {
            return false;
        }

        _applicationIds[Count] = applicationId;
        _majorVersions[Count++] = majorVersion;
        return true;
    }

    internal int ApplicationAt(int index) => _applicationIds[index];

    internal int VersionAt(int index) => _majorVersions[index];

    /// <summary>A component whose version is not known gets the benefit of the doubt.</summary>
    internal bool Reads(int applicationId, int majorVersion)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_applicationIds[i] == Applications.WithoutTestFlag(applicationId)
                && (_majorVersions[i] == majorVersion || _majorVersions[i] == AnyVersion || majorVersion == AnyVersion))
            {
                return true;
            }
        }

        return false;
    }
}

using System;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>How much of a service's content is encrypted. The numbers are saved.</summary>
internal enum Encryption
{
    None,
    Part,
    All,
}

/// <summary>A TPEG service that the receiver has heard somewhere.</summary>
public sealed class Station
{
    private const int NameBytes = 48;

    internal Station()
    {
    }

    /// <summary>Where it was heard.</summary>
    public Channel Channel { get; } = new();

    /// <summary>The carrier service.</summary>
    public int Sid { get; internal set; }

    /// <summary>dB above the bearer's threshold when it was last heard.</summary>
    public int MarginDb { get; internal set; }

    /// <summary>The start of the service name, in the table <see cref="CharacterEncoding"/>.</summary>
    public byte[] Name { get; } = new byte[NameBytes];

    /// <summary>The bytes of <see cref="Name"/> that are used; 0 until the name has been heard.</summary>
    public int NameLength { get; internal set; }

    /// <summary>The character table (sni002) of the name.</summary>
    public int CharacterEncoding { get; internal set; }

    /// <summary>By <see cref="WorthScale.WorthOf(Service)"/>, when its GST1 was last heard.</summary>
    internal int Worth { get; set; }

    internal Encryption Encryption { get; set; }

    /// <summary>When a look last went there on purpose.</summary>
    internal long TriedAtMs { get; set; }

    internal long SeenAtMs { get; set; }

    internal long OfferedAtMs { get; set; }

    internal void NoteSignal(int marginDb, long nowMs)
    {
        MarginDb = marginDb;
        SeenAtMs = nowMs;
    }

    internal bool IsBetterThan(int worth) => Worth != WorthScale.Unknown && Worth > worth;

    internal void TakeName(Service? service)
    {
        if (service != null && service.Tables.LengthOf(SniId.ServiceInformation) > 0)
        {
            int at = service.Tables.OffsetOf(SniId.ServiceInformation);
            NameLength = Numbers.Min(service.Tables.Data[at], NameBytes);
            CharacterEncoding = service.CharacterEncoding;
            Array.Copy(service.Tables.Data, at + 1, Name, 0, NameLength);
        }
    }
}

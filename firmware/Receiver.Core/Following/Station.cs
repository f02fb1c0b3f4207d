using System;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>A TPEG service that the receiver has heard somewhere.</summary>
public sealed class Station
{
    private const int NameBytes = 48;

    internal Station()
    {
    }

    public Channel Channel { get; } = new();

    public int Sid { get; internal set; }

    public int MarginDb { get; internal set; }

    /// <summary>The start of the service name, in the table <see cref="CharacterEncoding"/>.</summary>
    public byte[] Name { get; } = new byte[NameBytes];

    public int NameLength { get; internal set; }

    public int CharacterEncoding { get; internal set; }

    internal int Worth { get; set; }

    internal long SeenAtMs { get; set; }

    internal void TakeName(Service service)
    {
        if (service.Tables.LengthOf(SniId.ServiceInformation) > 0)
        {
            int at = service.Tables.OffsetOf(SniId.ServiceInformation);
            NameLength = Numbers.Min(service.Tables.Data[at], NameBytes);
            CharacterEncoding = service.CharacterEncoding;
            Array.Copy(service.Tables.Data, at + 1, Name, 0, NameLength);
        }
    }
}

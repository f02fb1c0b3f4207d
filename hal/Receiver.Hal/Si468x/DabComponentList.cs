namespace Receiver.Hal.Si468x;

/// <summary>The data components of an ensemble that may be TPEG or a guide, and the order in which to try them.</summary>
internal sealed class DabComponentList
{
    public const int None = -1;
    public const int TpegApplication = 0x004;

    private const int GuideApplication = 0x007;
    private const int TransparentData = 5;
    private const int Mot = 60;
    private const int Capacity = 32;
    private const int FirstService = 12;
    private const int ServiceLength = 24;
    private const int ComponentLength = 4;

    private readonly uint[] _serviceIds = new uint[Capacity];
    private readonly uint[] _componentIds = new uint[Capacity];
    private readonly byte[] _kinds = new byte[Capacity];

    private enum Kind : byte
    {
        NotAsked,
        Untold,
        Tpeg,
        Guide,
        Other,
    }

    public int Count { get; private set; }

    public uint ServiceIdAt(int index) => _serviceIds[index];

    public uint ComponentIdAt(int index) => _componentIds[index];

    /// <summary>Packet mode with the DG bit clear; the other modes deliver bare bytes.</summary>
    public bool UsesDataGroups(int index) => (_componentIds[index] & 0xE000) == 0xC000;

    /// <summary>Reads GET_DIGITAL_SERVICE_LIST and returns whether all fits. Guides give way to what may be TPEG.</summary>
    public bool Read(Reply reply)
    {
        Count = 0;
        return Collect(reply, TransparentData) && Collect(reply, Mot);
    }

    public int IndexOf(DataStream stream)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_serviceIds[i] == stream.ServiceId && ((_componentIds[i] ^ stream.ComponentId) & 0xFFFF) == 0)
            {
                return i;
            }
        }

        return None;
    }

    public int NextToAsk() => Find(Kind.NotAsked, false, None);

    /// <summary>
    /// Reads GET_COMPONENT_INFO, or null if it was refused. Some firmware lists no applications for packet components.
    /// </summary>
    public void ReadInfo(int index, Reply? reply)
    {
        Kind kind = Kind.Untold;
        int at = 28;
        for (int left = reply == null ? 0 : reply.UInt8(26); left > 0 && at + 3 <= reply!.Length && kind != Kind.Tpeg; left--)
        {
            int application = reply.UInt16(at);
            kind = application == TpegApplication ? Kind.Tpeg
                : application == GuideApplication || kind == Kind.Guide ? Kind.Guide
                : Kind.Other;
            at += 3 + (reply.UInt8(at + 2) | 1);
        }

        _kinds[index] = (byte)kind;
    }

    /// <summary>The component has shown that it is not wanted.</summary>
    public void Reject(DataStream stream)
    {
        int index = IndexOf(stream);
        if (index != None)
        {
            _kinds[index] = (byte)Kind.Other;
        }
    }

    /// <summary>
    /// Declared TPEG before undeclared, and among equals the service that was asked for, then one without access control.
    /// </summary>
    public int NextTpeg(uint preferredServiceId)
    {
        int best = None;
        int bestRank = 0;
        for (int i = 0; i < Count; i++)
        {
            bool possible = _kinds[i] == (byte)Kind.Tpeg || (_kinds[i] == (byte)Kind.Untold && TypeAt(i) == TransparentData);
            int rank = !possible ? 0
                : 1 + (_serviceIds[i] == preferredServiceId ? 4 : 0) + (_kinds[i] == (byte)Kind.Tpeg ? 2 : 0)
                    + ((_componentIds[i] & 0x10000) == 0 ? 1 : 0);
            if (rank > bestRank)
            {
                best = i;
                bestRank = rank;
            }
        }

        return best;
    }

    public int NextGuide() => Find(Kind.Guide, true, Find(Kind.Untold, true, None));

    public static bool IsGuide(int userApplication) => userApplication == GuideApplication || userApplication == 0;

    private int TypeAt(int index) => (int)(_componentIds[index] >> 18) & 0x3F;

    // Packet components also hang off programmes, so every service is looked at.
    private bool Collect(Reply reply, int type)
    {
        int at = FirstService;
        for (int services = reply.UInt8(8); services > 0 && at + ServiceLength <= reply.Length; services--)
        {
            uint serviceId = reply.UInt32(at);
            int left = reply.UInt8(at + 5) & 0x0F;
            for (at += ServiceLength; left > 0 && at + ComponentLength <= reply.Length; left--, at += ComponentLength)
            {
                bool isDataStreamOrPackets = (reply.UInt16(at) & 0x4000) != 0;
                if (!isDataStreamOrPackets || reply.UInt8(at + 2) >> 2 != type)
                {
                    continue;
                }

                if (Count == Capacity)
                {
                    return false;
                }

                _serviceIds[Count] = serviceId;
                _componentIds[Count] = reply.UInt32(at);
                _kinds[Count++] = (byte)Kind.NotAsked;
            }
        }

        return true;
    }

    private int Find(Kind kind, bool motOnly, int otherwise)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_kinds[i] == (byte)kind && (!motOnly || TypeAt(i) == Mot))
            {
                return i;
            }
        }

        return otherwise;
    }
}

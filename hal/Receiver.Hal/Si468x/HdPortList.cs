namespace Receiver.Hal.Si468x;

/// <summary>The TPEG ports in an HD Radio station's list of data services.</summary>
internal sealed class HdPortList
{
    public const int None = -1;

    // The whole hash counts: HERE's images share its service type and its low 24 bits with HERE's TPEG.
    private const uint HereTpeg = 0x82F03DFC;
    private const uint TtnTpeg1 = 0xB39EBEB2;
    private const uint TtnTpeg2 = 0x4EB03469;
    private const uint TtnTpeg3 = 0x52103469;

    private const int Capacity = 8;
    private const int ComponentLength = 14;

    private readonly int[] _ports = new int[Capacity];
    private int _count;

    /// <summary>Returns whether all fit.</summary>
    public bool Read(Reply reply)
    {
        _count = 0;
        int at = 7;
        for (int services = reply.UInt8(6); services > 0 && at < reply.Length; services--)
        {
            at += 12 + reply.UInt8(at + 11); // the fixed part and the provider's name
            at += 2 + reply.UInt8(at + 1); // the display name
            for (int components = reply.UInt8(at++); components > 0 && at + ComponentLength <= reply.Length; components--)
            {
                int port = reply.UInt16(at + 1);
                if (IsTpeg(reply.UInt32(at + 9)) && !Contains(port))
                {
                    if (_count == Capacity)
                    {
                        return false;
                    }

                    _ports[_count++] = port;
                }

                at += ComponentLength + reply.UInt8(at + 13);
            }
        }

        return true;
    }

    public bool Contains(int port) => IndexOf(port) != None;

    public int Next(int preferredPort) => Contains(preferredPort) ? preferredPort : _count > 0 ? _ports[0] : None;

    public void Reject(int port)
    {
        int index = IndexOf(port);
        if (index != None)
        {
            System.Array.Copy(_ports, index + 1, _ports, index, --_count - index);
        }
    }

    // The chip's byte order for the hash is unconfirmed, and no hash is another's mirror image, so both are taken.
    private static bool IsTpeg(uint hash) => IsTpegHash(hash) || IsTpegHash(Reply.Reversed(hash));

    private static bool IsTpegHash(uint hash) => hash == HereTpeg || hash == TtnTpeg1 || hash == TtnTpeg2 || hash == TtnTpeg3;

    private int IndexOf(int port)
    {
        for (int i = 0; i < _count; i++)
        {
            if (_ports[i] == port)
            {
                return i;
            }
        }

        return None;
    }
}

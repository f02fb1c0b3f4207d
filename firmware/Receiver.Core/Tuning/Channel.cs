using System;

namespace Receiver.Core.Tuning;

/// <summary>A place to tune to. Whoever keeps one copies it, so callers may reuse theirs.</summary>
public sealed class Channel
{
    private const uint EccMask = 0xFF0000;
    private const uint IdMask = 0xFFFF;

    /// <summary>A channel without room for a URL.</summary>
    public Channel()
        : this(0)
    {
    }

    /// <summary>A channel with room for a URL.</summary>
    public Channel(int urlBytes) => Url = new byte[urlBytes];

    /// <summary>How the stream is carried.</summary>
    public Bearer Bearer { get; private set; }

    /// <summary>0 for a URL.</summary>
    public int FrequencyKHz { get; private set; }

    /// <summary>
    /// DAB: ECC &lt;&lt; 16 | EId. DARC: ECC &lt;&lt; 16 | service id. HD Radio: the station id. A part that is 0 is unknown.
    /// </summary>
    public uint Identity { get; set; }

    /// <summary>Which of the channel's TPEG streams to open first (DAB: the SId; HD Radio: the port); 0 if unknown.</summary>
    public uint Stream { get; set; }

    /// <summary>The address in UTF-8, up to <see cref="UrlLength"/>.</summary>
    public byte[] Url { get; }

    /// <summary>0 unless the bearer is <see cref="Bearer.Url"/>.</summary>
    public int UrlLength { get; private set; }

    /// <summary>
    /// Whether the receiver has reason to expect TPEG here, such as a link. A driver may then search for longer than in a scan.
    /// </summary>
    public bool IsExpected { get; set; }

    /// <summary>Makes this a broadcast channel, and forgets its stream.</summary>
    public void Set(Bearer bearer, int frequencyKHz, uint identity)
    {
        Bearer = bearer;
        FrequencyKHz = frequencyKHz;
        Identity = identity;
        Stream = 0;
        IsExpected = false;
        UrlLength = 0;
    }

    /// <summary>False, and no bearer, if the URL is empty or does not fit.</summary>
    public bool SetUrl(byte[] data, int offset, int length)
    {
        bool fits = length > 0 && length <= Url.Length;
        Set(fits ? Bearer.Url : Bearer.None, 0, 0);
        UrlLength = fits ? length : 0;
        Array.Copy(data, offset, Url, 0, UrlLength);
        return fits;
    }

    /// <summary>Takes over all fields. A URL that does not fit leaves no bearer.</summary>
    public void CopyFrom(Channel other)
    {
        bool isExpected = other.IsExpected;
        if (other.Bearer == Bearer.Url)
        {
            SetUrl(other.Url, 0, other.UrlLength);
        }
        else
        {
            uint stream = other.Stream;
            Set(other.Bearer, other.FrequencyKHz, other.Identity);
            Stream = stream;
        }

        IsExpected = isExpected;
    }

    /// <summary>Whether both mean the same frequency or address, whoever sends there.</summary>
    public bool IsSamePlace(Channel other) =>
        Bearer == other.Bearer && FrequencyKHz == other.FrequencyKHz && UrlLength == other.UrlLength
        && Bytes.AreEqual(Url, 0, other.Url, 0, UrlLength);

    /// <summary>Whether the identities differ in a part that both know.</summary>
    public bool Contradicts(uint identity) =>
        Bearer == Bearer.Dab || Bearer == Bearer.Darc
            ? Differ(identity & EccMask, Identity & EccMask) || Differ(identity & IdMask, Identity & IdMask)
            : Differ(identity, Identity);

    private static bool Differ(uint a, uint b) => a != 0 && b != 0 && a != b;
}

using Receiver.Core.Tuning;

namespace Receiver.Core.Sni;

/// <summary>Bearer component ids, ISO/TS 21219-9 Tables A.2 and A.3.</summary>
public enum BearerLinkKind
{
    /// <summary>The link names no bearer, which means the current one.</summary>
    None = -1,

    /// <summary>A DAB ensemble and its frequencies.</summary>
    Dab = 0,

    /// <summary>An internet address.</summary>
    Url = 1,

    /// <summary>A DARC service and its FM frequencies.</summary>
    Darc = 2,

    /// <summary>DVB, whose content the standard leaves undefined.</summary>
    Dvb = 3,

    /// <summary>HD Radio stations on FM and AM.</summary>
    HdRadio = 15,
}

/// <summary>Where a link points (A.2.20 to A.2.25), with a cursor over its frequencies.</summary>
public sealed class BearerLink
{
    private const int HdEntryLength = 5;

    private readonly ByteReader _reader = new();
    private int _fmLeft;
    private int _amLeft;

    internal BearerLink()
    {
    }

    /// <summary>May be an id that <see cref="BearerLinkKind"/> does not list.</summary>
    public BearerLinkKind Kind { get; private set; }

    /// <summary>Where the URL is, or the whole body of any other kind, in the rows' data.</summary>
    public int Offset { get; private set; }

    /// <summary>The number of bytes at <see cref="Offset"/>.</summary>
    public int Length { get; private set; }

    /// <summary>The HD Radio transmitter whose neighbours the lists name.</summary>
    public uint TransmitterId { get; private set; }

    /// <summary>The bearer of the current frequency.</summary>
    public Bearer Bearer { get; private set; }

    /// <summary>As <see cref="Channel.Identity"/>. DAB and DARC have one for all frequencies, HD Radio one for each.</summary>
    public uint Identity { get; private set; }

    /// <summary>The frequency as sent.</summary>
    public int FrequencyCode { get; private set; }

    /// <summary>0 if the code stands for no frequency.</summary>
    public int FrequencyKHz => Bearer switch
    {
        Bearer.Dab => (FrequencyCode & 0x7FFFF) * 16,
        Bearer.HdAm => BandPlan.AmFrequencyKHz(FrequencyCode),
        _ => BandPlan.FmFrequencyKHz(FrequencyCode),
    };

    /// <summary>Steps to the first or next frequency; false after the last.</summary>
    public bool NextFrequency()
    {
        if (Kind == BearerLinkKind.HdRadio)
        {
            return NextHdStation();
        }

        if ((Kind != BearerLinkKind.Dab && Kind != BearerLinkKind.Darc) || _reader.Remaining == 0)
        {
            return false;
        }

        FrequencyCode = Kind == BearerLinkKind.Dab ? _reader.UInt24() : _reader.UInt8();
        return true;
    }

    internal void Read(ByteReader row, bool present)
    {
        Kind = present ? (BearerLinkKind)row.UInt8() : BearerLinkKind.None;
        Length = present ? row.UInt16() : 0;
        Offset = row.Take(Length);
        _reader.Open(row.Data, Offset, row.Failed ? 0 : Length);
        if (!ReadHead() || _reader.Failed)
        {
            row.Fail();
        }
    }

    private bool ReadHead()
    {
        switch (Kind)
        {
            case BearerLinkKind.Dab or BearerLinkKind.Darc:
                Bearer = Kind == BearerLinkKind.Dab ? Bearer.Dab : Bearer.Darc;
                Identity = (uint)_reader.UInt24();
                return Kind == BearerLinkKind.Darc || _reader.Remaining % 3 == 0;
            case BearerLinkKind.Url:
                Bearer = Bearer.Url;
                Length = _reader.UInt16();
                Offset = _reader.Take(Length);
                return true;
            case BearerLinkKind.HdRadio:
                TransmitterId = _reader.UInt32();
                _fmLeft = _reader.UInt8();
                int afterFm = _reader.Remaining - (_fmLeft * HdEntryLength);
                _amLeft = afterFm > 0 ? _reader.Data[_reader.Position + (_fmLeft * HdEntryLength)] : 0;
                Bearer = Bearer.HdFm;
                return afterFm > _amLeft * HdEntryLength;
            default:
                return true;
        }
    }

    private bool NextHdStation()
    {
        if (_fmLeft > 0)
        {
            _fmLeft--;
        }
        else if (_amLeft-- > 0)
        {
            // The count of the AM list stands before its first entry.
            _reader.Take(Bearer == Bearer.HdFm ? 1 : 0);
            Bearer = Bearer.HdAm;
        }
        else
        {
            return false;
        }

        Identity = _reader.UInt32();
        FrequencyCode = _reader.UInt8();
        return true;
    }
}

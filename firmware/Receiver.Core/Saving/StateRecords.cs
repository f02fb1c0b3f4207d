using System;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Saving;

/// <summary>
/// The saved state as records of a tag (1 byte), a length (2) and a body. A reader passes over tags and trailing bytes that
/// it does not know, so a later release can add both. Signal levels and times are left out: they would wear the flash.
/// </summary>
internal sealed class StateRecords(TpegReceiver receiver, Settings settings, byte[] buffer, int urlBytes)
{
    private const int SettingTag = 1;
    private const int ServiceTag = 2;
    private const int ContentTag = 3;
    private const int LinkTag = 4;
    private const int StationTag = 5;
    private const int FormerContentTag = 6;
    private const int ChosenByScanTag = 7;

    private const int LastPlace = 0;
    private const int SniLink = 1;
    private const int RegionalLink = 2;
    private const int OtherPlace = 3;

    private const int ChannelLength = 15;

    private readonly ByteReader _records = new();
    private readonly ByteReader _body = new();
    private readonly Channel _channel = new(urlBytes);
    private int _at;

    /// <summary>Writes the most needed records first, leaves out those that do not fit, and returns the length.</summary>
    public int Write()
    {
        _at = StateSlots.HeaderLength;
        for (int i = 0; i < Settings.Count && Begin(SettingTag, 5); i++)
        {
            Put(i, 1).Put(settings.Get((Setting)i), 4);
        }

        WantedContent wanted = receiver.Known.Wanted;
        if (wanted.Sid != StreamListener.NoSid && Begin(ServiceTag, 3))
        {
            Put(wanted.Sid, 3);
            if (wanted.IsChosenByScan)
            {
                Begin(ChosenByScanTag, 0);
            }

            WriteService(wanted, receiver.Known.Candidates);
        }

        for (int i = 0; i < receiver.Stations.Count; i++)
        {
            Station station = receiver.Stations.At(i);
            if (Begin(StationTag, 5 + ChannelLength + station.NameLength))
            {
                Put(station.Sid, 3).Put(station.Channel).Put(station.CharacterEncoding, 1).Put(station.NameLength, 1);
                Put(station.Name, station.NameLength);
            }
        }

        return _at - StateSlots.HeaderLength;
    }

    public void Read(int length)
    {
        _records.Open(buffer, StateSlots.HeaderLength, length);
        while (_records.Remaining > 0)
        {
            int tag = _records.UInt8();
            int bodyLength = _records.UInt16();
            _body.Open(buffer, _records.Take(bodyLength), bodyLength);
            if (!_records.Failed)
            {
                ReadRecord(tag);
            }
        }
    }

    private void WriteService(WantedContent wanted, CandidateList candidates)
    {
        Candidate? home = receiver.Known.Situation.Home;
        for (int i = 0; i < candidates.Count && home == null; i++)
        {
            if (candidates.At(i).Origin is Origin.Remembered or Origin.Requested or Origin.BestOfScan)
            {
                home = candidates.At(i);
            }
        }

        // The internet is a last resort, and no place to start from.
        if (home != null && home.Channel.Bearer == Bearer.Url)
        {
            home = null;
        }

        if (home != null)
        {
            WriteLink(home, LastPlace);
        }

        WriteContent(wanted, ContentTag);
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate link = candidates.At(i);
            if (link != home && link.Sid != StreamListener.NoSid)
            {
                WriteLink(link, link.IsRegional ? RegionalLink : link.Origin == Origin.Linked ? SniLink : OtherPlace);
            }
        }

        WriteContent(wanted, FormerContentTag);
    }

    private void WriteContent(WantedContent wanted, int tag)
    {
        for (int i = 0; i < wanted.Count; i++)
        {
            if (wanted.IsFormerAt(i) == (tag == FormerContentTag) && Begin(tag, 7))
            {
                Put(wanted.OriginatorAt(i), 3).Put(wanted.ContentAt(i), 1).Put(wanted.ApplicationAt(i), 2);
                Put(wanted.HomeScidAt(i), 1);
            }
        }
    }

    private void WriteLink(Candidate link, int kind)
    {
        if (Begin(LinkTag, 4 + ChannelLength + link.Channel.UrlLength))
        {
            Put(kind, 1).Put(link.Sid, 3).Put(link.Channel);
        }
    }

    private void ReadRecord(int tag)
    {
        WantedContent wanted = receiver.Known.Wanted;
        if (tag == SettingTag && _body.Remaining >= 5)
        {
            settings.TrySet((Setting)_body.UInt8(), (int)_body.UInt32());
        }
        else if (tag == ServiceTag && _body.Remaining >= 3)
        {
            receiver.Resume(_body.UInt24(), null);
        }
        else if (tag == ChosenByScanTag && wanted.Count == 0)
        {
            wanted.Reset(wanted.Sid, true);
        }
        else if (tag is ContentTag or FormerContentTag && _body.Remaining >= 7 && wanted.Sid != StreamListener.NoSid)
        {
            wanted.Add(_body.UInt24(), _body.UInt8(), _body.UInt16(), _body.UInt8(), tag == FormerContentTag);
        }
        else if (tag == LinkTag && wanted.Sid != StreamListener.NoSid)
        {
            ReadLink();
        }
        else if (tag == StationTag)
        {
            ReadStation();
        }
    }

    private void ReadLink()
    {
        int kind = _body.UInt8();
        int sid = _body.UInt24();
        if (!ReadChannel())
        {
            return;
        }

        Origin origin = kind switch
        {
            LastPlace => Origin.Remembered,
            SniLink => Origin.Linked,
            RegionalLink => Origin.RegionalLink,
            _ => Origin.KnownStation,
        };
        receiver.Known.Candidates.Add(_channel, sid, origin, false);
    }

    private void ReadStation()
    {
        int sid = _body.UInt24();
        bool known = ReadChannel();
        int characterEncoding = _body.UInt8();
        int nameLength = _body.UInt8();
        int nameAt = _body.Take(nameLength);
        if (known && !_body.Failed)
        {
            Station station = receiver.Stations.Add(_channel, sid);
            station.CharacterEncoding = characterEncoding;
            station.NameLength = Numbers.Min(nameLength, station.Name.Length);
            Array.Copy(buffer, nameAt, station.Name, 0, station.NameLength);
        }
    }

    private bool ReadChannel()
    {
        var bearer = (Bearer)_body.UInt8();
        _channel.Set(bearer, (int)_body.UInt32(), _body.UInt32());
        _channel.Stream = _body.UInt32();
        int urlLength = _body.UInt16();
        int urlAt = _body.Take(urlLength);
        return !_body.Failed
            && (bearer == Bearer.Url ? _channel.SetUrl(buffer, urlAt, urlLength) : BandPlan.IsBand(bearer));
    }

    private bool Begin(int tag, int bodyLength)
    {
        bool fits = _at + 3 + bodyLength + StateSlots.CrcLength <= buffer.Length;
        if (fits)
        {
            Put(tag, 1).Put(bodyLength, 2);
        }

        return fits;
    }

    private StateRecords Put(Channel channel) =>
        Put((int)channel.Bearer, 1).Put(channel.FrequencyKHz, 4).Put((int)channel.Identity, 4)
            .Put((int)channel.Stream, 4).Put(channel.UrlLength, 2).Put(channel.Url, channel.UrlLength);

    private StateRecords Put(byte[] data, int count)
    {
        Array.Copy(data, 0, buffer, _at, count);
        _at += count;
        return this;
    }

    private StateRecords Put(int value, int byteCount)
    {
        while (byteCount-- > 0)
        {
            buffer[_at++] = (byte)(value >> (8 * byteCount));
        }

        return this;
    }
}

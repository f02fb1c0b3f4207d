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

    private const int LastPlace = 0;
    private const int SniLink = 1;
    private const int RegionalLink = 2;
    private const int OtherPlace = 3;

    private const int ChannelLength = 15;

    private readonly ByteReader _records = new();
    private readonly ByteReader _body = new();
    private readonly Channel _channel = new(urlBytes);
    private int _at;

    /// <summary>Where the service was last received, as restored.</summary>
    public Channel LastChannel { get; } = new();

    /// <summary>Writes the most needed records first, leaves out those that do not fit, and returns the length.</summary>
    public int Write()
    {
        _at = StateSlots.HeaderLength;
        for (int i = 0; i < Settings.Count && Begin(SettingTag, 5); i++)
        {
            Put(i, 1).Put(settings.Get((Setting)i), 4);
        }

        WantedContent wanted = receiver.Follower.Wanted;
        if (wanted.Sid != StreamListener.NoSid && Begin(ServiceTag, 3))
        {
            Put(wanted.Sid, 3);
            WriteService(wanted, receiver.Follower.Candidates);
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
        // The internet is a last resort, and no place to start from.
        Candidate? home = candidates.Home != null && candidates.Home.Channel.Bearer != Bearer.Url ? candidates.Home : null;
        for (int i = 0; i < candidates.Count && candidates.Home == null && home == null; i++)
        {
            home = candidates.At(i).Origin is Reason.Remembered or Reason.Requested or Reason.BestOfScan ? candidates.At(i) : null;
        }

        if (home != null)
        {
            WriteLink(home, LastPlace);
        }

        for (int i = 0; i < wanted.Count && Begin(ContentTag, 7); i++)
        {
            Put(wanted.OriginatorAt(i), 3).Put(wanted.ContentAt(i), 1).Put(wanted.ApplicationAt(i), 2).Put(wanted.HomeScidAt(i), 1);
        }

        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate link = candidates.At(i);
            if (link != home && link.Sid != StreamListener.NoSid)
            {
                int kind = link.Origin == Reason.Linked ? SniLink : link.Origin == Reason.RegionalLink ? RegionalLink : OtherPlace;
                WriteLink(link, kind);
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
        WantedContent wanted = receiver.Follower.Wanted;
        if (tag == SettingTag && _body.Remaining >= 5)
        {
            settings.TrySet((Setting)_body.UInt8(), (int)_body.UInt32());
        }
        else if (tag == ServiceTag && _body.Remaining >= 3)
        {
            receiver.Resume(_body.UInt24(), null);
        }
        else if (tag == ContentTag && _body.Remaining >= 7 && wanted.Sid != StreamListener.NoSid)
        {
            wanted.Add(_body.UInt24(), _body.UInt8(), _body.UInt16(), _body.UInt8());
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

        Reason origin = kind switch
        {
            LastPlace => Reason.Remembered,
            SniLink => Reason.Linked,
            RegionalLink => Reason.RegionalLink,
            _ => Reason.KnownStation,
        };
        receiver.Follower.Candidates.Add(_channel, sid, origin, false);
        if (kind == LastPlace)
        {
            LastChannel.CopyFrom(_channel);
        }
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
            && (bearer == Bearer.Url ? _channel.SetUrl(buffer, urlAt, urlLength) : bearer != Bearer.None && bearer < Bearer.Url);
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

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
    private const int WithoutTpegTag = 8;

    // The records of each further service have tags that are higher by this much.
    private const int TagsPerService = 16;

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
        for (int i = 0; i < Settings.Count; i++)
        {
            // A setting that is seldom on is not worth the room of a link.
            int value = settings.Get((Setting)i);
            if ((value != 0 || i != (int)Setting.Record) && Begin(SettingTag, 5))
            {
                Put(i, 1).Put(value, 4);
            }
        }

        for (int rank = 0; rank < receiver.SubscriptionCount; rank++)
        {
            WriteService(receiver.SubscriptionAt(rank), rank * TagsPerService);
        }

        for (int rank = 0; rank < receiver.SubscriptionCount; rank++)
        {
            WriteOtherPlaces(receiver.SubscriptionAt(rank), rank * TagsPerService);
        }

        WriteAir();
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

        receiver.First.Situation.ServiceWorth = receiver.Stations.WorthOf(receiver.First.Sid);
    }

    // The internet is a last resort, and no place to start from.
    private static Candidate? LastPlaceOf(Subscription subscription)
    {
        Candidate? home = subscription.Situation.Home;
        for (int i = 0; i < subscription.Candidates.Count && home == null; i++)
        {
            if (subscription.Candidates.At(i).Origin is Origin.Remembered or Origin.Requested or Origin.BestOfScan)
            {
                home = subscription.Candidates.At(i);
            }
        }

        return home != null && home.Channel.Bearer == Bearer.Url ? null : home;
    }

    private void WriteService(Subscription subscription, int tags)
    {
        if (subscription.Sid == StreamListener.NoSid || !Begin(tags + ServiceTag, 3))
        {
            return;
        }

        Put(subscription.Sid, 3);
        if (subscription.Wanted.Choice == Choice.Scan)
        {
            Begin(tags + ChosenByScanTag, 0);
        }

        Candidate? home = LastPlaceOf(subscription);
        if (home != null)
        {
            WriteLink(home, LastPlace, tags);
        }

        WriteContent(subscription.Wanted, false, tags + ContentTag);
    }

    private void WriteOtherPlaces(Subscription subscription, int tags)
    {
        if (subscription.Sid == StreamListener.NoSid)
        {
            return;
        }

        Candidate? home = LastPlaceOf(subscription);
        for (int i = 0; i < subscription.Candidates.Count; i++)
        {
            Candidate link = subscription.Candidates.At(i);
            if (link != home && link.Sid != StreamListener.NoSid)
            {
                WriteLink(link, link.IsRegional ? RegionalLink : link.Origin == Origin.Linked ? SniLink : OtherPlace, tags);
            }
        }

        WriteContent(subscription.Wanted, true, tags + FormerContentTag);
    }

    private void WriteContent(WantedContent wanted, bool isFormer, int tag)
    {
        for (int i = 0; i < wanted.Count; i++)
        {
            if (wanted.IsFormerAt(i) == isFormer && Begin(tag, 7))
            {
                Put(wanted.OriginatorAt(i), 3).Put(wanted.ContentAt(i), 1).Put(wanted.ApplicationAt(i), 2);
                Put(wanted.HomeScidAt(i), 1);
            }
        }
    }

    private void WriteLink(Candidate link, int kind, int tags)
    {
        if (Begin(tags + LinkTag, 4 + ChannelLength + link.Channel.UrlLength))
        {
            Put(kind, 1).Put(link.Sid, 3).Put(link.Channel);
        }
    }

    private void WriteAir()
    {
        for (int i = 0; i < receiver.Stations.Count; i++)
        {
            Station station = receiver.Stations.At(i);
            if (Begin(StationTag, 8 + ChannelLength + station.NameLength))
            {
                Put(station.Sid, 3).Put(station.Channel).Put(station.CharacterEncoding, 1).Put(station.NameLength, 1);
                Put(station.Name, station.NameLength).Put(station.Worth, 2).Put((int)station.Encryption, 1);
            }
        }

        // Each HD Radio station takes 12 s to say that it has no TPEG. A DAB ensemble is too quick to be worth the room.
        for (int i = 0; i < receiver.Channels.Count; i++)
        {
            ChannelNote note = receiver.Channels.At(i);
            if (note.Refusal == Refusal.NoTpeg && note.Channel.Bearer is Bearer.HdFm or Bearer.HdAm && Begin(WithoutTpegTag, 8))
            {
                Put((int)note.Channel.Bearer, 1).Put(note.Channel.FrequencyKHz, 3).Put((int)note.Channel.Identity, 4);
            }
        }
    }

    private void ReadRecord(int tag)
    {
        int rank = tag / TagsPerService;
        if (tag == SettingTag && _body.Remaining >= 5)
        {
            settings.TrySet((Setting)_body.UInt8(), (int)_body.UInt32());
        }
        else if (tag == StationTag)
        {
            ReadStation();
        }
        else if (tag == WithoutTpegTag && _body.Remaining >= 8)
        {
            ReadStationWithoutTpeg();
        }
        else if (tag == ServiceTag && _body.Remaining >= 3)
        {
            receiver.Resume(_body.UInt24(), null);
        }
        else if (tag % TagsPerService == ServiceTag && _body.Remaining >= 3 && rank == receiver.SubscriptionCount)
        {
            receiver.ResumeAlso(_body.UInt24(), null);
        }
        else if (rank < receiver.SubscriptionCount && receiver.SubscriptionAt(rank).Sid != StreamListener.NoSid)
        {
            ReadOfService(receiver.SubscriptionAt(rank), tag % TagsPerService);
        }
    }

    private void ReadOfService(Subscription subscription, int tag)
    {
        WantedContent wanted = subscription.Wanted;
        if (tag == ChosenByScanTag && wanted.Count == 0)
        {
            wanted.Reset(wanted.Sid, Choice.Scan);
        }
        else if (tag is ContentTag or FormerContentTag && _body.Remaining >= 7)
        {
            wanted.Add(_body.UInt24(), _body.UInt8(), _body.UInt16(), _body.UInt8(), tag == FormerContentTag);
        }
        else if (tag == LinkTag)
        {
            ReadLink(subscription.Candidates);
        }
    }

    private void ReadLink(CandidateList candidates)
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
        candidates.Add(_channel, sid, origin, false);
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

            // A worth that is less than usable may have been due to the place or the time.
            int worth = _body.UInt16();
            station.Encryption = (Encryption)Numbers.Min(_body.UInt8(), (int)Encryption.All);
            station.Worth = worth >= WorthScale.Usable ? worth : WorthScale.Unknown;
        }
    }

    private void ReadStationWithoutTpeg()
    {
        _channel.Set((Bearer)_body.UInt8(), _body.UInt24(), _body.UInt32());
        if (BandPlan.IsBand(_channel.Bearer))
        {
            receiver.Channels.Add(_channel, _channel.Identity)
                .Refuse(Refusal.NoTpeg, StreamListener.NoSid, 0, ChannelNote.BeforeStartMs);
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

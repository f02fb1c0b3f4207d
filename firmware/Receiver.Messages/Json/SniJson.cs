using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Core.Tuning;

namespace Receiver.Messages.Json;

/// <summary>The "sni" line, with the attribute names of ISO/TS 21219-9 Annex A.</summary>
internal sealed class SniJson
{
    public static readonly string[] Days =
        ["everySunday", "everyMonday", "everyTuesday", "everyWednesday", "everyThursday", "everyFriday", "everySaturday"];

    private readonly Utf8JsonWriter _json;
    private readonly SniComponent _sni;

    // Where the row that is being written starts, after its SCID.
    private int _row;

    // Whether the fields, encoded again, would give other bytes.
    private bool _isUnusual;

    private SniJson(Utf8JsonWriter json, SniComponent sni)
    {
        _json = json;
        _sni = sni;
    }

    public static void Write(JsonLines lines, SniComponent sni)
    {
        var line = new SniJson(lines.Begin("sni"), sni);
        line.WriteAttributes();
        if (line._isUnusual && lines.KeepsSentBytes)
        {
            line.Hex(SentForm.Key, sni.Offset, sni.Length);
        }

        lines.End();
    }

    public static string? GraphicType(int code) => code switch { 0 => "BMP", 1 => "PNG", 2 => "JPG", _ => null };

    public static string? CharacterEncoding(int code) => code switch
    {
        (>= 1 and <= 10) or (>= 13 and <= 15) => $"ISO 8859-{code}",
        TextDecoder.Utf8 => "UTF-8",
        TextDecoder.Utf16 => "UTF-16",
        TextDecoder.Utf32 => "UTF-32",
        _ => null,
    };

    private void WriteAttributes()
    {
        _json.WriteString("sid", ServiceId.Format(_sni.Sid));
        _json.WriteString("name", SniComponent.NameOf(_sni.Id) ?? "unknown");
        _json.WriteNumber("id", (int)_sni.Id);
        int at = _sni.Offset;
        if (SniComponent.IsVersioned(_sni.Id))
        {
            _json.WriteNumber(_sni.Id == SniId.NumberOfMessages ? "currentGST1TableVersion" : "tableVersion", _sni.Data[at]);
        }

        switch (_sni.Id)
        {
            case SniId.ServiceInformation:
                ExpectEnd(ShortString("serviceDescription", ShortString("serviceName", at)));
                break;
            case SniId.FreeText or SniId.Help:
                ExpectEnd(ShortString(_sni.Id == SniId.Help ? "helpText" : "freeText", at));
                break;
            case SniId.Logo:
                Code("graphicType", _sni.Data[at], GraphicType(_sni.Data[at]));
                Hex("graphicData", at + 1, _sni.Length - 1);
                break;
            case SniId.FastTuning:
                Code("characterEncoding", _sni.Data[at + 1], CharacterEncoding(_sni.Data[at + 1]));
                Rows(new FastTuningRows(), FastTuning);
                break;
            case SniId.TimeSchedule:
                Rows(new ScheduleRows(), Schedule);
                break;
            case SniId.ContentDescription:
                Rows(new DescriptionRows(), row => Text("contentDescription", row.TextOffset, row.TextLength));
                break;
            case SniId.GeographicalCoverage:
                Rows(new CoverageRows(), Coverage);
                break;
            case SniId.ComponentReset:
                Rows(new ResetRows(), Reset);
                break;
            case SniId.ConditionalAccess:
                Rows(new AccessRows(), row => _json.WriteNumber("referencedCAISCID", row.ReferencedScid));
                break;
            case SniId.Versioning:
                Rows(new VersionRows(), Version);
                break;
            case SniId.NumberOfMessages:
                Rows(new MessageCountRows(), row => _json.WriteNumber("numberOfMessages", row.NumberOfMessages));
                break;
            case SniId.SameService:
                Rows(new SameServiceRows(), SameService);
                break;
            case SniId.RelatedService:
                Rows(new RelatedServiceRows(), RelatedService);
                break;
            case SniId.Accelerator:
                ExpectEnd(at + 1);
                break;
            default:
                Hex(_sni.Id == SniId.SubscriberInformation ? "subscriberData" : "hex", at, _sni.Length);
                break;
        }
    }

    private void ExpectEnd(int at) => _isUnusual |= at != _sni.Offset + _sni.Length;

    private void ExpectOnlyBits(int at, int known) => _isUnusual |= (_sni.Data[at] & ~known) != 0;

    private void Rows<TRows>(TRows rows, Action<TRows> writeRow)
        where TRows : SniRows
    {
        _json.WriteStartArray("tableEntry");
        rows.Open(_sni);
        for (_row = rows.Reader.Position + 1; rows.Next(); _row = rows.Reader.Position + 1)
        {
            _json.WriteStartObject();
            _json.WriteNumber("SCID", rows.Scid);
            writeRow(rows);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
    }

    private void FastTuning(FastTuningRows row)
    {
        ExpectOnlyBits(_row, 0x1D);
        if (row.HasOriginator)
        {
            _json.WriteString("originatorServiceID", ServiceId.Format(row.OriginatorSid));
        }

        _json.WriteNumber("contentID", row.ContentId);
        _json.WriteNumber("applicationID", row.ApplicationId);
        if (row.HasOperatingTime)
        {
            _json.WriteStartObject("operatingTime");
            _json.WriteString("startTime", DateTime.UnixEpoch.AddSeconds(row.StartTime));
            _json.WriteString("stopTime", DateTime.UnixEpoch.AddSeconds(row.StopTime));
            _json.WriteEndObject();
        }

        if (row.EncryptionIndicator != Component.Absent)
        {
            _json.WriteNumber("encryptionIndicator", row.EncryptionIndicator);
        }

        _json.WriteBoolean("safetyFlagIsSet", row.IsSafetyRelated);
    }

    private void Schedule(ScheduleRows row)
    {
        const int DayMaskOffset = 6;
        ExpectOnlyBits(_row + DayMaskOffset, 0x7F);
        _isUnusual |= row.HasFixedDurations || _sni.Data[_row + DayMaskOffset + 1] == 0x80;
        _json.WriteStartObject("timeInfo");
        _json.WriteStartObject("appStartTime");
        _json.WriteStartObject("maskedTime");
        _json.WriteNumber("year", row.Year);
        _json.WriteNumber("month", row.Month);
        _json.WriteNumber("day", row.Day);
        _json.WriteNumber("hour", row.Hour);
        _json.WriteNumber("min", row.Minute);
        _json.WriteNumber("sec", row.Second);
        _json.WriteEndObject();
        _json.WriteStartObject("dayMask");
        for (int day = 0; day < Days.Length; day++)
        {
            _json.WriteBoolean(Days[day], (row.DayMask & (1 << day)) != 0);
        }

        _json.WriteEndObject();
        _json.WriteEndObject();
        _json.WriteNumber("duration", row.DurationSeconds);
        _json.WriteEndObject();
    }

    private void Coverage(CoverageRows row)
    {
        _json.WriteStartObject("geographicCoverage");
        Point("pointNorthWest", row.West, row.North);
        Point("pointSouthEast", row.East, row.South);
        _json.WriteEndObject();
    }

    private void Point(string name, int longitude, int latitude)
    {
        _json.WriteStartObject(name);
        _json.WriteNumber("longitude", longitude / 100.0);
        _json.WriteNumber("latitude", latitude / 100.0);
        _json.WriteEndObject();
    }

    private void Reset(ResetRows row)
    {
        _json.WriteString("resetTimeStamp", DateTime.UnixEpoch.AddSeconds(row.ResetTime));
        if (row.ContentLength > 0)
        {
            Hex("applicationContent", row.ContentOffset, row.ContentLength);
        }
    }

    private void Version(VersionRows row)
    {
        _json.WriteNumber("majorVersionNumber", row.Major);
        _json.WriteNumber("minorVersionNumber", row.Minor);
    }

    private void SameService(SameServiceRows row)
    {
        ExpectOnlyBits(_row, 0x03);
        _json.WriteString("serviceID", ServiceId.Format(row.ServiceId));
        BearerInformation(row.Bearer, _row + 4);
        _json.WriteBoolean("regionalisationFlag", row.IsRegionalised);
    }

    private void RelatedService(RelatedServiceRows row)
    {
        ExpectOnlyBits(_row, 0x07);
        _json.WriteString("carrierSID", ServiceId.Format(row.ServiceId));
        _json.WriteString("originatorSID", ServiceId.Format(row.OriginatorSid));
        _json.WriteNumber("contentID", row.ContentId);
        _json.WriteNumber("applicationID", row.ApplicationId);
        BearerInformation(row.Bearer, _row + 10);
        Text("serviceName", row.NameOffset, row.NameLength);
        Text("serviceDescription", row.DescriptionOffset, row.DescriptionLength);
    }

    private void BearerInformation(BearerLink link, int start)
    {
        if (link.Kind == BearerLinkKind.None)
        {
            return;
        }

        int length = Bytes.UInt16At(_sni.Data, start + 1);
        _json.WriteStartObject("bearerInformation");
        switch (link.Kind)
        {
            case BearerLinkKind.Dab or BearerLinkKind.Darc:
                bool dab = link.Kind == BearerLinkKind.Dab;
                _json.WriteString("name", dab ? "BearerLinkageInfoDAB" : "BearerLinkageInfoDARC");
                _json.WriteNumber("extendedCountryCode", link.Identity >> 16);
                _json.WriteNumber(dab ? "ensembleIdentification" : "DARCServiceID", link.Identity & 0xFFFF);
                Frequencies(dab ? "dabFrequency" : "fmFrequency", link, link.Bearer, link.NextFrequency());
                break;
            case BearerLinkKind.HdRadio:
                _json.WriteString("name", "BearerLinkageInfoHDRadio");
                _json.WriteNumber("hdRadioStationID", link.TransmitterId);
                bool hasAm = Frequencies("hdFMBearerInfo", link, Bearer.HdFm, link.NextFrequency());
                Frequencies("hdAMBearerInfo", link, Bearer.HdAm, hasAm);
                _isUnusual |= length != HdRadioLength(link.Offset);
                break;
            case BearerLinkKind.Url:
                _json.WriteString("name", "BearerLinkageInfoURL");
                Text("uniformResourceLocator", link.Offset, link.Length);
                _isUnusual |= length != 2 + link.Length;
                break;
            case BearerLinkKind.Dvb:
                _json.WriteString("name", "BearerLinkageInfoDVB");
                Hex("dvbFrequency", link.Offset, link.Length);
                break;
            default:
                _json.WriteString("name", "unknown");
                _json.WriteNumber("id", (int)link.Kind);
                Hex("hex", link.Offset, link.Length);
                break;
        }

        _json.WriteEndObject();
    }

    // The transmitter, then two counted lists of five bytes a station.
    private int HdRadioLength(int body)
    {
        int amCount = body + 5 + (5 * _sni.Data[body + 4]);
        return amCount + 1 + (5 * _sni.Data[amCount]) - body;
    }

    /// <summary>Writes the link's frequencies while they are on this bearer, and says whether one is left over.</summary>
    private bool Frequencies(string name, BearerLink link, Bearer bearer, bool more)
    {
        _json.WriteStartArray(name);
        for (; more && link.Bearer == bearer; more = link.NextFrequency())
        {
            _json.WriteStartObject();
            if (link.Kind == BearerLinkKind.HdRadio)
            {
                _json.WriteNumber("hdRadioStationID", link.Identity);
            }

            // Reserved bits are lost in kHz, and so is the raster of an AM frequency that lies on both.
            _isUnusual |= link.FrequencyCode > 0x7FFFF
                || (bearer == Bearer.HdAm && link.FrequencyCode < 128 && link.FrequencyKHz % 10 == 0);
            _json.WriteNumber(
                link.FrequencyKHz == 0 ? "code" : "frequencyKHz",
                link.FrequencyKHz == 0 ? link.FrequencyCode : link.FrequencyKHz);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        return more;
    }

    private int ShortString(string name, int at)
    {
        Text(name, at + 1, _sni.Data[at]);
        return at + 1 + _sni.Data[at];
    }

    private void Text(string name, int offset, int length)
    {
        if (length != Component.Absent)
        {
            _isUnusual |= !SentForm.IsUsualText(_sni.Data, offset, length, _sni.CharacterEncoding);
            _json.WriteString(name, TextDecoder.Decode(_sni.Data, offset, length, _sni.CharacterEncoding));
        }
    }

    private void Hex(string name, int offset, int length) =>
        _json.WriteString(name, Convert.ToHexString(_sni.Data, offset, length));

    private void Code(string name, int code, string? word)
    {
        _json.WriteStartObject(name);
        _json.WriteNumber("code", code);
        if (word != null)
        {
            _json.WriteString("word", word);
        }

        _json.WriteEndObject();
    }
}

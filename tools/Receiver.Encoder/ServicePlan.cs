using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>Which SCID carries what in one service: as its GST1 says, or, in a source without one, as its messages need.</summary>
internal sealed class ServicePlan(int sid)
{
    private readonly List<Row> _rows = [];

    public bool HasFastTuning { get; private set; }

    public bool HasVersions { get; set; }

    /// <summary>The version of the tables that the source has, which the generated ones share.</summary>
    public int TableVersion { get; set; }

    public int CharacterEncoding { get; private set; } = TextDecoder.Utf8;

    public void Describe(JsonField fastTuning)
    {
        _ = new SniEncoder(sid, CharacterEncoding).Encode(fastTuning);
        (HasFastTuning, CharacterEncoding) = (true, SniEncoder.CharacterEncodingOf(fastTuning));
        _rows.Clear();
        _rows.AddRange(fastTuning.Required("tableEntry").Items().Select(row => new Row(
            row.Required("SCID").AsByte(),
            SniEncoder.ApplicationOf(row.Required("applicationID")),
            row.Optional("originatorServiceID")?.AsSid() ?? sid,
            (row.Optional("contentID") ?? row.Required("SCID")).AsByte())));
    }

    /// <summary>The SCID and the application of a message line, which needs to give only one of them.</summary>
    public (int Scid, Application Application) Place(JsonField line)
    {
        int? scid = line.Optional("scid")?.AsInt32(1, byte.MaxValue);
        string? name = line.Optional("application")?.AsOneOf([.. Application.All.Select(known => known.Name)]);
        Application? application = Array.Find(Application.All, known => known.Name == name);
        int? contentId = line.Optional("contentID")?.AsByte();
        int? originator = line.Optional("originatorServiceID")?.AsSid();
        Row? row = scid != null ? _rows.Find(row => row.Scid == scid) : _rows.Find(row =>
            application != null && Application.Find(row.ApplicationId) == application
            && (contentId ?? row.ContentId) == row.ContentId && (originator ?? row.OriginatorSid) == row.OriginatorSid);
        if (row == null && HasFastTuning && (scid != null || application != null))
        {
            throw line.Error($"the GST1 of {ServiceId.Format(sid)} has no row for {(scid != null ? $"SCID {scid}" : name)}; it has "
                + string.Join(", ", _rows.Select(row => $"SCID {row.Scid} ({NameOf(row)})")));
        }

        if (row == null)
        {
            int applicationId = line.Optional("applicationID")?.AsUInt16() ?? application?.Id
                ?? throw line.Error("lacks \"application\"");
            scid ??= Enumerable.Range(1, byte.MaxValue).Except(_rows.Select(row => row.Scid)).FirstOrDefault();
            row = scid > 0
                ? new Row(scid.Value, applicationId, originator ?? sid, contentId ?? scid.Value)
                : throw line.Error("needs a 256th component");
            _rows.Add(row);
        }

        return Application.Find(row.ApplicationId) is Application carried && carried == (application ?? carried)
            ? (row.Scid, carried)
            : throw line.Error($"SCID {row.Scid} carries {NameOf(row)}, not {name ?? "an application that can be encoded"}");
    }

    /// <summary>The mandatory tables, for a service whose source has messages and no GST1.</summary>
    public IEnumerable<byte[]> MissingTables()
    {
        if (HasFastTuning || _rows.Count == 0)
        {
            yield break;
        }

        yield return SniWriter.FastTuning(
            TableVersion, _rows.Select(row =>
                SniWriter.Row(row.Scid, row.ContentId, row.ApplicationId, row.OriginatorSid == sid ? null : row.OriginatorSid)));
        if (!HasVersions)
        {
            yield return SniWriter.Table(SniId.Versioning, TableVersion,
                from row in _rows
                let application = Application.Find(row.ApplicationId)!
                select (byte[])[(byte)row.Scid, (byte)application.MajorVersion, (byte)application.MinorVersion]);
        }
    }

    private static string NameOf(Row row) => Applications.Name(row.ApplicationId) ?? $"application {row.ApplicationId}";

    private sealed record Row(int Scid, int ApplicationId, int OriginatorSid, int ContentId);
}

using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>
/// Which SCID carries what in one service: as its GST1 says, or, in a source without one, as its messages need.
/// </summary>
internal sealed class ServicePlan(int sid)
{
    private readonly List<Row> _rows = [];
    private readonly Dictionary<int, (int Major, int Minor)> _statedVersions = [];
    private readonly HashSet<int> _safetyScids = [];
    private readonly HashSet<int> _scidsInDocument = [];

    // Whether the rows are those of an earlier document.
    private bool _isInherited;

    public bool HasFastTuning { get; private set; }

    public bool HasVersions { get; set; }

    /// <summary>GST1's version; without one that of the source's other tables, which the generated ones share.</summary>
    public int TableVersion { get; set; }

    public int CharacterEncoding { get; private set; } = TextDecoder.Utf8;

    /// <summary>Whether a receiver of the frames so far has the GST1, and so knows the character table.</summary>
    public bool IsAnnounced { get; set; }

    /// <summary>Takes an encoded GST1.</summary>
    public void Describe(byte[] fastTuning)
    {
        var component = new SniComponent();
        component.Open(sid, 0, SniId.FastTuning, fastTuning, SniWriter.HeaderLength, fastTuning.Length - SniWriter.HeaderLength);
        var rows = new FastTuningRows();
        rows.Open(component);
        (HasFastTuning, TableVersion, CharacterEncoding) = (true, rows.TableVersion, rows.CharacterEncoding);
        _isInherited = false;
        _rows.Clear();
        while (rows.Next())
        {
            _rows.Add(new Row(rows.Scid, rows.ApplicationId, rows.OriginatorSid, rows.ContentId));
        }
    }

    /// <summary>The rows serve the next document only as far as it says nothing else.</summary>
    public void EndDocument()
    {
        _isInherited = true;
        _statedVersions.Clear();
        _safetyScids.Clear();
        _scidsInDocument.Clear();
    }

    /// <summary>Takes what a component line says for the tables that are generated.</summary>
    public void NoteComponent(int scid, JsonField line)
    {
        if (line.Optional("majorVersionNumber")?.AsByte() is byte major)
        {
            _statedVersions[scid] = (major, line.Optional("minorVersionNumber")?.AsByte() ?? 0);
        }

        if (line.Optional("safetyFlagIsSet").IsSet())
        {
            _safetyScids.Add(scid);
        }
    }

    /// <summary>The SCID and the application of a message line, which needs to give only one of them.</summary>
    public (int Scid, Application Application) Place(JsonField line)
    {
        int? scid = line.Optional("scid")?.AsByte();
        if (scid == 0)
        {
            throw line.Error("a message cannot have SCID 0: SCID 0 is the SNI");
        }

        string? name = line.Optional("application")?.AsOneOf([.. Application.All.Select(known => known.Name)]);
        Application? application = Array.Find(Application.All, known => known.Name == name);
        int? contentId = line.Optional("contentID")?.AsByte();
        int? originator = line.Optional("originatorServiceID")?.AsSid();
        Row? row = scid != null ? _rows.Find(row => row.Scid == scid)
            : _rows.OrderBy(row => row.Scid == 0).FirstOrDefault(row =>
                application != null && Agrees(row, application, contentId, originator));
        if (_isInherited
            && (row == null || !(Agrees(row, application, contentId, originator) || _scidsInDocument.Contains(row.Scid))))
        {
            _rows.RemoveAll(other => other == row);
            (row, HasFastTuning, HasVersions) = (null, false, false);
        }

        if (row?.Scid == 0)
        {
            throw line.Error($"the GST1 of {ServiceId.Format(sid)} puts {name} in SCID 0, but SCID 0 is the SNI");
        }

        if (row == null && HasFastTuning && (scid != null || application != null))
        {
            throw line.Error(
                $"the GST1 of {ServiceId.Format(sid)} has no row for {(scid != null ? $"SCID {scid}" : name)}; it has "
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

        _scidsInDocument.Add(row.Scid);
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
            TableVersion, CharacterEncoding, _rows.Select(row => SniWriter.Row(
                row.Scid, row.ContentId, row.ApplicationId, row.OriginatorSid == sid ? null : row.OriginatorSid,
                _safetyScids.Contains(row.Scid))));
        if (!HasVersions)
        {
            yield return SniWriter.Table(SniId.Versioning, TableVersion,
                from row in _rows
                let application = Application.Find(row.ApplicationId)
                where application != null
                let usual = (Major: application.MajorVersion, Minor: application.MinorVersion)
                let version = _statedVersions.GetValueOrDefault(row.Scid, usual)
                select (byte[])[(byte)row.Scid, (byte)version.Major, (byte)version.Minor]);
        }
    }

    private static string NameOf(Row row) => Applications.Name(row.ApplicationId) ?? $"application {row.ApplicationId}";

    private static bool Agrees(Row row, Application? application, int? contentId, int? originator) =>
        (application == null || Application.Find(row.ApplicationId) == application)
        && (contentId ?? row.ContentId) == row.ContentId && (originator ?? row.OriginatorSid) == row.OriginatorSid;

    private sealed record Row(int Scid, int ApplicationId, int OriginatorSid, int ContentId);
}

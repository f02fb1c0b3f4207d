using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Encoder.Rules;

namespace Receiver.Cli.Checking;

/// <summary>Checks a service's SNI frames, and whether its tables and components agree with its GST1.</summary>
internal sealed class SniCheck(Checker checker, ServiceCheck service)
{
    private readonly Findings _findings = checker.Findings;
    private readonly Breaches _found = checker.Found;
    private readonly ByteReader _reader = new();
    private readonly SniComponent _table = new();
    private readonly TableVersions _versions = new(checker);
    private readonly HashSet<SniId> _heard = [];
    private readonly bool[] _isDeclared = new bool[256];

    // Components that the last GST1 lacks. They may be only a little ahead of the next.
    private readonly Dictionary<int, (Place First, long Count)> _undeclared = [];

    private bool _hasOperatingTime;
    private bool _needsSchedule;

    public string? ServiceName { get; private set; }

    public void Add(Component component, Place place)
    {
        // The other tables are held against the GST1 of their own frame, wherever it stands.
        bool hasFastTuning = false;
        for (Open(component); !hasFastTuning && Next(component);)
        {
            hasFastTuning = _table.Id == SniId.FastTuning && ReadFastTuning(place);
        }

        Span<bool> seen = stackalloc bool[256];
        int count = 0;
        for (Open(component); Next(component); count++)
        {
            // A service may have several logos, and a list of neighbours for each HD Radio transmitter.
            if (seen[(int)_table.Id] && _table.Id != SniId.Logo && (int)_table.Id != (int)BearerLinkKind.HdRadio)
            {
                _found.Add(Rule.TableTwice, $"an SNI frame has {TableRules.NameOf(_table.Id)} twice");
            }

            seen[(int)_table.Id] = true;
            CheckTable(hasFastTuning, place);
            _findings.Add(_found.Take(), place);
        }

        if (_reader.Failed)
        {
            _findings.Add(Rule.MalformedTable, $"{TableRules.NameOf(_table.Id)} is longer than the rest of its frame", place);
        }
        else if (count != component.MessageCount)
        {
            string text = $"an SNI frame's count of components is {Math.Max(0, component.MessageCount)}, and it has {count}";
            _findings.Add(Rule.MessageCount, text, place);
        }
    }

    /// <summary>Whether a receiver knows what a component other than the SNI carries.</summary>
    public bool Describes(Component component, Place place)
    {
        if (component.ApplicationId != Applications.Unknown)
        {
            return true;
        }

        if (_versions.OfFastTuning != null && !_isDeclared[component.Scid] && !component.Service.IsOutdated)
        {
            (Place first, long count) = _undeclared.GetValueOrDefault(component.Scid, (place, 0));
            _undeclared[component.Scid] = (first, count + 1);
        }
        else
        {
            _findings.Add(Rule.BeforeGst1, "a component came before a usable GST1, so its content was not checked", place);
        }

        return false;
    }

    public void EndStream()
    {
        ReportUndeclared();
        _versions.EndStream();
    }

    public void Finish()
    {
        if (service.IsDocument || !service.Components.Any(component => component.IsRead))
        {
            return;
        }

        Place place = service.FirstPlace;
        if (!service[0].IsHeard)
        {
            _findings.Add(Rule.SniMissing, "the service sent components, and no SNI", place);
        }
        else if (service[0].IsRead)
        {
            Require(SniId.ServiceInformation, Rule.NameMissing, "the service's name and description");
            Require(SniId.FastTuning, Rule.Gst1Missing, "GST1");
            Require(SniId.Versioning, Rule.Gst7Missing, "GST7");
            if (_needsSchedule)
            {
                Require(SniId.TimeSchedule, Rule.Gst2Missing, "GST2, which an operating time in GST1 makes mandatory");
            }
        }

        // A component with a schedule may be off air.
        for (int scid = 1; scid < _isDeclared.Length && !_hasOperatingTime && !_heard.Contains(SniId.TimeSchedule); scid++)
        {
            if (_isDeclared[scid] && !service[scid].IsHeard)
            {
                _findings.Add(Rule.SilentComponent, $"GST1 lists SCID {scid}, which never came", place with { Scid = scid });
            }
        }
    }

    private void Require(SniId id, Rule rule, string what)
    {
        if (!_heard.Contains(id))
        {
            _findings.Add(rule, $"no SNI frame of the recording has {what}", service.FirstPlace with { Scid = 0 });
        }
    }

    // The decoder refuses a malformed table without saying why, so the frame is read again here.
    private void Open(Component component) => _reader.Open(component.Data, component.ContentOffset, component.ContentLength);

    private bool Next(Component component)
    {
        if (_reader.Remaining <= 0)
        {
            return false;
        }

        var id = (SniId)_reader.UInt8();
        int length = _reader.UInt16();
        _table.Open(component.Sid, component.Service.CharacterEncoding, id, _reader.Data, _reader.Take(length), length);
        return !_reader.Failed;
    }

    private bool ReadFastTuning(Place place)
    {
        Span<bool> isDeclared = stackalloc bool[256];
        var rows = (FastTuningRows)checker.Tables.RowsOf(_table)!;
        bool hasOperatingTime = false;
        while (rows.Next())
        {
            isDeclared[rows.Scid] = true;
            hasOperatingTime |= rows.HasOperatingTime;
        }

        if (rows.Reader.Failed)
        {
            return false;
        }

        // TPEG1 leaves GST2 optional, and only TPEG1 allows another character table than UTF-8.
        _hasOperatingTime |= hasOperatingTime;
        _needsSchedule |= hasOperatingTime && rows.CharacterEncoding == TextDecoder.Utf8;
        isDeclared.CopyTo(_isDeclared);
        ReportUndeclared();
        _versions.NoteFastTuning(rows.TableVersion, place);
        service.Timing.NoteGst1();
        return true;
    }

    private void ReportUndeclared()
    {
        foreach ((int scid, (Place first, long count)) in _undeclared)
        {
            (Rule rule, string text) = _isDeclared[scid]
                ? (Rule.BeforeGst1, "a component came before the GST1 that lists it, so its content was not checked")
                : (Rule.UndeclaredComponent, $"SCID {scid} is on air, and GST1 has no row for it");
            _findings.Add(rule, text, first, count);
        }

        _undeclared.Clear();
    }

    private void CheckTable(bool hasFastTuning, Place place)
    {
        _heard.Add(_table.Id);
        if (!checker.Tables.Check(_table))
        {
            return;
        }

        if (_table.Id == SniId.ServiceInformation && ServiceName == null)
        {
            ServiceName =
                TextDecoder.Decode(_table.Data, _table.Offset + 1, _table.Data[_table.Offset], _table.CharacterEncoding);
        }

        // The tables of a document are partly of our making.
        if (!SniComponent.IsVersioned(_table.Id) || service.IsDocument)
        {
            return;
        }

        _versions.Check(_table, hasFastTuning, place);
        bool belongsToFastTuning = hasFastTuning || _table.Data[_table.Offset] == _versions.OfFastTuning;
        if (belongsToFastTuning && _table.Id != SniId.FastTuning && checker.Tables.RowsOf(_table) is SniRows rows)
        {
            CheckAgainstFastTuning(rows, place);
        }
    }

    private void CheckAgainstFastTuning(SniRows rows, Place place)
    {
        Span<bool> hasRow = stackalloc bool[256];
        while (rows.Next())
        {
            hasRow[rows.Scid] = true;
            CheckDeclared(rows.Scid);
            switch (rows)
            {
                case AccessRows access:
                    CheckDeclared(access.ReferencedScid);
                    break;
                case ResetRows reset:
                    service[rows.Scid].NoteReset(reset.ResetTime);
                    break;
                case MessageCountRows count when rows.Scid != 0 && _isDeclared[rows.Scid]:
                    service[rows.Scid].Count.Announce(count.NumberOfMessages, place with { Scid = rows.Scid });
                    break;
            }
        }

        if (rows is VersionRows)
        {
            CheckVersionsAreComplete(hasRow);
        }
    }

    private void CheckVersionsAreComplete(ReadOnlySpan<bool> hasRow)
    {
        if (!hasRow[0])
        {
            _found.Add(Rule.Gst7LacksSni, "GST7 does not give the version of the SNI itself");
        }

        for (int scid = 1; scid < hasRow.Length; scid++)
        {
            if (_isDeclared[scid] && !hasRow[scid])
            {
                _found.Add(Rule.Gst7RowMissing, $"GST7 has no row for SCID {scid}");
            }
        }
    }

    private void CheckDeclared(int scid)
    {
        if (scid != 0 && !_isDeclared[scid])
        {
            _found.Add(Rule.RowWithoutComponent, $"{TableRules.NameOf(_table.Id)} names SCID {scid}, which GST1 lacks");
        }
    }
}

using System.Text.Unicode;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Messages.Json;

namespace Receiver.Encoder.Rules;

/// <summary>The rules that one SNI component can break on its own.</summary>
internal sealed class TableRules(Breaches found)
{
    private const int MostHundredthsOfLatitude = 9000;
    private const int MostHundredthsOfLongitude = 18000;

    // How a file of each graphic type starts.
    private static readonly byte[][] LogoStarts = [[.. "BM"u8], [0x89, .. "PNG"u8], [0xFF, 0xD8]];

    private readonly SniValidator _validator = new();
    private readonly LinkRules _links = new(found);
    private readonly Dictionary<(int Originator, int Application, int Content), int> _scidsByContent = [];
    private readonly Dictionary<SniId, SniRows> _rows = new()
    {
        [SniId.FastTuning] = new FastTuningRows(),
        [SniId.TimeSchedule] = new ScheduleRows(),
        [SniId.ContentDescription] = new DescriptionRows(),
        [SniId.GeographicalCoverage] = new CoverageRows(),
        [SniId.ComponentReset] = new ResetRows(),
        [SniId.ConditionalAccess] = new AccessRows(),
        [SniId.Versioning] = new VersionRows(),
        [SniId.NumberOfMessages] = new MessageCountRows(),
        [SniId.SameService] = new SameServiceRows(),
        [SniId.RelatedService] = new RelatedServiceRows(),
    };

    /// <summary>The short name, such as "GST1".</summary>
    public static string NameOf(SniId id) => SniComponent.NameOf(id) switch
    {
        null => $"SNI component {(int)id}",
        [_, _, _, _, '_', ..] name => name[..4],
        string name => name,
    };

    /// <summary>A reader before the table's first row, which the next call reuses. Null for a component without rows.</summary>
    public SniRows? RowsOf(SniComponent table)
    {
        SniRows? rows = _rows.GetValueOrDefault(table.Id);
        rows?.Open(table);
        return rows;
    }

    /// <summary>False if the component cannot be read to its end.</summary>
    public bool Check(SniComponent table)
    {
        bool isReadable = RowsOf(table) is SniRows rows ? CheckRows(table, rows) : CheckOther(table);
        if (!isReadable)
        {
            string cause = table.Id == SniId.TimeSchedule ? ", or has a masked time that is out of range" : "";
            found.Add(Rule.MalformedTable, $"{NameOf(table.Id)} does not fit its length of {table.Length} bytes{cause}");
        }

        return isReadable;
    }

    /// <summary>For a table that belongs with a GST1 of this version.</summary>
    public void CheckVersion(SniId id, int version, int fastTuningVersion)
    {
        if (version != fastTuningVersion)
        {
            found.Add(
                id == SniId.NumberOfMessages ? Rule.Sit1Version : Rule.TableVersion,
                $"{NameOf(id)} has version {version} and GST1 has {fastTuningVersion}; all tables must have the same");
        }
    }

    private bool CheckOther(SniComponent component)
    {
        if (!_validator.IsWellFormed(component))
        {
            return false;
        }

        ReadOnlySpan<byte> body = component.Data.AsSpan(component.Offset, component.Length);
        switch (component.Id)
        {
            case SniId.ServiceInformation:
                CheckText(component, component.Offset + 1, body[0]);
                CheckText(component, component.Offset + body[0] + 2, body[body[0] + 1]);
                if (body[0] == 0)
                {
                    found.Add(Rule.NameEmpty, "the service's name is empty");
                }

                break;
            case SniId.FreeText or SniId.Help:
                CheckText(component, component.Offset + 1, body[0]);
                break;
            case SniId.Logo when body[0] >= LogoStarts.Length:
                found.Add(Rule.LogoType, $"a logo has the graphic type {body[0]}, which the standard lacks");
                break;
            case SniId.Logo when !body[1..].StartsWith(LogoStarts[body[0]]):
                found.Add(Rule.LogoType, $"a logo is marked as {SniJson.GraphicType(body[0])}, but is no such file");
                break;
            case var id when SniComponent.NameOf(id) == null:
                found.Add(Rule.UnknownContent, $"{NameOf(id)} is unknown, and was not checked");
                break;
        }

        return true;
    }

    private bool CheckRows(SniComponent table, SniRows rows)
    {
        bool allowsRepeats = table.Id is SniId.SameService or SniId.RelatedService;
        Span<bool> seen = stackalloc bool[256];
        _scidsByContent.Clear();
        _links.BeginTable();
        int count = 0;
        for (; rows.Next(); count++)
        {
            if (seen[rows.Scid] && !allowsRepeats)
            {
                found.Add(Rule.ScidTwice, $"{NameOf(table.Id)} has SCID {rows.Scid} twice, so receivers may refuse it");
            }

            seen[rows.Scid] = true;
            CheckRow(table, rows);
        }

        if (rows.Reader.Failed)
        {
            return false;
        }

        if (count is 0 or > byte.MaxValue)
        {
            found.Add(Rule.RowCount, $"{NameOf(table.Id)} has {count} rows; the standard allows 1 to 255");
        }

        return true;
    }

    private void CheckRow(SniComponent table, SniRows row)
    {
        switch (row)
        {
            case FastTuningRows component:
                CheckComponent(component);
                CheckCharacterTable(component);
                break;
            case DescriptionRows description:
                CheckText(table, description.TextOffset, description.TextLength);
                break;
            case CoverageRows area:
                CheckCoverage(area);
                break;
            case SameServiceRows link:
                _links.Check(link, table);
                break;
            case RelatedServiceRows link:
                _links.Check(link, table);
                CheckText(table, link.NameOffset, Math.Max(0, link.NameLength));
                CheckText(table, link.DescriptionOffset, Math.Max(0, link.DescriptionLength));
                break;
        }
    }

    private void CheckComponent(FastTuningRows row)
    {
        if ((row.Scid == 0) != (row.ApplicationId == Applications.Sni))
        {
            found.Add(
                Rule.SniScid,
                $"GST1 gives SCID {row.Scid} to application {row.ApplicationId}; the SNI has SCID 0, and nothing else has");
        }

        if (row.Scid == 0 && row.EncryptionIndicator > 0)
        {
            found.Add(Rule.SniEncrypted, "GST1 marks the SNI as encrypted, which it cannot be");
        }

        (int, int, int) content = (row.OriginatorSid, row.ApplicationId, row.ContentId);
        if (!_scidsByContent.TryAdd(content, row.Scid) && _scidsByContent[content] != row.Scid)
        {
            found.Add(
                Rule.ContentTwice,
                $"GST1 gives SCIDs {_scidsByContent[content]} and {row.Scid} the same originator, application and content id");
        }
    }

    // Nothing states a service's generation, but TFP and EAW exist only in TPEG2.
    private void CheckCharacterTable(FastTuningRows row)
    {
        if (row.CharacterEncoding == TextDecoder.Utf8)
        {
            return;
        }

        if (SniJson.CharacterEncoding(row.CharacterEncoding) is not string name)
        {
            found.Add(Rule.CharacterTable, $"GST1 names character table {row.CharacterEncoding}, which the standard lacks");
        }
        else if (Applications.WithoutTestFlag(row.ApplicationId) is Applications.Tfp or Applications.Eaw)
        {
            found.Add(
                Rule.CharacterTable, $"GST1 names {name}; a service with {Applications.Name(row.ApplicationId)} needs UTF-8");
        }
        else
        {
            found.Add(Rule.DeprecatedCharacterTable, $"GST1 names {name}, which only TPEG1 allows");
        }
    }

    // West may lie east of East, across the date line.
    private void CheckCoverage(CoverageRows area)
    {
        if (Math.Max(Math.Abs(area.North), Math.Abs(area.South)) > MostHundredthsOfLatitude
            || Math.Max(Math.Abs(area.West), Math.Abs(area.East)) > MostHundredthsOfLongitude)
        {
            found.Add(Rule.CoverageRange, $"GST4 gives SCID {area.Scid} a latitude beyond 90 or a longitude beyond 180 degrees");
        }
        else if (area.North < area.South)
        {
            found.Add(Rule.CoverageCorners, $"GST4 gives SCID {area.Scid} a north-west corner south of its south-east corner");
        }
    }

    private void CheckText(SniComponent component, int offset, int length)
    {
        if (component.CharacterEncoding == TextDecoder.Utf8 && !Utf8.IsValid(component.Data.AsSpan(offset, length)))
        {
            found.Add(Rule.InvalidText, $"{NameOf(component.Id)} has a text that is not UTF-8, which GST1 promises");
        }
    }
}

using Receiver.Core.Sni;
using Receiver.Encoder.Rules;

namespace Receiver.Cli.Checking;

/// <summary>Follows the version that all tables of a service share, ISO/TS 21219-9 8.1.2.</summary>
internal sealed class TableVersions(Checker checker)
{
    private readonly Dictionary<SniId, byte[]> _lastSent = [];

    // Tables that came apart from GST1 with another version than the last. They may belong to the next.
    private readonly Dictionary<(SniId Id, int Version), (Place First, long Count)> _waiting = [];

    public int? OfFastTuning { get; private set; }

    public void NoteFastTuning(int version, Place place)
    {
        if (OfFastTuning is int former && (sbyte)(version - former) < 0)
        {
            checker.Findings.Add(Rule.TableVersionBack, $"GST1 goes back from version {former} to {version}", place);
        }

        // A recording may start just before a change.
        JudgeWaiting(version, excused: OfFastTuning ?? (byte)(version - 1));
        OfFastTuning = version;
    }

    /// <summary>For a well-formed table that starts with a version.</summary>
    public void Check(SniComponent table, bool isWithFastTuning, Place place)
    {
        ReadOnlySpan<byte> body = table.Data.AsSpan(table.Offset, table.Length);
        byte[]? last = _lastSent.GetValueOrDefault(table.Id);
        if (!body.SequenceEqual(last))
        {
            if (last?[0] == body[0] && table.Id != SniId.NumberOfMessages)
            {
                checker.Found.Add(Rule.TableChanged, $"{TableRules.NameOf(table.Id)} changes while its version stays {body[0]}");
            }

            _lastSent[table.Id] = body.ToArray();
        }

        if (isWithFastTuning)
        {
            checker.Tables.CheckVersion(table.Id, body[0], OfFastTuning!.Value);
        }
        else if (body[0] != OfFastTuning)
        {
            (Place first, long count) = _waiting.GetValueOrDefault((table.Id, body[0]), (place, 0));
            _waiting[(table.Id, body[0])] = (first, count + 1);
        }
    }

    public void EndStream()
    {
        // A recording may end just before the GST1 of a change.
        if (OfFastTuning is int version)
        {
            JudgeWaiting(version, excused: (byte)(version + 1));
        }

        _waiting.Clear();
        _lastSent.Clear();
        OfFastTuning = null;
    }

    private void JudgeWaiting(int fastTuningVersion, int excused)
    {
        foreach (((SniId id, int version), (Place first, long count)) in _waiting)
        {
            if (version != excused)
            {
                checker.Tables.CheckVersion(id, version, fastTuningVersion);
                checker.Findings.Add(checker.Found.Take(), first, count: count);
            }
        }

        _waiting.Clear();
    }
}

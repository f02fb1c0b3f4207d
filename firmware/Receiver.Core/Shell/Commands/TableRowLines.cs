using Receiver.Core.Sni;

namespace Receiver.Core.Shell.Commands;

/// <summary>The rows of a service's tables, one a line, GST1's first.</summary>
internal sealed class TableRowLines
{
    private const int MicrodegreesPerUnit = 10000;

    private readonly FastTuningRows _fastTuning = new();
    private readonly ScheduleRows _schedule = new();
    private readonly DescriptionRows _description = new();
    private readonly CoverageRows _coverage = new();
    private readonly ResetRows _reset = new();
    private readonly AccessRows _access = new();
    private readonly VersionRows _version = new();
    private readonly MessageCountRows _count = new();
    private readonly SameServiceRows _same = new();
    private readonly RelatedServiceRows _related = new();
    private int _toSkip;

    /// <summary>False past the last row.</summary>
    public bool Write(Service service, int index, ConsoleWriter output)
    {
        _toSkip = index;
        if (Begin(_fastTuning, service, "tableEntry", output))
        {
            output.Sid("originatorServiceID", _fastTuning.OriginatorSid).Number("contentID", _fastTuning.ContentId)
                .Application(_fastTuning.ApplicationId).Flag("encrypted", _fastTuning.EncryptionIndicator > 0);
            if (_fastTuning.HasOperatingTime)
            {
                output.Number("startTime", _fastTuning.StartTime).Number("stopTime", _fastTuning.StopTime);
            }
        }
        else if (Begin(_schedule, service, "schedule", output))
        {
            // As sent: 0 is any, the year counts from 1999, and the times from 1.
            output.Number("year", _schedule.Year).Number("month", _schedule.Month).Number("day", _schedule.Day)
                .Number("hour", _schedule.Hour).Number("minute", _schedule.Minute).Number("second", _schedule.Second)
                .Number("dayMask", _schedule.DayMask).Number("duration", _schedule.DurationSeconds);
        }
        else if (Begin(_description, service, "description", output))
        {
            output.Text("text", _description.Data, _description.TextOffset, _description.TextLength, service.CharacterEncoding);
        }
        else if (Begin(_coverage, service, "coverage", output))
        {
            output.Degrees("west", _coverage.West * MicrodegreesPerUnit).Degrees("north", _coverage.North * MicrodegreesPerUnit)
                .Degrees("east", _coverage.East * MicrodegreesPerUnit).Degrees("south", _coverage.South * MicrodegreesPerUnit);
        }
        else if (Begin(_reset, service, "reset", output))
        {
            output.Number("resetTime", _reset.ResetTime);
        }
        else if (Begin(_access, service, "access", output))
        {
            output.Number("referencedScid", _access.ReferencedScid);
        }
        else if (Begin(_version, service, "versioning", output))
        {
            output.Number("major", _version.Major).Number("minor", _version.Minor);
        }
        else if (Begin(_count, service, "count", output))
        {
            output.Number("messageCount", _count.NumberOfMessages);
        }
        else if (Begin(_same, service, "sameService", output))
        {
            output.Sid("sid", _same.ServiceId).Flag("regionalised", _same.IsRegionalised);
        }
        else if (Begin(_related, service, "relatedService", output))
        {
            output.Sid("sid", _related.ServiceId).Application(_related.ApplicationId);
        }

        return _toSkip < 0;
    }

    private bool Begin(SniRows rows, Service service, string kind, ConsoleWriter output)
    {
        for (rows.Open(service); rows.Next();)
        {
            if (_toSkip-- == 0)
            {
                output.Begin(kind).Number("scid", rows.Scid);
                return true;
            }
        }

        return false;
    }
}

using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;

namespace Receiver.Cli.Output;

/// <summary>An SNI component as a heading and one line for each row.</summary>
internal sealed class SniText(SniComponent sni, PrintOptions options)
{
    private int First => sni.Data[sni.Offset];

    public static string Application(int applicationId) => Applications.Name(applicationId) ?? $"application {applicationId}";

    public List<string> Lines() => sni.Id switch
    {
        SniId.ServiceInformation => [$"\"{ShortString(sni.Offset)}\"  {ShortString(sni.Offset + 1 + First)}"],
        SniId.FreeText => [$"free text: {ShortString(sni.Offset)}"],
        SniId.Help => [$"help: {ShortString(sni.Offset)}"],
        SniId.Logo => [$"logo: {SniJson.GraphicType(First) ?? $"type {First}"}, {sni.Length - 1} bytes"],
        SniId.SubscriberInformation => [$"subscriber information: {Hex(sni.Offset, sni.Length)}"],
        SniId.Accelerator => [$"tables are at version {First}"],
        SniId.FastTuning => Table("components (GST1)", new FastTuningRows(), FastTuning),
        SniId.TimeSchedule => Table("schedule (GST2)", new ScheduleRows(), row => ScheduleText.Of(row, options)),
        SniId.ContentDescription =>
            Table("descriptions (GST3)", new DescriptionRows(), row => Text(row.TextOffset, row.TextLength)),
        SniId.GeographicalCoverage => Table("coverage (GST4)", new CoverageRows(), row =>
            $"latitude {row.South / 100.0:0.00} to {row.North / 100.0:0.00}, "
            + $"longitude {row.West / 100.0:0.00} to {row.East / 100.0:0.00}"),
        SniId.ComponentReset =>
            Table("resets (GST5)", new ResetRows(), row => $"{Time(row.ResetTime)} {Hex(row.ContentOffset, row.ContentLength)}"),
        SniId.ConditionalAccess =>
            Table("conditional access (GST6)", new AccessRows(), row => $"access information in SCID {row.ReferencedScid}"),
        SniId.Versioning => Table("application versions (GST7)", new VersionRows(), row => $"{row.Major}.{row.Minor}"),
        SniId.NumberOfMessages =>
            Table("carousel sizes (SIT1)", new MessageCountRows(), row => $"{row.NumberOfMessages} messages"),
        SniId.SameService => Table("links to the same service", new SameServiceRows(), row =>
            $"{ServiceId.Format(row.ServiceId)} on {Bearer(row.Bearer)}{(row.IsRegionalised ? ", regionalised" : "")}"),
        SniId.RelatedService => Table("related services", new RelatedServiceRows(), Related),
        _ => [$"unknown SNI component {(int)sni.Id}: {Hex(sni.Offset, sni.Length)}"],
    };

    private string FastTuning(FastTuningRows row) =>
        $"{Application(row.ApplicationId)}, content {row.ContentId}"
        + (row.HasOriginator ? $" from {ServiceId.Format(row.OriginatorSid)}" : "")
        + (row.HasOperatingTime ? $", starts {Time(row.StartTime)}, stops {Time(row.StopTime)}" : "")
        + Phrases.Say(", ", OperatingState.Of(row, options.UtcSeconds))
        + (row.EncryptionIndicator > 0 ? $", encrypted ({row.EncryptionIndicator})" : "")
        + (row.IsSafetyRelated ? ", safety messages" : "");

    private string Time(uint utcSeconds) => TimeText.Exact(utcSeconds, options.Zone);

    private List<string> Table<TRows>(string title, TRows rows, Func<TRows, string> describe)
        where TRows : SniRows
    {
        List<string> lines = [$"{title}, version {First}"];
        for (rows.Open(sni); rows.Next();)
        {
            lines.Add($"  {(rows.Scid == 0 && sni.Id == SniId.SameService ? "all" : $"SCID {rows.Scid}")}: {describe(rows)}");
        }

        return lines;
    }

    private string Related(RelatedServiceRows row) =>
        $"{Application(row.ApplicationId)} in {ServiceId.Format(row.ServiceId)} on {Bearer(row.Bearer)}"
        + (row.NameLength > 0 ? $", \"{Text(row.NameOffset, row.NameLength)}\"" : "")
        + (row.DescriptionLength > 0 ? $", {Text(row.DescriptionOffset, row.DescriptionLength)}" : "");

    private string Bearer(BearerLink link)
    {
        var places = new List<string>();
        while (link.NextFrequency())
        {
            string place = link.FrequencyKHz == 0
                ? $"invalid frequency code {link.FrequencyCode}"
                : ChannelText.Of(link.Bearer, link.FrequencyKHz);
            places.Add(link.Kind == BearerLinkKind.HdRadio ? $"{place} (station {link.Identity:X8})" : place);
        }

        string list = places.Count == 0 ? "no frequency" : string.Join(", ", places);
        return link.Kind switch
        {
            BearerLinkKind.None => "this bearer",
            BearerLinkKind.Dab => $"{list} (ECC {link.Identity >> 16:X2}, EId {link.Identity & 0xFFFF:X4})",
            BearerLinkKind.Darc => $"{list} (ECC {link.Identity >> 16:X2}, service {link.Identity & 0xFFFF})",
            BearerLinkKind.HdRadio => $"{list}, near station {link.TransmitterId:X8}",
            BearerLinkKind.Url => Text(link.Offset, link.Length),
            BearerLinkKind.Dvb => $"DVB {Hex(link.Offset, link.Length)}",
            _ => $"unknown bearer {(int)link.Kind} {Hex(link.Offset, link.Length)}",
        };
    }

    private string ShortString(int at) => Text(at + 1, sni.Data[at]);

    private string Text(int offset, int length) => TextDecoder.Decode(sni.Data, offset, length, sni.CharacterEncoding);

    private string Hex(int offset, int length)
    {
        const int MostShown = 32;
        return Convert.ToHexString(sni.Data, offset, Math.Min(length, MostShown))
            + (length > MostShown ? $"... ({length} bytes)" : "");
    }
}

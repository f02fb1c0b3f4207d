using System.Text.RegularExpressions;
using System.Xml.Linq;
using Receiver.Guide.Spi.Forms;
using Receiver.IO.Xml;

namespace Receiver.Guide.Spi;

/// <summary>
/// A service, programme or group information document (SI, PI or GI) of ETSI TS 102 818, of any version and in any form.
/// </summary>
public sealed partial class SpiDocument : SpiElement
{
    /// <summary>A board reads documents from the air and the internet for months, so their names must not pile up.</summary>
    internal static readonly NameBudget Names = new([.. SpiSchema.Vocabulary, .. LegacyForm.Vocabulary], allowanceBytes: 1 << 19);

    private SpiDocument(XElement root, WarningList warnings)
        : base(root)
    {
        root.AddAnnotation(new SpiAreas(root));
        Source = warnings.Source;
        Warnings = warnings.ToList();
        Services = [.. Children("services", "service").Select(element => new SpiService(element))];
        Schedules = [.. Children("schedule").Select(element => new SpiSchedule(element))];
    }

    /// <summary>The file name, content name or address.</summary>
    public string Source { get; }

    /// <summary>Where the document departs from the standard.</summary>
    public IReadOnlyList<GuideWarning> Warnings { get; }

    /// <summary>Of the SI document, or of the first schedule or set of groups.</summary>
    public SpiEdition Edition => new(Children("schedule").Concat(Children("programmeGroups")).FirstOrDefault() ?? Element);

    /// <summary>Where the terms of use are.</summary>
    public string? Terms => Text("terms");

    /// <summary>From the attribute or from the element.</summary>
    public string? ProviderName => Text("serviceProvider") ?? Provider?.Name();

    public SpiProvider? Provider =>
        Children("services", "serviceProvider").Select(element => new SpiProvider(element)).FirstOrDefault();

    public IReadOnlyList<SpiService> Services { get; }

    /// <summary>An ensemble of the 1.x or binary form is a group without members, whose id is like "e1.ce15".</summary>
    public IReadOnlyList<SpiServiceGroup> ServiceGroups =>
        [.. Children("serviceGroups", "serviceGroup").Select(element => new SpiServiceGroup(element))];

    public IReadOnlyList<SpiSchedule> Schedules { get; }

    public IReadOnlyList<SpiProgrammeGroup> ProgrammeGroups =>
        [.. Children("programmeGroups", "programmeGroup").Select(element => new SpiProgrammeGroup(element))];

    /// <summary>The service that schedules belong to if they name none, known from how the document came.</summary>
    internal BearerUri? Scope { get; set; }

    internal bool IsFetched => Element.Annotation<Ip.TrustedBearers>() != null;

    /// <summary>Reads XML or the binary encoding.</summary>
    /// <param name="bytes">The document.</param>
    /// <param name="source">Its name, for messages.</param>
    /// <param name="ensemble">ECC &lt;&lt; 16 | EId of the ensemble that carried it, if one did.</param>
    /// <exception cref="GuideException">Nothing of it can be used; the message says why.</exception>
    public static SpiDocument Load(ReadOnlySpan<byte> bytes, string source, uint ensemble = 0)
    {
        var warnings = new WarningList(source);
        if (!BinaryForm.LooksBinary(bytes))
        {
            return Load(GuideXml.Load(bytes, warnings, Names), warnings);
        }

        var binary = new BinaryForm(ensemble, warnings);
        XElement root = binary.Decode(bytes);
        return Conform(root, Dialect.Binary, warnings, binary.DefaultBearer);
    }

    /// <summary>Writes UTF-8 XML that is valid in version 3.3, whatever was read.</summary>
    public void Write(Stream output) => new SpiWriter(Element).Write(output);

    internal static bool IsRoot(XElement root) => root.Name.LocalName is "epg" or "serviceInformation";

    internal static SpiDocument Load(XElement root, WarningList warnings) => IsRoot(root)
        ? Conform(root, Dialect.Of(root, warnings), warnings, null)
        : throw new GuideException(
            $"{warnings.Source}, line {root.Line()}: not a guide; its root element is {root.Name.LocalName}");

    private static SpiDocument Conform(XElement root, Dialect dialect, WarningList warnings, string? scope)
    {
        if (dialect.IsStrict)
        {
            new ProseRules(root, warnings).Check();
        }
        else
        {
            LegacyForm.Upgrade(root, dialect);
        }

        XElement conformed = new Conformer(dialect, warnings).Copy(root)!;
        scope ??= LegacyForm.BearerUriOf(ScheduleName().Match(warnings.Source).Groups[1].Value);
        return new(conformed, warnings) { Scope = BearerUri.TryParse(scope, out BearerUri? bearer) ? bearer : null };
    }

    // 9.2.3: YYYYMMDD_<service>_PI.xml
    [GeneratedRegex(@"[0-9]{8}_([0-9a-f.]{6,24})_PI\.", RegexOptions.IgnoreCase)]
    private static partial Regex ScheduleName();
}

/// <summary>Which version of a document, a schedule or a set of groups this is, and who made it.</summary>
public sealed class SpiEdition : SpiElement
{
    internal SpiEdition(XElement element) : base(element) { }

    public int Version => Number("version") ?? 1;

    public DateTimeOffset? CreationTime => Time("creationTime");

    public string? Originator => Text("originator");
}

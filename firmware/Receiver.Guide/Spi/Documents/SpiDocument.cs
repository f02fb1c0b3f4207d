using System.Xml.Linq;
using Receiver.Guide.Spi.Forms;
using Receiver.IO.Xml;

namespace Receiver.Guide.Spi;

/// <summary>
/// A service, programme or group information document (SI, PI or GI) of ETSI TS 102 818, of any version and in any form.
/// </summary>
public sealed class SpiDocument : SpiElement
{
    /// <summary>A board reads documents from the air and the internet for months, so their names must not pile up.</summary>
    internal static readonly NameBudget Names = new([.. SpiSchema.Vocabulary, .. LegacyForm.Vocabulary], allowanceBytes: 1 << 19);

    private SpiDocument(XElement root, string source, IReadOnlyList<GuideWarning> warnings)
        : base(root)
    {
        root.AddAnnotation(new SpiAreas(root));
        Source = source;
        Warnings = warnings;
        Services = [.. Children("services", "service").Select(element => new SpiService(element))];
        Schedules = [.. Children("schedule").Select(element => new SpiSchedule(element))];
    }

    /// <summary>The file name, content name or address.</summary>
    public string Source { get; }

    /// <summary>Where the document departs from the standard.</summary>
    public IReadOnlyList<GuideWarning> Warnings { get; }

    /// <summary>Of the SI document, or of the first schedule or set of groups.</summary>
    public SpiEdition Edition =>
        field ??= new(Children("schedule").Concat(Children("programmeGroups")).FirstOrDefault() ?? Element);

    /// <summary>Where the terms of use are.</summary>
    public string? Terms => Text("terms");

    /// <summary>From the attribute or from the element.</summary>
    public string? ProviderName => Text("serviceProvider") ?? Provider?.Name();

    /// <summary>Who provides the services, if the document has an element for that.</summary>
    public SpiProvider? Provider =>
        Children("services", "serviceProvider").Select(element => new SpiProvider(element)).FirstOrDefault();

    /// <summary>Those of an SI document, in its order.</summary>
    public IReadOnlyList<SpiService> Services { get; }

    /// <summary>An ensemble of the 1.x or binary form is a group without members, whose id is like "e1.ce15".</summary>
    public IReadOnlyList<SpiServiceGroup> ServiceGroups =>
        [.. Children("serviceGroups", "serviceGroup").Select(element => new SpiServiceGroup(element))];

    /// <summary>Those of a PI document, in its order.</summary>
    public IReadOnlyList<SpiSchedule> Schedules { get; }

    /// <summary>Those of a GI document, hidden ones included.</summary>
    public IReadOnlyList<SpiProgrammeGroup> ProgrammeGroups =>
        [.. Children("programmeGroups", "programmeGroup").Select(element => new SpiProgrammeGroup(element))];

    internal IEnumerable<SpiEdition> GroupEditions => Children("programmeGroups").Select(element => new SpiEdition(element));

    /// <summary>The service that schedules belong to if they name none, known from how the document came.</summary>
    internal BearerUri? Scope { get; set; }

    /// <summary>ECC &lt;&lt; 16 | EId of the ensemble that carried it; 0 if unknown.</summary>
    internal uint Ensemble { get; private init; }

    /// <summary>Whether it is of the advanced profile, and so only adds to an object of the basic one.</summary>
    internal bool IsAdvanced { get; set; }

    /// <summary>False if it says something, and none of that could be used. An empty schedule is understood.</summary>
    internal bool IsUnderstood { get; private init; }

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
            return Load(GuideXml.Load(bytes, warnings, Names), warnings, ensemble);
        }

        var binary = new BinaryForm(ensemble, warnings);
        XElement root = binary.Decode(bytes);
        return Conform(root, Dialect.Binary, warnings, ensemble, binary);
    }

    /// <summary>Writes UTF-8 XML that is valid in version 3.3, whatever was read.</summary>
    public void Write(Stream output) => new SpiWriter(Element, Scope).Write(output);

    internal static bool IsRoot(XElement root) => root.Name.LocalName is "epg" or "serviceInformation";

    internal static SpiDocument Load(XElement root, WarningList warnings, uint ensemble = 0) => IsRoot(root)
        ? Conform(root, Dialect.Of(root, warnings), warnings, ensemble, null)
        : throw new GuideException(
            $"{warnings.Source}, line {root.Line()}: not a guide; its root element is {root.Name.LocalName}");

    internal bool IsNewerThan(SpiDocument other) =>
        (Edition.CreationTime, Edition.Version).CompareTo((other.Edition.CreationTime, other.Edition.Version)) > 0;

    /// <summary>Whether it is a later edition of a document with which it shares an entry.</summary>
    internal bool Succeeds(SpiDocument older) => IsNewerThan(older) && IsFetched == older.IsFetched
        && (Edition.Originator ?? ProviderName) == (older.Edition.Originator ?? older.ProviderName);

    internal SpiDocument WithContent(XElement root) =>
        new(root, Source, Warnings) { Scope = Scope, Ensemble = Ensemble, IsUnderstood = true };

    private static SpiDocument Conform(XElement root, Dialect dialect, WarningList warnings, uint ensemble, BinaryForm? binary)
    {
        new LegacyForm(dialect, warnings).Upgrade(root);
        if (dialect.IsStrict)
        {
            new ProseRules(root, warnings).Check();
        }

        XElement conformed = new Conformer(dialect, warnings).Copy(root)!;
        bool isAdvanced = binary != null && ProfileMerger.LacksBasicProfile(conformed);
        bool isUnderstood = isAdvanced || conformed.Elements().Elements().Any(IsUsable)
            || (binary?.HasUnknownElements != true && IsEmpty(root, dialect));
        if (!isUnderstood)
        {
            warnings.Add(root, "has no service, programme or group that can be used");
        }

        return new(conformed, warnings.Source, warnings.ToList())
        {
            Scope = BearerUri.TryParse(binary?.DefaultBearer ?? "", out BearerUri? bearer)
                ? bearer
                : ScheduleName.Bearer(warnings.Source, ensemble),
            Ensemble = ensemble,
            IsAdvanced = isAdvanced,
            IsUnderstood = isUnderstood,
        };
    }

    private static bool IsUsable(XElement entry) => entry.Name.Namespace == SpiSchema.Namespace && entry.Name.LocalName switch
    {
        "programme" => entry.Descendants()
            .Any(part => part.Name == SpiSchema.Namespace + "time" || part.Name == SpiSchema.Namespace + "onDemand"),
        "serviceGroup" => true,
        "scope" => false,
        _ => entry.Elements().Any(part => part.Name.Namespace == SpiSchema.Namespace),
    };

    private static bool IsEmpty(XElement root, Dialect dialect) =>
        (!root.HasElements || root.Elements().Any(child => dialect.Owns(child.Name.Namespace)))
        && root.Descendants().All(element => dialect.Owns(element.Name.Namespace)
            ? element.Name.LocalName is "schedule" or "scope" or "serviceScope" or "services" or "serviceGroups"
                or "programmeGroups"
            : !SpiSchema.Elements.ContainsKey(element.Name.LocalName));
}

/// <summary>Which version of a document, a schedule or a set of groups this is, and who made it.</summary>
public sealed class SpiEdition : SpiElement
{
    internal SpiEdition(XElement element) : base(element) { }

    /// <summary>Goes up by one with each change; 1 if the document gives none.</summary>
    public int Version => Number("version") ?? 1;

    /// <summary>When it was first made.</summary>
    public DateTimeOffset? CreationTime => field ??= Time("creationTime");

    /// <summary>Who made it.</summary>
    public string? Originator => Text("originator");
}

namespace Receiver.Encoder.Rules;

internal enum Severity
{
    /// <summary>A standard demands otherwise.</summary>
    Error,

    /// <summary>It is allowed but can hardly be meant, or reception may have caused it.</summary>
    Warning,

    /// <summary>It is worth knowing, or could not be checked.</summary>
    Note,
}

/// <summary>Something that a stream can get wrong. docs/check.md explains each; scripts rely on the names.</summary>
internal sealed class Rule
{
    private const string Ssf = "ISO/TS 18234-7";
    private const string Sni1 = "ISO/TS 18234-3";
    private const string Sni2 = "ISO/TS 21219-9";

    private static readonly List<Rule> Known = [];

    // Frames
    public static readonly Rule DirectoryCrc = Warning("directory-crc", $"{Ssf} A.3.2.3");
    public static readonly Rule HeaderCrc = Warning("header-crc", $"{Ssf} A.3.5.3");
    public static readonly Rule DataCrc = Warning("data-crc", $"{Ssf} A.3.5.4");
    public static readonly Rule FrameCutOff = Warning("frame-cut-off", $"{Ssf} A.3.3.2");
    public static readonly Rule StrayBytes = Warning("stray-bytes", $"{Ssf} A.3.2.1");
    public static readonly Rule Compression = Warning("compression", $"{Ssf} A.3.4.1");
    public static readonly Rule ReservedSid = Warning("reserved-sid", $"{Ssf} A.3.4.2");
    public static readonly Rule UnlistedService = Warning("unlisted-service", $"{Ssf} A.3.2.3");
    public static readonly Rule MessageCount = Error("message-count", $"{Ssf} A.3.2.6.2.2; {Sni1} 10.1");
    public static readonly Rule GroupPriority = Error("group-priority", $"{Ssf} A.3.2.6.2.3");

    // The SNI as a whole
    public static readonly Rule SniMissing = Error("sni-missing", $"{Sni2} 6.4; {Sni1} 7.4");
    public static readonly Rule NameMissing = Error("name-missing", $"{Sni2} 8.2; {Sni1} 9.1.1");
    public static readonly Rule Gst1Missing = Error("gst1-missing", $"{Sni2} 8.8; {Sni1} 9.2.1.1");
    public static readonly Rule Gst2Missing = Error("gst2-missing", $"{Sni2} 8.9");
    public static readonly Rule Gst7Missing = Error("gst7-missing", $"{Sni2} 8.14; {Sni1} 9.2.8");
    public static readonly Rule TableTwice = Error("table-twice", $"{Sni2} 6.4; {Sni1} 7.4");
    public static readonly Rule TableVersion = Error("table-version", $"{Sni2} 8.1.2; {Sni1} 9.2.1.6");
    public static readonly Rule TableChanged = Error("table-changed", $"{Sni2} 8.1.2; {Sni1} 9.2.1.6");
    public static readonly Rule TableVersionBack = Error("table-version-back", $"{Sni2} 8.1.2; {Sni1} 9.2.1.6");
    public static readonly Rule Sit1Version = Error("sit1-version", $"{Sni2} 8.26; {Sni1} 9.4.1.1");
    public static readonly Rule Sit1Count = Error("sit1-count", $"{Sni2} 9.22");
    public static readonly Rule Sit1Unconfirmed = Warning("sit1-unconfirmed", $"{Sni2} 9.22");
    public static readonly Rule UndeclaredComponent = Error("undeclared-component", $"{Sni2} 8.8; {Sni1} 9.2.1.1");
    public static readonly Rule Gst7RowMissing = Error("gst7-row-missing", $"{Sni2} 8.14; {Sni1} 9.2.8");
    public static readonly Rule Gst7LacksSni = Note("gst7-lacks-sni", $"{Sni2} 8.14; {Sni1} 9.2.8");
    public static readonly Rule RowWithoutComponent = Warning("row-without-component", $"{Sni2} 8.8; {Sni1} 9.2.1.1");
    public static readonly Rule SilentComponent = Note("silent-component", $"{Sni2} 8.8; {Sni1} 9.2.1.1");

    // One SNI component
    public static readonly Rule MalformedTable = Error("malformed-table", $"{Sni2} A.2, A.3; {Sni1} 10");
    public static readonly Rule RowCount = Error("row-count", $"{Sni2} 8.8 to 8.18, 8.26");
    public static readonly Rule ScidTwice = Error("scid-twice", $"{Sni2} 8.8 to 8.14, 8.26; {Sni1} 9.2, 9.4.1");
    public static readonly Rule SniScid = Error("sni-scid", $"{Sni2} 6.4; {Sni1} 7.4; {Ssf} A.3.5.1");
    public static readonly Rule SniEncrypted = Error("sni-encrypted", $"{Sni2} 9.9; {Sni1} 9.2.1.4");
    public static readonly Rule ContentTwice = Warning("content-twice", $"{Sni2} 6.4; {Sni1} 7.4");
    public static readonly Rule CharacterTable = Error("character-table", $"{Sni2} 10.2");
    public static readonly Rule DeprecatedCharacterTable = Note("deprecated-character-table", $"{Sni2} 8.8");
    public static readonly Rule NameEmpty = Warning("name-empty", $"{Sni2} 8.2; {Sni1} 9.1.1");
    public static readonly Rule LogoType = Warning("logo-type", $"{Sni2} 10.1; {Sni1} 10.3.2");
    public static readonly Rule CoverageRange = Error("coverage-range", $"{Sni2} 9.7; {Sni1} 8.3");
    public static readonly Rule CoverageCorners = Warning("coverage-corners", $"{Sni2} 9.6; {Sni1} 8.3");
    public static readonly Rule RelatedScid = Error("related-scid", $"{Sni2} 9.16; {Sni1} 9.3.2");
    public static readonly Rule LinkToItself = Warning("link-to-itself", $"{Sni2} 9.21; {Sni1} 9.3.1");
    public static readonly Rule LinkWithoutFrequency = Error("link-without-frequency", $"{Sni2} 8.20 to 8.22");
    public static readonly Rule LinkFrequency = Error("link-frequency", $"{Sni2} 9.17, 9.19, 9.20");
    public static readonly Rule LinkUrl = Error("link-url", $"{Sni2} 8.23");
    public static readonly Rule HdTransmitterTwice = Error("hd-transmitter-twice", $"{Sni2} 8.24");

    // Message management
    public static readonly Rule ManagementMissing = Error("management-missing", $"{Ssf} 7.2, B.1.1");
    public static readonly Rule ManagementMisplaced = Error("management-misplaced", $"{Ssf} 7.2");
    public static readonly Rule CancellationWithBody = Error("cancellation-with-body", $"{Ssf} B.4.1");
    public static readonly Rule ContentChanged = Error("content-changed", $"{Ssf} B.4.1");
    public static readonly Rule NeedlessVersion = Error("needless-version", $"{Ssf} B.4.1");
    public static readonly Rule OldVersion = Error("old-version", $"{Ssf} B.4.1, B.4.3");
    public static readonly Rule ExpiryBeforeGeneration = Warning("expiry-before-generation", $"{Ssf} B.4.1");
    public static readonly Rule Expired = Warning("expired", $"{Ssf} B.4.1");
    public static readonly Rule RenewedLate = Warning("renewed-late", $"{Ssf} B.4.1");
    public static readonly Rule PartIdTwice = Error("part-id-twice", $"{Ssf} B.5.1");
    public static readonly Rule UnlistedPart = Warning("unlisted-part", $"{Ssf} B.4.3");
    public static readonly Rule MasterMissing = Warning("master-missing", $"{Ssf} B.4.3");
    public static readonly Rule PartMissing = Warning("part-missing", $"{Ssf} B.4.4");

    // A message's content
    public static readonly Rule MalformedMessage = Error("malformed-message", $"{Ssf} A.2.3.3.1");
    public static readonly Rule UnreadableAttributes = Warning("unreadable-attributes", $"{Ssf} A.2.3.3.1");
    public static readonly Rule InvalidText = Error("invalid-text", $"{Ssf} A.4.2.3; {Sni2} 8.8");
    public static readonly Rule OutOfRange = Error("out-of-range", $"{Ssf} A.4.1.9, A.4.2.5");
    public static readonly Rule ItemCount = Error("item-count", $"{Ssf} A.2.2, B.4.3, B.4.4");
    public static readonly Rule UnknownCode = Warning("unknown-code", $"{Ssf} A.4.3.1");
    public static readonly Rule EmptyTime = Error("empty-time", $"{Ssf} A.4.2.5");
    public static readonly Rule StopWithoutStart = Error("stop-without-start", $"{Ssf} A.4.2.5.3");
    public static readonly Rule StopBeforeStart = Warning("stop-before-start", $"{Ssf} A.4.1.5, A.4.2.5.3");
    public static readonly Rule LocationMissing = Warning("location-missing", $"{Ssf} 7.2");
    public static readonly Rule BeyondThePole = Warning("beyond-the-pole", $"{Ssf} 7.2.2");

    // Parking
    public static readonly Rule ChildTwice = Error("child-twice", $"{Ssf} 7.2, 7.2.3");
    public static readonly Rule TwoStreets = Error("two-streets", $"{Ssf} 7.2.3.2.3");
    public static readonly Rule SpacesOverCapacity = Warning("spaces-over-capacity", $"{Ssf} 7.2.3.2.1, 7.2.4, 7.2.5");
    public static readonly Rule GroupOverTotal = Warning("group-over-total", $"{Ssf} 7.2.4.1, 7.2.5.1");
    public static readonly Rule Price = Warning("price", $"{Ssf} 7.2.3.5");

    // What was not checked
    public static readonly Rule Encrypted = Note("encrypted", $"{Ssf} A.3.4.1; {Sni2} 9.9");
    public static readonly Rule BeforeGst1 = Note("before-gst1", $"{Sni2} 8.15");
    public static readonly Rule UnknownApplication = Note("unknown-application", $"{Sni2} 5.1, 8.14");
    public static readonly Rule UnknownContent = Note("unknown-content", $"{Ssf} A.2.3.3; {Sni2} A.2.1");
    public static readonly Rule EndsInFrame = Note("ends-in-frame", $"{Ssf} A.3.3.2");
    public static readonly Rule OverLimit = Note("over-limit", "none");

    private Rule(string name, Severity severity, string clause)
    {
        (Name, Severity, Clause, Index) = (name, severity, clause, Known.Count);
        Known.Add(this);
    }

    public static IReadOnlyList<Rule> All => Known;

    public string Name { get; }

    public Severity Severity { get; }

    public string Clause { get; }

    /// <summary>Where it stands in <see cref="All"/>.</summary>
    public int Index { get; }

    private static Rule Error(string name, string clause) => new(name, Severity.Error, clause);

    private static Rule Warning(string name, string clause) => new(name, Severity.Warning, clause);

    private static Rule Note(string name, string clause) => new(name, Severity.Note, clause);
}

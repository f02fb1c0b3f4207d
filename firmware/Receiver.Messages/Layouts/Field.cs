using Receiver.Messages.Json;
using Receiver.Messages.Tables;

namespace Receiver.Messages.Layouts;

/// <summary>
/// One attribute or child in a <see cref="Layouts.Layout"/>. The static members are the words that layouts are written in.
/// </summary>
internal sealed record Field(string Name, FieldKind Kind)
{
    public static readonly Field Selector = new("", FieldKind.Selector);

    /// <summary>The name as a JSON key with its colon.</summary>
    public JsonPiece JsonKey { get; } = new($"\"{Name}\":");

    /// <summary>The selector bit that announces the field; 0 if it is always sent.</summary>
    public ulong Mask { get; init; }

    public bool IsList { get; private init; }

    public bool IsAlwaysSent { get; private init; }

    /// <summary>A flag that counts only while the flag before it is set.</summary>
    public bool IsGuarded { get; private init; }

    /// <summary>A point that is sent early, but is the last on its line and relative to the one before it there.</summary>
    public bool EndsLine { get; private init; }

    /// <summary>Says what its component is about, so that a part's component finds the one that it updates.</summary>
    public bool IsSubject { get; private init; }

    /// <summary>What an encoder sends for a mandatory field that its source leaves out.</summary>
    public long? Default { get; private init; }

    /// <summary>The values that the standard allows, where the type holds more.</summary>
    public (int Least, int Greatest)? Allowed { get; private init; }

    /// <summary>How many items the standard demands of a list.</summary>
    public int FewestItems { get; private init; }

    /// <summary>The nested elements that hold each value in tpegML, the outermost first. Empty if it has none.</summary>
    public string[] XmlPath { get; private init; } = [Name];

    /// <summary>A child that tpegML has, and whose binary form we do not know.</summary>
    public bool IsOnlyInDocuments { get; private init; }

    public int Id { get; init; }

    public CodeTable? Table { get; private init; }

    public Layout? Layout { get; init; }

    public static Field UInt8(string name) => new(name, FieldKind.UInt8);

    public static Field UInt16(string name) => new(name, FieldKind.UInt16);

    public static Field MultiByte(string name) => new(name, FieldKind.MultiByte);

    public static Field Time(string name) => new(name, FieldKind.Time);

    public static Field Flag(string name) => new(name, FieldKind.Flag);

    public static Field Sid(string name) => new(name, FieldKind.Sid);

    public static Field ShortString(string name) => new(name, FieldKind.ShortString);

    public static Field LongString(string name) => new(name, FieldKind.LongString);

    public static Field Coded(string name, CodeTable table) => new(name, FieldKind.Code) { Table = table };

    public static Field SubCoded(string name, CodeTable table) => new(name, FieldKind.SubCode) { Table = table };

    public static Field Structure(string name, Layout layout) => new(name, FieldKind.Structure) { Layout = layout };

    public static Field Embedded(int id, string name, Layout layout) =>
        new(name, FieldKind.Embedded) { Id = id, Layout = layout };

    public static Field Child(int id, string name, Layout layout) => new(name, FieldKind.Child) { Id = id, Layout = layout };

    public static Field DocumentChild(string name, Layout layout) =>
        new(name, FieldKind.Child) { Layout = layout, IsOnlyInDocuments = true };

    public Field List(int fewest = 0) => this with { IsList = true, FewestItems = fewest };

    public Field Always() => this with { IsAlwaysSent = true };

    public Field Guarded() => this with { IsGuarded = true };

    public Field EndingLine() => this with { EndsLine = true };

    public Field Subject() => this with { IsSubject = true };

    public Field Or(long value) => this with { Default = value };

    public Field Within(int least, int greatest) => this with { Allowed = (least, greatest) };

    /// <summary>Gives the element in tpegML where it differs from the name, as a path such as "bearing/value".</summary>
    public Field InXml(string path) => this with { XmlPath = path.Split('/') };

    public Field NotInXml() => this with { XmlPath = [] };
}

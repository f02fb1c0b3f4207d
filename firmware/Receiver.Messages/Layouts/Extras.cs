namespace Receiver.Messages.Layouts;

/// <summary>The fields under which a decoded component keeps what its layout does not describe.</summary>
internal static class Extras
{
    /// <summary>Attributes of a later version, after the known ones.</summary>
    public static readonly Field UnknownAttributes = new("unknownAttributes", FieldKind.Bytes);

    public static readonly Field UnknownBits = Field.UInt8("unknownSelectorBits");

    /// <summary>The whole attribute block, where it could not be read to its end.</summary>
    public static readonly Field UndecodedAttributes = new("undecodedAttributes", FieldKind.Bytes);

    /// <summary>What follows a child whose length does not fit.</summary>
    public static readonly Field UndecodedComponents = new("undecodedComponents", FieldKind.Bytes);

    public static readonly Field UnknownComponents = new("unknownComponents", FieldKind.Structure);
    public static readonly Field Id = Field.UInt8("id");
    public static readonly Field Hex = new("hex", FieldKind.Bytes);

    /// <summary>Further occurrences of children that the standard allows once.</summary>
    public static readonly Field Additional = new("additional", FieldKind.Structure);

    /// <summary>The extras of the management container, whose known attributes stand in the message itself.</summary>
    public static readonly Field Management = new("mmc", FieldKind.Structure);
}

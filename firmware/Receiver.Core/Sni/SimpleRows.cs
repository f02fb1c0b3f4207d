namespace Receiver.Core.Sni;

/// <summary>GST3, ISO/TS 21219-9 A.3.11.</summary>
public sealed class DescriptionRows() : SniRows(SniId.ContentDescription)
{
    /// <summary>Where the component's description starts in the rows' data.</summary>
    public int TextOffset { get; private set; }

    /// <summary>The description's length in bytes.</summary>
    public int TextLength { get; private set; }

    private protected override void ReadRow()
    {
        TextLength = Reader.UInt8();
        TextOffset = Reader.Take(TextLength);
    }
}

/// <summary>GST4, A.3.12. The edges are in hundredths of a degree.</summary>
public sealed class CoverageRows() : SniRows(SniId.GeographicalCoverage)
{
    private const int MicrodegreesPerUnit = 10000;

    /// <summary>The longitude of the western edge.</summary>
    public int West { get; private set; }

    /// <summary>The latitude of the northern edge.</summary>
    public int North { get; private set; }

    /// <summary>The longitude of the eastern edge; less than the western one across the date line.</summary>
    public int East { get; private set; }

    /// <summary>The latitude of the southern edge.</summary>
    public int South { get; private set; }

    /// <summary>Whether the position is in the box or on its edge.</summary>
    public bool Contains(int latitudeMicrodegrees, int longitudeMicrodegrees)
    {
        bool eastOfWest = longitudeMicrodegrees >= West * MicrodegreesPerUnit;
        bool westOfEast = longitudeMicrodegrees <= East * MicrodegreesPerUnit;
        return latitudeMicrodegrees >= South * MicrodegreesPerUnit && latitudeMicrodegrees <= North * MicrodegreesPerUnit
            && (West <= East ? eastOfWest && westOfEast : eastOfWest || westOfEast);
    }

    private protected override void ReadRow()
    {
        West = Reader.Int16();
        North = Reader.Int16();
        East = Reader.Int16();
        South = Reader.Int16();
    }
}

/// <summary>GST5, A.3.13.</summary>
public sealed class ResetRows() : SniRows(SniId.ComponentReset)
{
    /// <summary>Seconds since 1970. The component's data from before then is to be deleted.</summary>
    public uint ResetTime { get; private set; }

    /// <summary>Where the application's own reset data starts in the rows' data.</summary>
    public int ContentOffset { get; private set; }

    /// <summary>That data's length in bytes.</summary>
    public int ContentLength { get; private set; }

    private protected override void ReadRow()
    {
        ResetTime = Reader.UInt32();
        ContentLength = Reader.UInt8();
        ContentOffset = Reader.Take(ContentLength);
    }
}

/// <summary>GST6, A.3.14. A row for SCID 0 speaks of every encrypted component.</summary>
public sealed class AccessRows() : SniRows(SniId.ConditionalAccess)
{
    /// <summary>The component that carries the access information.</summary>
    public int ReferencedScid { get; private set; }

    private protected override void ReadRow() => ReferencedScid = Reader.UInt8();
}

/// <summary>GST7, A.3.15.</summary>
public sealed class VersionRows() : SniRows(SniId.Versioning)
{
    /// <summary>The application's major version. Another one is not compatible.</summary>
    public int Major { get; private set; }

    /// <summary>The application's minor version. A later one only adds.</summary>
    public int Minor { get; private set; }

    private protected override void ReadRow()
    {
        Major = Reader.UInt8();
        Minor = Reader.UInt8();
    }
}

/// <summary>SIT1, A.3.22. Its version is that of the GST1 which it belongs to.</summary>
public sealed class MessageCountRows() : SniRows(SniId.NumberOfMessages)
{
    /// <summary>How many different messages the component sends.</summary>
    public uint NumberOfMessages { get; private set; }

    private protected override void ReadRow() => NumberOfMessages = Reader.UInt32();
}

namespace Receiver.Messages.Content;

/// <summary>A TFP message.</summary>
public sealed class TrafficFlow : MessageContent
{
    internal TrafficFlow(Element root)
        : base(root)
    {
    }

    /// <summary>In driving order, for the present and then for each prediction.</summary>
    public IReadOnlyList<FlowSection> Sections =>
    [
        .. from matrix in Root["flowMatrix"].Items
           from vector in matrix["vectors"].Items
           from section in vector["vectorSections"].Items
           select new FlowSection(matrix, vector, section),
    ];

    /// <summary>The sections of the first time offset, which is the present unless the message only predicts.</summary>
    internal IReadOnlyList<FlowSection> Present =>
        Sections.GroupBy(section => section.TimeOffsetMinutes).FirstOrDefault()?.ToArray() ?? [];
}

/// <summary>A stretch of road, which ends where the next begins.</summary>
public sealed class FlowSection
{
    private readonly Element _matrix;
    private readonly Element _vector;
    private readonly Element _section;

    internal FlowSection(Element matrix, Element vector, Element section) => (_matrix, _vector, _section) = (matrix, vector, section);

    public DateTimeOffset? StartTime => _matrix["startTime"].Time;

    public int TimeOffsetMinutes => _vector["timeOffset"].Int32 ?? 0;

    /// <summary>Where the section starts, upstream of the location's end, in units of <see cref="Resolution"/>.</summary>
    public int Offset => _section["spatialOffset"].Int32 ?? 0;

    /// <summary>Table tfp004. With codes 5 and 6 the offset counts from the start of the next section.</summary>
    public Code? Resolution =>
        _section["spatialResolutionSection"].Code ?? _vector["spatialResolutionVector"].Code ?? _matrix["spatialResolution"].Code;

    /// <summary>Table tfp003.</summary>
    public Code? LevelOfService => _section["status"]["LOS"].Code;

    public int? AverageSpeedKmh => _section["status"]["averageSpeed"].Int32;

    public int? FreeFlowTravelSeconds => _section["status"]["freeFlowTravelTime"].Int32;

    public int? DelaySeconds => _section["status"]["delay"].Int32;

    /// <summary>Table tfp006.</summary>
    public Code? Cause => _section["cause"].Code;

    internal Element Element => _section;

    /// <summary>Sections with equal vectors are one run along the road.</summary>
    internal Element Vector => _vector;
}

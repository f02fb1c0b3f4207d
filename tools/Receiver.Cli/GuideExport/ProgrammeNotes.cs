using Receiver.Guide.Showing;

namespace Receiver.Cli.GuideExport;

/// <summary>What a programme's own standard has to say of it, beside its name, its description and its genres.</summary>
/// <param name="IsNow">It is on air or, if it is stored, may be opened.</param>
/// <param name="End">Null where the guide gives none.</param>
/// <param name="Remarks">These are always in view.</param>
/// <param name="Details">These show when the programme is opened.</param>
internal sealed record ProgrammeNotes(bool IsNow, DateTimeOffset? End, GuideLine[] Remarks, GuideLine[] Details)
{
    /// <summary>It is off air, or may not be used.</summary>
    public bool IsUnavailable { get; init; }
}

using Receiver.Messages.Content;

namespace Receiver.Maps.Placing;

/// <summary>Lays the sections of a flow message along its location (TFP, table tfp004).</summary>
internal static class FlowStretches
{
    private const int TableSteps = 0;
    private const int StartOfLocation = 7;

    // What is left to a section when the ones after it, measured along the road, overrun the table's straight step.
    private const double LeastShare = 0.1;

    private static readonly int[] MetresPerUnit = [0, 10, 50, 100, 500, 10, 100];

    /// <summary>The stretches of a flow message that a table or a road map has placed, and none for any other.</summary>
    public static IReadOnlyList<FlowStretch> Placed(MessageContent content) => content switch
    {
        TrafficFlow { Location.Places: [{ Match: not null }] } flow => Of(flow),
        _ => content.Location.Road?.Stretches ?? [],
    };

    /// <summary>The stretches on the table's line, or else on the line that the sender gave.</summary>
    public static IReadOnlyList<FlowStretch> Of(TrafficFlow flow)
    {
        IReadOnlyList<FlowStretch> fromTable = flow.Location.Road?.Stretches ?? [];
        bool isLineBetter = flow.Location is { Places: [{ Match: not null }], Road.FollowsRoads: false };
        if ((fromTable.Count > 0 && !isLineBetter)
            || flow.Location.Shapes.FirstOrDefault(shape => shape.Kind == ShapeKind.Line) is not Shape line)
        {
            return fromTable;
        }

        (Course course, double from, double to) = line.Part ?? new Course(line.Points).Whole().Part!;
        return Of(flow, course, from, to, null) is [_, ..] stretches ? stretches : fromTable;
    }

    /// <summary>
    /// The location runs from <paramref name="fromMetres"/> to <paramref name="toMetres"/>. <paramref name="metresAtStep"/> is
    /// null for a line that is not from a table. The result is empty if a section's start cannot be told.
    /// </summary>
    public static FlowStretch[] Of(
        TrafficFlow flow, Course course, double fromMetres, double toMetres, Func<int, double>? metresAtStep) =>
    [
        .. flow.Present.GroupBy(section => section.Vector).SelectMany(run => run.Key.Exists
            ? Of([.. run], course, fromMetres, toMetres, metresAtStep)
            : run.Select(section => new FlowStretch(section, course.Cut(fromMetres, toMetres)))),
    ];

    public static Ramps RampsOf(FlowSection section) => section.Element["sectionType"].Int32 switch
    {
        1 => Ramps.Entry,
        2 => Ramps.Exit,
        _ => Ramps.None,
    };

    private static FlowStretch[] Of(
        FlowSection[] sections, Course course, double fromMetres, double toMetres, Func<int, double>? metresAtStep)
    {
        if (sections.Any(section => ResolutionOf(section) > StartOfLocation)
            || (metresAtStep == null && sections.Length > 1 && sections.Any(section => ResolutionOf(section) == TableSteps)))
        {
            return [];
        }

        double[] starts = new double[sections.Length];
        for (int i = sections.Length - 1; i >= 0; i--)
        {
            int resolution = ResolutionOf(sections[i]);
            double origin = IsRelative(sections[i]) && i + 1 < sections.Length ? starts[i + 1] : toMetres;
            starts[i] = IsMetric(sections[i])
                ? origin + ((double)sections[i].Offset * MetresPerUnit[resolution])
                : resolution == TableSteps && metresAtStep != null
                    ? Math.Clamp(metresAtStep(sections[i].Offset), toMetres, fromMetres)
                    : fromMetres;
        }

        Fit(sections, starts, fromMetres, toMetres);
        return [.. sections.Select((section, i) => new FlowStretch(section, course.Cut(starts[i], EndOf(i))))];

        double EndOf(int i)
        {
            if (RampsOf(sections[i]) != Ramps.None)
            {
                return starts[i];
            }

            // Sections for different lanes or vehicles share their start, and a slip road does not end the road's section.
            int next = Array.FindIndex(
                sections, i + 1, later => RampsOf(later) == Ramps.None && !HaveOneStart(sections[i], later));
            return next < 0 ? toMetres : starts[next];
        }
    }

    private static int ResolutionOf(FlowSection section) => section.Resolution?.Value ?? StartOfLocation;

    private static bool IsMetric(FlowSection section) => ResolutionOf(section) is not (TableSteps or StartOfLocation);

    private static bool IsRelative(FlowSection section) => ResolutionOf(section) is 5 or 6;

    private static bool HaveOneStart(FlowSection a, FlowSection b) =>
        !IsRelative(a) && a.Offset == b.Offset && ResolutionOf(a) == ResolutionOf(b);

    // Roads are longer than our straight lines, so each run of offsets in metres is shrunk to fit between its neighbours.
    private static void Fit(FlowSection[] sections, double[] starts, double fromMetres, double toMetres)
    {
        for (int first = 0, end; first < sections.Length; first = end + 1)
        {
            end = Array.FindIndex(sections, first, section => !IsMetric(section)) is >= 0 and int found ? found : sections.Length;
            double floor = end < sections.Length ? starts[end] : toMetres;
            double room = first == 0 ? fromMetres - floor : (starts[first - 1] - floor) * (1 - LeastShare);
            double needed = first < end ? starts[first] - floor : 0;
            bool overruns = needed > 0 && needed > (first == 0 ? room : starts[first - 1] - floor);
            for (int i = first; overruns && i < end; i++)
            {
                starts[i] = floor + ((starts[i] - floor) * Math.Max(0, room) / needed);
            }
        }
    }
}

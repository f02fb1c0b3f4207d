using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A service that the user or a scan chose, and the transmitter on which it was first received, if it was.</summary>
internal sealed record Choice(int Sid, Transmitter? First);

/// <summary>
/// Which transmitters carry the followed content. It reads their streams directly, and asks the follower nothing.
/// </summary>
internal static class ContentMap
{
    /// <summary>Those that share a readable ACID with a chosen service, or with a regional edition that it links.</summary>
    public static Carrier[] Carriers(IReadOnlyList<Transmitter> transmitters, IReadOnlyList<Choice> choices, long endMs)
    {
        var timetables = transmitters.Where(transmitter => transmitter.Feed != null)
            .ToDictionary(transmitter => transmitter, transmitter => new Timetable(transmitter.Feed!));
        HashSet<Acid> wanted =
        [
            .. from choice in choices
               from pair in timetables
               where choice.First == null || choice.First == pair.Key
               from row in pair.Value.Rows
               where row.Carrier == choice.Sid || row.Acid.Originator == choice.Sid
               select row.Acid,
        ];
        var carriers = new HashSet<Transmitter>();
        var regional = new HashSet<int>();
        for (int known = -1; known != carriers.Count + regional.Count + wanted.Count;)
        {
            known = carriers.Count + regional.Count + wanted.Count;
            foreach (var (transmitter, timetable) in timetables)
            {
                wanted.UnionWith(
                [
                    .. timetable.Rows.Where(row => regional.Contains(row.Carrier)
                        && wanted.Any(acid => acid.Application == row.Acid.Application)).Select(row => row.Acid),
                ]);
                if (timetable.Rows.Any(row => wanted.Contains(row.Acid)))
                {
                    carriers.Add(transmitter);
                    regional.UnionWith(timetable.RegionalLinks);

                    // What the chosen service adds or changes there is followed too.
                    wanted.UnionWith(
                        timetable.Rows.Where(row => choices.Any(choice => choice.Sid == row.Carrier)).Select(row => row.Acid));
                }
            }
        }

        return
        [
            .. transmitters.Where(carriers.Contains).Select(transmitter => new Carrier(
                transmitter, timetables[transmitter].Components.FindAll(component => wanted.Contains(component.Acid)), endMs)),
        ];
    }
}

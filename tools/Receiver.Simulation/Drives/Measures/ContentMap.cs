using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A service that the user or a scan chose, and the transmitter that shows what its content is, if one does.</summary>
internal sealed record Choice(int Sid, Transmitter? First);

/// <summary>
/// Which transmitters carry the content of some services. It reads their streams directly, and asks the follower nothing.
/// </summary>
internal sealed class ContentMap(IReadOnlyList<Transmitter> transmitters)
{
    private readonly Dictionary<Transmitter, Timetable> _timetables = transmitters.Where(transmitter => transmitter.Feed != null)
        .ToDictionary(transmitter => transmitter, transmitter => new Timetable(transmitter.Feed!));

    public Carrier[] Carriers(IReadOnlyList<Choice> choices, long endMs)
    {
        HashSet<Acid> wanted = Wanted(choices);
        return
        [
            .. from pair in _timetables
               where pair.Value.Rows.Any(row => wanted.Contains(row.Acid))
               select new Carrier(pair.Key, pair.Value.Components.FindAll(component => wanted.Contains(component.Acid)), endMs),
        ];
    }

    /// <summary>
    /// The readable ACIDs of the chosen services, and of the regional editions that are linked to or from them.
    /// </summary>
    public HashSet<Acid> Wanted(IReadOnlyList<Choice> choices)
    {
        HashSet<Acid> wanted =
        [
            .. from choice in choices
               from pair in _timetables
               where choice.First == null || choice.First == pair.Key
               from row in pair.Value.Rows
               where row.Carrier == choice.Sid || row.Acid.Originator == choice.Sid
               select row.Acid,
        ];
        HashSet<int> chosen = [.. choices.Select(choice => choice.Sid)];
        var editions = new HashSet<int>();
        for (int known = -1; known != editions.Count + wanted.Count;)
        {
            known = editions.Count + wanted.Count;
            foreach (Timetable timetable in _timetables.Values)
            {
                HashSet<int> carriers = [.. timetable.Rows.Where(row => wanted.Contains(row.Acid)).Select(row => row.Carrier)];
                editions.UnionWith(
                    [.. timetable.RegionalLinks.Where(link => carriers.Contains(link.From)).Select(link => link.To)]);
                editions.UnionWith(
                    [.. timetable.RegionalLinks.Where(link => chosen.Contains(link.To) || editions.Contains(link.To))
                        .Select(link => link.From)]);

                // What a chosen service adds or changes where it has our content is followed too.
                wanted.UnionWith(
                [
                    .. timetable.Rows.Where(
                        row => editions.Contains(row.Carrier) || (carriers.Count > 0 && chosen.Contains(row.Carrier)))
                        .Select(row => row.Acid),
                ]);
            }
        }

        return wanted;
    }
}

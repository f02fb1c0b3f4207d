using System.Numerics;

namespace Receiver.Maps.Tests.Roads;

/// <summary>
/// A city of crooked blocks. Each street is one long way, so streets cross at inner nodes. Every fifth is a dual carriageway,
/// others are one-way, and some crossings are roundabouts.
/// </summary>
internal static class MadeCity
{
    private const int Streets = 16;
    private const float HalfMedian = 7;
    private const float RoundaboutRadius = 16;

    public static MadeMap Of(Random dice, float blockMetres)
    {
        Vector2 Shake(float metres) => new Vector2(dice.NextSingle() - 0.5f, dice.NextSingle() - 0.5f) * 2 * metres;
        var map = new MadeMap();
        Vector2[][] centres =
        [
            .. Enumerable.Range(0, Streets).Select(x => Enumerable.Range(0, Streets)
                .Select(y => (new Vector2(x, y) * blockMetres) + Shake(blockMetres / 8)).ToArray()),
        ];
        HashSet<Vector2> roundabouts =
        [
            .. from x in Enumerable.Range(1, Streets - 2)
               from y in Enumerable.Range(1, Streets - 2)
               where !IsDual(x) && !IsDual(y) && dice.Next(6) == 0
               select centres[x][y],
        ];
        foreach (Vector2 centre in roundabouts)
        {
            Vector2[] ring = [new(1, 0), new(0.7f, 0.7f), new(0, 1), new(-0.7f, 0.7f)];
            map.Way(
                "highway=tertiary,junction=roundabout",
                ring.Concat(ring.Select(at => -at)).Append(ring[0]).Select(at => centre + (at * RoundaboutRadius)));
        }

        for (int street = 0; street < Streets; street++)
        {
            AddStreet(street, [.. centres.Select(column => column[street])], Vector2.UnitX, Vector2.UnitY);
            AddStreet(street, centres[street], Vector2.UnitY, Vector2.UnitX);
        }

        return map;

        void AddStreet(int street, Vector2[] crossings, Vector2 along, Vector2 across)
        {
            Vector2[] bends = [.. crossings.Skip(1).Zip(crossings, (a, b) => ((a + b) / 2) + Shake(blockMetres / 12))];
            foreach (int side in IsDual(street) ? [-1, 1] : new[] { 0 })
            {
                bool isForward = along == Vector2.UnitX ? side < 0 : side > 0;
                string tags = side != 0 ? $"highway=primary,oneway={(isForward ? "yes" : "-1")}"
                    : street % 5 == 0 ? "highway=tertiary"
                    : $"highway=residential,oneway={dice.GetItems(["no", "no", "yes", "-1"], 1)[0]}";
                Vector2 aside = across * side * HalfMedian;
                List<Vector2> points = [];
                foreach ((int i, Vector2 centre) in crossings.Index())
                {
                    if (roundabouts.Contains(centre))
                    {
                        map.Way(tags, [.. points, centre - (along * RoundaboutRadius)]);
                        points = [centre + (along * RoundaboutRadius)];
                    }
                    else
                    {
                        int[] halves = IsDual(i) ? [-1, 1] : [0];
                        points.AddRange(halves.Select(half => centre + (aside + (along * half * HalfMedian))));
                    }

                    points.AddRange(bends.Skip(i).Take(1).Select(bend => bend + aside));
                }

                map.Way(tags, points);
            }
        }
    }

    private static bool IsDual(int street) => street % 5 == 2;
}

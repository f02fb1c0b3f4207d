using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Messages.Content;

namespace Receiver.Cli.Output;

/// <summary>The areas that the services' latest tables (GST4) give for their components.</summary>
internal sealed class Coverages
{
    private const int MostServices = 256;

    private readonly SortedDictionary<int, List<(int Sid, int Scid, Shape Area)>> _services = [];
    private readonly CoverageRows _row = new();
    private readonly FastTuningRows _described = new();

    public IEnumerable<(int Sid, int Scid, Shape Area)> All =>
        _services.Values.SelectMany(areas => areas.OrderBy(area => area.Scid));

    /// <summary>Each SNI frame replaces its service's areas, so that what GST4 or GST1 withdraws is gone.</summary>
    public void Note(Component component)
    {
        Service service = component.Service;
        if (component.Scid != 0)
        {
            return;
        }

        _services.Remove(service.Sid);
        if (!_row.Open(service) || _services.Count == MostServices)
        {
            return;
        }

        List<(int Sid, int Scid, Shape Area)> areas = _services[service.Sid] = [];
        while (_row.Next())
        {
            if (_row.Scid == 0 || !service.IsDescribed || service.Describe(_row.Scid, _described))
            {
                (double west, double east) = (_row.West / 100.0, _row.East / 100.0);
                (double south, double north) = (_row.South / 100.0, _row.North / 100.0);
                Position[] corners = [new(south, west), new(south, east), new(north, east), new(north, west)];
                areas.Add((service.Sid, _row.Scid, new Shape(ShapeKind.Area, corners)));
            }
        }
    }
}

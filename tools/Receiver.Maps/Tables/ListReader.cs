using System.Text.RegularExpressions;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>Reads a whole table from one CSV file with a row for each location, as Germany and Finland publish theirs.</summary>
internal sealed partial class ListReader
{
    private const int HeadBytes = 4096;
    private const int Germany = 58;
    private const int Finland = 15;

    private readonly TableRows _rows;
    private readonly Omissions _omissions = new();
    private readonly int _code, _class, _type, _subtype, _roadNumber, _junction, _roadName, _name, _secondName;
    private readonly int _area, _line, _negative, _positive, _gap, _north, _east;
    private LocationTable? _table;

    // Where there are two names, the first is Germany's and the second Finland's.
    private ListReader(TableRows rows)
    {
        _rows = rows;
        (_code, _class, _type, _subtype) =
            (rows.Required("LOCATIONCODE"), rows.Optional("CLASS"), rows.Required("TYPE"), rows.Optional("SUBTYPE"));
        _roadNumber = rows.Optional("ROADNUMBER", "Road/JunctionNo");
        _junction = rows.Optional("EXIT_NUMBER", "Road/JunctionNo");
        (_roadName, _name, _secondName) = (rows.Optional("ROADNAME"), rows.Required("FIRST_NAME"), rows.Optional("SECOND_NAME"));
        (_area, _line) = (rows.Optional("AREA_REFERENCE", "AreaRef"), rows.Required("LINEAR_REFERENCE", "LinearRef"));
        (_negative, _positive) = (rows.Required("NEGATIVE_OFFSET", "NegOffset"), rows.Required("POSITIVE_OFFSET", "PosOffset"));
        (_north, _east) = (rows.Required("Y_KOORD", "WGS84Lat"), rows.Required("X_KOORD", "WGS84Long"));
        _gap = rows.Optional("INTERRUPTS_ROAD");
    }

    /// <summary>Whether the file starts as a list does. Only its start is read, since it may be any CSV file.</summary>
    public static bool IsList(TableFile file)
    {
        string letters = string.Concat(file.ReadHead(HeadBytes).Select(each => (char)each).Where(char.IsAsciiLetter));
        bool Has(string column) => letters.Contains(column, StringComparison.OrdinalIgnoreCase);
        return Has("LOCATIONCODE") && (Has("FIRSTNAME") || Has("XKOORD") || Has("WGSLAT"));
    }

    public static LocationTable Read(TableFile file, Action<string> warn)
    {
        using var rows = new TableRows(file.Path, TableText.Decode(file.ReadAll(), file.Path, () => TableText.Western), warn);
        var reader = new ListReader(rows);
        rows.ReadEach(reader.ReadRow);
        reader._omissions.Report(file.Path, warn);
        if (reader._table is not { Points.Count: > 0 } table)
        {
            throw new InputException($"{file.Path}: the table has no point with coordinates");
        }

        TableFields.ScaleToDegrees(table.Points.Values);
        table.Edition = Version.TryParse(EditionInName().Match(file.Name).Groups[1].Value, out Version? edition) ? edition : null;
        return table;
    }

    // Such as LCL22.0.D-220401.csv.
    [GeneratedRegex(@"LCL[ _-]?([0-9]+\.[0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex EditionInName();

    // Neither list has the country code that is sent, and Germany's does not even say whose it is.
    private LocationTable CreateTable()
    {
        (int country, int number) = (_rows.Optional("CountryId"), _rows.Optional("TableCode"));
        int id = country < 0 && _rows.Optional("X_KOORD") >= 0 ? Germany : _rows.Integer(_rows.Required("CountryId"));
        (int code, int extended) = id switch
        {
            Germany => (0xD, 0xE0),
            Finland => (0x6, 0xE1),
            _ => throw _rows.Expected(country, "Finland's 15 or Germany's 58; other countries need the exchange format"),
        };
        return new LocationTable
        {
            CountryId = id,
            CountryCode = code,
            ExtendedCountryCode = extended,
            Number = number < 0 ? 1 : _rows.Integer(number),
        };
    }

    private void ReadRow()
    {
        _table ??= CreateTable();
        int code = _rows.Integer(_code);

        // Germany's type has the class in it, as in "P1".
        string kind = (_rows.Text(_class) + _rows.Text(_type)).ToUpperInvariant();
        if (kind is not ['A' or 'L' or 'P', ..] || !int.TryParse(kind.AsSpan(1), out int type))
        {
            throw _rows.Expected(_type, "a type of point, line or area, such as P1");
        }

        if (kind[0] == 'A')
        {
            _omissions.AddIfNew(_table.Areas, code, new TableArea(_rows.Text(_name), _rows.Integer(_area)));
        }
        else if (kind[0] == 'L')
        {
            _omissions.AddIfNew(_table.Lines, code, ReadLine(code, type));
        }
        else if (ReadPoint(code, type) is TablePoint point)
        {
            _omissions.AddIfNew(_table.Points, code, point);
        }
        else
        {
            _omissions.PointsWithoutCoordinates++;
        }
    }

    // A list has one reference to the line above, be that a segment or a road.
    private TableLine ReadLine(int code, int type) => new()
    {
        Code = code,
        RoadNumber = _rows.Text(_roadNumber),
        RoadName = _rows.Text(_roadName),
        RoadClass = TableFields.ClassOfLine(type, _rows.Integer(_subtype)),
        Kind = TableFields.KindOfLine(type),
        Segment = _rows.Integer(_line),
        Negative = _rows.Integer(_negative),
        Positive = _rows.Integer(_positive),
    };

    private TablePoint? ReadPoint(int code, int type) => TableFields.PositionIn(_rows, _north, _east) is not { } position
        ? null
        : new()
        {
            Code = code,
            Name = _rows.Text(_name) ?? _rows.Text(_secondName) ?? TableFields.StandInName(type, _rows.Integer(_subtype)),
            JunctionNumber = _rows.Text(_junction),
            Position = position,
            RoadName = _rows.Text(_roadName),
            Kind = TableFields.KindOfPoint(type),
            Segment = _rows.Integer(_line),
            Area = _rows.Integer(_area),
            AcrossGap = _rows.Integer(_gap),
            Negative = _rows.Integer(_negative),
            Positive = _rows.Integer(_positive),
        };
}

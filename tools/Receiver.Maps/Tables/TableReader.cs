using System.Text;
using Receiver.IO.Files;
using Receiver.Messages.Content;

namespace Receiver.Maps.Tables;

/// <summary>Reads the tables of one folder in TISA's exchange format (SP08001).</summary>
internal sealed class TableReader(TableFolder folder, Action<string> warn)
{
    private readonly Dictionary<int, (int Code, int? Extended)> _countries = [];
    private readonly Dictionary<(int Country, int Id), string?> _names = [];
    private readonly Dictionary<(int Country, int Number), LocationTable> _tables = [];
    private readonly Omissions _omissions = new();

    public IEnumerable<LocationTable> Read()
    {
        ReadCountries();
        ReadNames();
        ReadPoints();
        ReadOffsets("POFFSETS", (table, code) => table.Points.GetValueOrDefault(code));
        IfPresent("ROADS", ReadLines);
        IfPresent("SEGMENTS", ReadLines);
        IfPresent("SOFFSETS", name => ReadOffsets(name, (table, code) => table.Lines.GetValueOrDefault(code)));
        IfPresent("ADMINISTRATIVEAREA", ReadAreas);
        IfPresent("OTHERAREAS", ReadAreas);
        IfPresent("LOCATIONDATASETS", ReadEditions);
        IfPresent("TABCDALIASES", ReadAliases);
        if (!folder.Has("ROADS"))
        {
            warn($"{folder.Path}: the table lacks ROADS.DAT, so its roads have no numbers");
        }

        _omissions.Report(folder.Path, warn);
        LocationTable[] tables = [.. _tables.Values.Where(table => table.Points.Count > 0)];
        return tables.Length > 0 ? tables : throw new InputException($"{folder.Path}: the table has no point with coordinates");
    }

    private void IfPresent(string name, Action<string> read)
    {
        if (folder.Has(name))
        {
            read(name);
        }
    }

    private TableRows Open(string name)
    {
        (string path, byte[] bytes) = folder.Read(name);
        return new TableRows(path, TableText.Decode(bytes, path, () => CodePageFor(path)), warn);
    }

    private Encoding CodePageFor(string path)
    {
        string readme = folder.Has("README") ? TableText.Decode(folder.Read("README").Bytes, path, () => Encoding.Latin1) : "";
        Encoding? declared = TableText.DeclaredIn(readme);
        if (declared == null)
        {
            warn($"{path}: is not UTF-8, and is read as Windows-1252; README.DAT can name another encoding, such as ISO-8859-2");
        }

        return declared ?? TableText.Western;
    }

    private void ReadCountries()
    {
        using TableRows rows = Open("COUNTRIES");
        (int id, int code, int extended) = (rows.Required("CID"), rows.Required("CCD"), rows.Optional("ECC"));
        rows.ReadEach(() =>
        {
            _countries[rows.Integer(id)] = rows.Hexadecimal(code) is <= 0xF and int digit
                ? (digit, rows.Hexadecimal(extended))
                : throw rows.Expected(code, "one hexadecimal digit");
        });
        if (_countries.Count == 0 && rows.FirstFault != null)
        {
            throw rows.FirstFault;
        }
    }

    private void ReadNames()
    {
        using TableRows rows = Open("NAMES");
        (int country, int id, int name) = (rows.Required("CID"), rows.Required("NID"), rows.Required("NAME"));
        rows.ReadEach(() => _names.TryAdd((rows.Integer(country), rows.Integer(id)), rows.Text(name)));
    }

    private void ReadEditions(string file)
    {
        using TableRows rows = Open(file);
        var key = new KeyColumns(rows);
        rows.ReadEach(() =>
        {
            string text = rows.Text(rows.Optional("VERSION"))?.Replace(',', '.') ?? "";
            if (_tables.TryGetValue(key.Read(rows), out LocationTable? table)
                && Version.TryParse(text + ".0", out Version? version))
            {
                table.Edition = new Version(version.Major, version.Minor);
            }
        });
    }

    private void ReadAliases(string file)
    {
        using TableRows rows = Open(file);
        (KeyColumns key, int alias) = (new KeyColumns(rows), rows.Required("ALIAS"));
        rows.ReadEach(() => _tables.GetValueOrDefault(key.Read(rows))?.Aliases.Add(rows.Integer(alias)));
    }

    private void ReadPoints()
    {
        using TableRows rows = Open("POINTS");
        var key = new KeyColumns(rows);
        (int code, int east, int north) = (rows.Required("LCD"), rows.Required("XCOORD"), rows.Required("YCOORD"));
        (int name, int secondName, int junction) =
            (rows.Required("N1ID"), rows.Optional("N2ID"), rows.Optional("JUNCTIONNUMBER"));
        (int segment, int road, int roadName) = (rows.Optional("SEG_LCD"), rows.Optional("ROA_LCD"), rows.Optional("RNID"));
        (int area, int otherArea, int gap) =
            (rows.Optional("POL_LCD"), rows.Optional("OTH_LCD"), rows.Optional("INTERRUPTSROAD"));
        (int type, int subtype) = (rows.Optional("TCD"), rows.Optional("STCD"));
        rows.ReadEach(() =>
        {
            if (TableFields.PositionIn(rows, north, east) is not Position position)
            {
                _omissions.PointsWithoutCoordinates++;
                return;
            }

            _omissions.AddIfNew(TableOf(rows, key).Points, rows.Integer(code), new TablePoint
            {
                Code = rows.Integer(code),
                Name = NameOf(rows, key, name) ?? NameOf(rows, key, secondName)
                    ?? TableFields.StandInName(rows.Integer(type), rows.Integer(subtype)),
                Kind = TableFields.KindOfPoint(rows.Integer(type)),
                JunctionNumber = rows.Text(junction),
                Position = position,
                Segment = rows.Integer(segment),
                Road = rows.Integer(road),
                RoadName = NameOf(rows, key, roadName),
                Area = rows.Integer(area),
                OtherArea = rows.Integer(otherArea),
                AcrossGap = rows.Integer(gap),
            });
        });

        TableFields.ScaleToDegrees([.. _tables.Values.SelectMany(table => table.Points.Values)]);
    }

    private void ReadLines(string file)
    {
        using TableRows rows = Open(file);
        var key = new KeyColumns(rows);
        (int code, int number, int name) = (rows.Required("LCD"), rows.Required("ROADNUMBER"), rows.Optional("RNID"));
        (int type, int subtype) = (rows.Optional("TCD"), rows.Optional("STCD"));
        (int segment, int road) = (rows.Optional("SEG_LCD"), rows.Optional("ROA_LCD"));
        rows.ReadEach(() =>
        {
            _omissions.AddIfNew(TableOf(rows, key).Lines, rows.Integer(code), new TableLine
            {
                Code = rows.Integer(code),
                RoadNumber = rows.Text(number),
                RoadName = NameOf(rows, key, name),
                RoadClass = TableFields.ClassOfLine(rows.Integer(type), rows.Integer(subtype)),
                Kind = TableFields.KindOfLine(rows.Integer(type)),
                Segment = rows.Integer(segment),
                Road = rows.Integer(road),
            });
        });
    }

    private void ReadAreas(string file)
    {
        using TableRows rows = Open(file);
        var key = new KeyColumns(rows);
        (int code, int name, int parent) = (rows.Required("LCD"), rows.Required("NID"), rows.Optional("POL_LCD"));
        rows.ReadEach(() =>
        {
            var area = new TableArea(NameOf(rows, key, name), rows.Integer(parent));
            _omissions.AddIfNew(TableOf(rows, key).Areas, rows.Integer(code), area);
        });
    }

    private void ReadOffsets(string file, Func<LocationTable, int, LinkedLocation?> find)
    {
        using TableRows rows = Open(file);
        var key = new KeyColumns(rows);
        (int code, int negative, int positive) =
            (rows.Required("LCD"), rows.Required("NEG_OFF_LCD"), rows.Required("POS_OFF_LCD"));
        rows.ReadEach(() =>
        {
            if (find(TableOf(rows, key), rows.Integer(code)) is LinkedLocation location)
            {
                (location.Negative, location.Positive) = (rows.Integer(negative), rows.Integer(positive));
            }
        });
    }

    private string? NameOf(TableRows rows, KeyColumns key, int column)
    {
        string? name = null;
        if (rows.Integer(column) is > 0 and int id && !_names.TryGetValue((rows.Integer(key.Country), id), out name))
        {
            _omissions.MissingNames++;
        }

        return name;
    }

    private LocationTable TableOf(TableRows rows, KeyColumns columns)
    {
        (int Country, int Number) key = columns.Read(rows);
        if (!_tables.TryGetValue(key, out LocationTable? table))
        {
            _tables[key] = table = _countries.TryGetValue(key.Country, out var country)
                ? new LocationTable
                {
                    CountryId = key.Country,
                    CountryCode = country.Code,
                    ExtendedCountryCode = country.Extended,
                    Number = key.Number,
                }
                : throw rows.Expected(columns.Country, "a country of COUNTRIES.DAT");
        }

        return table;
    }

    /// <summary>The columns that say to which table a row belongs.</summary>
    private readonly record struct KeyColumns(int Country, int Number)
    {
        public KeyColumns(TableRows rows)
            : this(rows.Required("CID"), rows.Required("TABCD"))
        {
        }

        public (int, int) Read(TableRows rows) => (rows.Integer(Country), rows.Integer(Number));
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Receiver.Messages.Content;

namespace Receiver.Maps.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly Dictionary<string, Action<TableCopy>> Forms = new()
    {
        ["tabs in one file"] = table => table.Edit("POINTS.DAT", text => text.Replace(';', '\t')),
        ["commas and CRLF"] = table => table.Edit("*", text => text.Replace(';', ',').ReplaceLineEndings("\r\n")),
        ["quoted"] = table => table.Edit("*", text => Rows(text, row => row.Select(field => $"\"{field}\""))),
        ["padded"] = table => table.Edit("*", text => Rows(text, row => row.Select(field => $" {field} "))),
        ["columns reversed"] = table => table.Edit("*", text => Rows(text, Enumerable.Reverse)),
        ["title and empty rows"] = table => table.Edit("P*", text => $"Export of 2026\n\n{text};;;\n\n"),
        ["column names as words"] = table => table.Edit("*", text => text.Replace("_LCD", " lcd")),
        ["UTF-16"] = table => table.Edit("*", text => text, Encoding.Unicode),
        ["byte order mark"] = table => table.Edit("*", text => text, Encoding.UTF8),
        ["Latin-1 declared as UTF-8"] = table => table.Edit("NAMES.DAT", text => text, Encoding.Latin1),
        ["UTF-8 declared as Latin-1"] = table => table.Replace("README.DAT", "UTF-8", "ISO-8859-1"),
        ["degrees"] = table => table.Edit("POINTS.DAT", text => InDegrees(text, ".")),
        ["degrees with a comma"] = table => table.Edit("POINTS.DAT", text => InDegrees(text, ",")),
        ["whole numbers with a fraction"] = table => table.Edit("P*", text => Regex.Replace(text, @"(?<=\d)(?=[;\n])", ".0")),
        ["zero for absent"] = table => table.Edit("POFFSETS.DAT", text => text.Replace(";;", ";0;").Replace(";\n", ";0\n")),
        ["short rows"] = table => table.Edit("POFFSETS.DAT", text => text.Replace(";\n", "\n")),
        ["small letters"] = table => File.Move(table.PathOf("POINTS.DAT"), table.PathOf("Points.dat")),
        ["import number"] = table => File.Move(table.PathOf("POINTS.DAT"), table.PathOf("20.DAT")),
    };

    private readonly TableCopy _table = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => _table.Dispose();

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Table_as_people_publish_it_reads_the_same(string form)
    {
        Forms[form](_table);

        Assert.Equal(ContentOf(Town.Tables), ContentOf(_table.Load()));
    }

    [Fact]
    public void Table_is_found_deep_in_a_zip_inside_a_zip()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.PathOf("download/LCL/data"));
        ZipFile.CreateFromDirectory(_table.Path, folder.PathOf("download/LCL/data/t.ZIP"), CompressionLevel.Fastest, true);
        ZipFile.CreateFromDirectory(folder.PathOf("download"), folder.PathOf("all.zip"));

        Assert.Equal(ContentOf(Town.Tables), ContentOf(LocationTables.Load(folder.PathOf("all.zip"))));
    }

    [Theory]
    [InlineData("\"Mill; \"\"Old\"\" Lane\"", "Mill; \"Old\" Lane")]
    [InlineData("Mill 5\" Lane", "Mill 5\" Lane")]
    public void Quotes_in_a_name_are_kept(string field, string name) =>
        Assert.Equal(name, _table.Replace("NAMES.DAT", "Mill Lane", field).Load().Tables[0].Points[102].Name);

    [Fact]
    public void Declared_code_page_is_used_where_a_file_is_not_utf8()
    {
        _table.Replace("README.DAT", "UTF-8", "ISO 8859-2")
            .Edit("NAMES.DAT", text => text.Replace("Mill Lane", "Plzeň"),
                CodePagesEncodingProvider.Instance.GetEncoding("iso-8859-2"));

        Assert.Equal("Plzeň", _table.Load().Tables[0].Points[102].Name);
    }

    [Theory]
    [InlineData("POINTS.DAT", "+01335200", "13°21", "POINTS.DAT, line 2: XCOORD is \"13°21\"; expected a number")]
    [InlineData("POINTS.DAT", "+01335200", "398547.16", "line 2: XCOORD is \"398547.16\"; expected degrees")]
    [InlineData("POFFSETS.DAT", "99;63;102;101", "99;63;102;x", "POFFSETS.DAT, line 3: NEG_OFF_LCD is \"x\"")]
    [InlineData("NAMES.DAT", "Westgate", "\"Westgate", "NAMES.DAT, line 2: a quote is opened and not closed")]
    public void Bad_row_is_named_and_the_rows_after_it_are_read(string file, string right, string wrong, string warning)
    {
        LocationTables tables = _table.Replace(file, right, wrong).Load();

        Assert.Contains(warning, tables.Warnings[0]);
        Assert.Equal(ContentOf(Town.Tables)[3..], ContentOf(tables).TakeLast(ContentOf(Town.Tables).Length - 3));
    }

    [Theory]
    [InlineData("POINTS.DAT", "XCOORD", "X", "POINTS.DAT: has no column XCOORD")]
    [InlineData("POINTS.DAT", "+013", "13°", "POINTS.DAT, line 2: XCOORD is \"13°35200\"; expected a number")]
    [InlineData("COUNTRIES.DAT", ";F;", ";G;", "COUNTRIES.DAT, line 2: CCD is \"G\"")]
    [InlineData("COUNTRIES.DAT", "99;", "98;", "CID is \"99\"; expected a country of COUNTRIES.DAT")]
    public void Fault_of_a_whole_file_is_named_with_its_line(string file, string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<IOException>(_table.Replace(file, right, wrong).Load).Message);

    [Theory]
    [InlineData("POFFSETS.DAT", "lacks POFFSETS.DAT")]
    [InlineData("POINTS.DAT", "holds no TMC location table")]
    public void Missing_file_is_named(string file, string message)
    {
        File.Delete(_table.PathOf(file));

        Assert.Contains(message, Assert.Throws<IOException>(_table.Load).Message);
    }

    [Fact]
    public void Point_without_coordinates_is_left_out_with_a_warning()
    {
        LocationTables tables = _table.Replace("POINTS.DAT", "+01335200;+5249850", ";").Load();

        Assert.DoesNotContain(101, tables.Tables[0].Points.Keys);
        Assert.EndsWith("points without coordinates are left out: 1", Assert.Single(tables.Warnings));
    }

    [Fact]
    public void Missing_name_is_counted() => Assert.EndsWith(
        "not in NAMES.DAT: 1",
            Assert.Single(_table.Edit("NAMES.DAT", text => Regex.Replace(text, ".*Gasworks", "")).Load().Warnings));

    [CorpusFact]
    public void Finnish_table_loads_whole()
    {
        var tables = LocationTables.Load(Corpus.PathOf("tmc/FI_LC_noncertified_1_11_45.zip"));
        var table = Assert.Single(tables.Tables);

        Assert.Empty(tables.Warnings);
        Assert.Equal((6, 0xE1, 17), (table.CountryCode, table.ExtendedCountryCode, table.Number));
        Assert.Equal((32_872, 8_093 + 147), (table.Points.Count, table.Lines.Count));
        Assert.Equal(new Position(62.723065, 25.015626), table.Points[31751].Position);
        Assert.Contains(table.Points.Values, point => point.Name?.Contains("Jyväskylä") == true);
        Assert.DoesNotContain(table.Points.Values, point => point.Name?.Contains('Ã') == true);
    }

    [Fact]
    public void List_keeps_a_row_with_a_line_break_and_decimal_commas_and_names_a_column_that_it_lacks()
    {
        const string List = """
            CountryId,TableCode,LocationCode,Class,Type,FirstName,LinearRef,NegOffset,PosOffset,WGS84Lat,WGS84Long
            15,17,1,P,1,"Upper
            Mill",0,0,0,"60,5","21,5"
            """;
        using var folder = new TempFolder();

        var tables = LocationTables.Load(folder.Write("a.csv", List));

        Assert.Equal(new Position(60.5, 21.5), tables.Tables[0].Points[1].Position);
        Assert.Contains("has no column FIRST_NAME", Assert.Throws<IOException>(
            () => LocationTables.Load(folder.Write("b.csv", List.Replace("FirstName", "Other")))).Message);
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Finnish_list_gives_what_the_exchange_format_does()
    {
        static IEnumerable<string> Points(string file)
        {
            var table = Assert.Single(LocationTables.Load(Corpus.PathOf(file)).Tables);
            Assert.Equal((6, 0xE1, 17), (table.CountryCode, table.ExtendedCountryCode, table.Number));
            return table.Points.Values.OrderBy(point => point.Code).Select(
                point => $"{point.Code} {point.Name} {point.Negative} {point.Positive} {table.RoadOf(point).Number}");
        }

        Assert.Equal(Points("tmc/FI_LC_noncertified_1_11_45.zip"), Points("tmc/FI_LC_noncertified_simple_1_11_45.zip"));
    }

    [CorpusFact]
    [Trait("Speed", "Slow")]
    public void Hungarian_table_places_all_its_points_and_tells_its_side_roads()
    {
        var tables = LocationTables.Load(Corpus.PathOf("tmc/hu-9.0.zip"));
        using var town = new Town(tables);
        foreach (int[] codes in tables.Tables[0].Points.Keys.Chunk(1000))
        {
            town.Hear([.. codes.Select(code => Town.Event(
                $$"""{ "tmc": { "locationID": {{code}}, "countryCode": 11, "locationTableNumber": 3 } }""", id: code))]);
        }

        Dictionary<int, string> places = town.Features.Select(feature => feature["properties"])
            .ToDictionary(message => (int)message["messageID"], message => (string)message["place"]["text"]);

        Assert.Empty(tables.Warnings);
        Assert.Equal(14_475, places.Count);
        Assert.DoesNotContain(places.Values, place => place.Contains("location "));
        Assert.StartsWith("slip road at M3: ", places[4910]);
        Assert.Matches("^parallel road of M5 .*at its end", places[7947]);
        Assert.Equal(
            14_475 - 1877 - 116,
            town.Traff.Descendants("event").Count(item => (string)item.Attribute("type") == "RESTRICTION_CLOSED"));
    }

    [Fact]
    public void List_is_read_by_its_own_name_and_has_the_edition_of_that_name()
    {
        var table = Assert.Single(
            LocationTables.Load(Repository.PathOf("tests/Receiver.Cli.Tests/Maps/cases/one-list/LCL1.0.D-260301.csv")).Tables);

        Assert.Equal((0xD, 1, new Version(1, 0)), (table.CountryCode, table.Number, table.Edition));
        Assert.Equal(new(102, "Mill Lane", "2", new Position(52.501, 13.41)), table.Points[102].ToRoadPoint());
    }

    [Fact]
    public void List_that_cannot_be_read_does_not_cost_the_table_beside_it()
    {
        File.WriteAllText(_table.PathOf("changes.csv"), "LOCATIONCODE;FIRST_NAME\n1;Westgate\n");

        Assert.Contains("changes.csv: has no column TYPE", Assert.Single(_table.Load().Warnings));
    }

    private static string Rows(string text, Func<string[], IEnumerable<string>> edit) =>
        string.Join('\n', text.TrimEnd().Split('\n').Select(line => string.Join(';', edit(line.Split(';')))));

    private static string InDegrees(string text, string point) => Regex.Replace(text, @"\+\d+", number =>
        (decimal.Parse(number.Value, CultureInfo.InvariantCulture) / 100_000).ToString(CultureInfo.InvariantCulture)
            .Replace(".", point));

    private static string[] ContentOf(LocationTables tables)
    {
        var table = Assert.Single(tables.Tables);
        return
        [
            $"{table.CountryCode} {table.ExtendedCountryCode} {table.Number} {table.Edition}",
            .. table.Points.Values.Select(
                point => $"{point.Code} {point.Name} {point.Position} {point.Negative} {point.Positive} "
                    + $"{point.Area} {table.RoadOf(point)}"),
            .. table.Areas.Select(area => area.ToString()),
        ];
    }
}

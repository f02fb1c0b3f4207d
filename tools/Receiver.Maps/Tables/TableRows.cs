using System.Globalization;
using nietras.SeparatedValues;
using Receiver.Core.Text;
using Receiver.IO.Files;

namespace Receiver.Maps.Tables;

/// <summary>The rows of one file of a table, read by column name. Each file has its own separator.</summary>
internal sealed class TableRows : IDisposable
{
    private const int LatestHeaderLine = 10;
    private const int LongestQuoted = 40;
    private const string Separators = "\t;,|";

    private readonly string _path;
    private readonly SepReader _reader;
    private readonly string[] _names = [];
    private readonly List<string> _columns = [];
    private readonly char _separator;
    private int _linesRead;

    public TableRows(string path, string text)
    {
        _path = path;
        int start = 0;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            string line = text[range];
            _separator = Separators.MaxBy(separator => line.AsSpan().Count(separator));
            _names = line.Split(_separator, StringSplitOptions.TrimEntries);
            _columns = [.. _names.Select(Plain)];
            start = Math.Min(range.End.Value + 1, text.Length);
            if (++_linesRead == LatestHeaderLine || _columns.Contains("CID") || _columns.Contains("LCD"))
            {
                break;
            }
        }

        var options = new SepReaderOptions(new Sep(_separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !HasQuotedField(text.AsSpan(start)),
        };
        options = options with { Unescape = !options.DisableQuotesParsing, Trim = SepTrim.All };
        _reader = options.From(new StringReader(text[start..]));
    }

    private int Line { get; set; }

    /// <summary>The column's index, or -1.</summary>
    public int Optional(string name) => _columns.IndexOf(Plain(name));

    public int Required(string name) => Optional(name) is >= 0 and int column
        ? column
        : throw new InputException($"{_path}: has no column {name}; its first line must name the columns");

    /// <summary>Moves to the next row that has a value.</summary>
    public bool Next()
    {
        while (_reader.MoveNext())
        {
            SepReader.Row row = _reader.Current;
            Line = _linesRead + 1;
            _linesRead = Line + row.Span.Count('\n');

            // A lone quote would swallow the rows that follow it.
            if (_linesRead > Line && row.Span.Count(_separator) > _columns.Count)
            {
                throw new InputException($"{_path}, line {Line}: a quote is opened and not closed");
            }

            if (row.Span.IndexOfAnyExcept([_separator, ' ', '"']) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Safe to print; null for an empty or absent field.</summary>
    public string? Text(int column) =>
        Field(column).TrimEnd('\0') is { IsEmpty: false } field ? TextDecoder.Printable(field.ToString()) : null;

    /// <summary>0 for an empty or absent field, as some tables write it anyway.</summary>
    public int Integer(int column)
    {
        if (int.TryParse(Field(column), NumberStyles.None, CultureInfo.InvariantCulture, out int plain))
        {
            return plain;
        }

        double number = Number(column) ?? 0;
        return double.IsInteger(number) && number is >= 0 and <= int.MaxValue
            ? (int)number
            : throw Expected(column, "a whole number");
    }

    /// <summary>With a decimal point or comma.</summary>
    public double? Number(int column)
    {
        ReadOnlySpan<char> field = Field(column);
        if (field.IsEmpty)
        {
            return null;
        }

        return double.TryParse(
            field.Contains(',') ? field.ToString().Replace(',', '.') : field, NumberStyles.Float, CultureInfo.InvariantCulture,
            out double number) && double.IsFinite(number)
            ? number
            : throw Expected(column, "a number");
    }

    public int? Hexadecimal(int column) => Text(column) is not string text ? null
        : byte.TryParse(text.Replace("0x", "", StringComparison.Ordinal), NumberStyles.HexNumber, null, out byte value) ? value
        : throw Expected(column, "one or two hexadecimal digits");

    public InputException Expected(int column, string what)
    {
        ReadOnlySpan<char> field = Field(column);
        return new(
            $"{_path}, line {Line}: {_names[column]} is \"{field[..Math.Min(field.Length, LongestQuoted)]}\"; expected {what}");
    }

    public void Dispose() => _reader.Dispose();

    // "Seg lcd" is SEG_LCD.
    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    // Without one, a quote is a letter like any other.
    private bool HasQuotedField(ReadOnlySpan<char> text) =>
        text.StartsWith('"') || text.IndexOf("\n\"") >= 0 || text.IndexOf([_separator, '"']) >= 0
            || text.IndexOf([_separator, ' ', '"']) >= 0;

    private ReadOnlySpan<char> Field(int column) =>
        column >= 0 && column < _reader.Current.ColCount ? _reader.Current[column].Span.Trim() : [];
}

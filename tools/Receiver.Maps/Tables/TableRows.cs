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
    private const int MostWarnings = 3;
    private const int MostOpenQuotes = 100;
    private const string Separators = "\t;,|";

    private readonly string _path;
    private readonly string _text;
    private readonly Action<string> _warn;
    private readonly string[] _names = [];
    private readonly List<string> _columns = [];
    private readonly char _separator;
    private SepReader _reader;
    private int _linesRead;
    private int _openQuotes;

    public TableRows(string path, string text, Action<string> warn)
    {
        (_path, _text, _warn) = (path, text, warn);
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            string line = text[range];
            _separator = Separators.MaxBy(separator => line.AsSpan().Count(separator));
            _names = line.Split(_separator, StringSplitOptions.TrimEntries);
            _columns = [.. _names.Select(Plain)];
            if (++_linesRead == LatestHeaderLine || Optional("CID", "LCD", "LOCATIONCODE") >= 0)
            {
                break;
            }
        }

        _reader = OpenRest();
    }

    /// <summary>What was wrong with the first row that was left out.</summary>
    public InputException? FirstFault { get; private set; }

    private int Line { get; set; }

    /// <summary>The index of the column that has one of these names, or -1.</summary>
    public int Optional(params string[] names) =>
        names.Select(name => _columns.IndexOf(Plain(name))).FirstOrDefault(column => column >= 0, -1);

    public int Required(params string[] names) => Optional(names) is >= 0 and int column
        ? column
        : throw new InputException($"{_path}: has no column {string.Join(" or ", names)}; its first line must name the columns");

    /// <summary>
    /// Calls <paramref name="read"/> at each row that has a value. A row that it cannot read is left out with a warning. If most
    /// are like that, the fault is in the file as a whole, which is refused.
    /// </summary>
    public void ReadEach(Action read)
    {
        (int good, int bad) = (0, 0);
        while (_openQuotes <= MostOpenQuotes && _reader.MoveNext())
        {
            try
            {
                if (TakeRow())
                {
                    read();
                    good++;
                }
            }
            catch (InputException fault)
            {
                FirstFault ??= fault;
                if (++bad <= MostWarnings)
                {
                    _warn($"{fault.Message}; the row is left out");
                }
            }
        }

        if (bad > Math.Max(1, good) || _openQuotes > MostOpenQuotes)
        {
            throw FirstFault!;
        }

        if (bad > MostWarnings)
        {
            _warn($"{_path}: further rows that cannot be read are left out: {bad - MostWarnings}");
        }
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

    /// <summary>False for a row without a value.</summary>
    private bool TakeRow()
    {
        ReadOnlySpan<char> row = _reader.Current.Span;
        Line = _linesRead + 1;
        _linesRead = Line + row.Count('\n');

        // A lone quote has swallowed the rows that follow it, so they are read again.
        if (_linesRead > Line && CountSeparators() > _columns.Count)
        {
            (_linesRead, _openQuotes) = (Line, _openQuotes + 1);
            _reader.Dispose();
            _reader = OpenRest();
            throw new InputException($"{_path}, line {Line}: a quote is opened and not closed");
        }

        return row.IndexOfAnyExcept([_separator, ' ', '"']) >= 0;
    }

    // Those inside a field of one line do not count: a quoted decimal comma is no sign of a swallowed row.
    private int CountSeparators()
    {
        int count = _reader.Current.ColCount - 1;
        for (int column = 0; column < _reader.Current.ColCount; column++)
        {
            ReadOnlySpan<char> field = _reader.Current[column].Span;
            count += field.Contains('\n') ? field.Count(_separator) : 0;
        }

        return count;
    }

    private SepReader OpenRest()
    {
        int start = 0;
        for (int line = 0; line < _linesRead; line++)
        {
            start = _text.IndexOf('\n', start) is >= 0 and int end ? end + 1 : _text.Length;
        }

        bool hasQuotes = HasQuotedField(_text.AsSpan(start));
        var options = new SepReaderOptions(new Sep(_separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !hasQuotes,
            Unescape = hasQuotes,
            Trim = SepTrim.All,
        };
        return options.From(new StringReader(_text[start..]));
    }

    // Without one, a quote is a letter like any other.
    private bool HasQuotedField(ReadOnlySpan<char> text) =>
        text.StartsWith('"') || text.IndexOf("\n\"") >= 0 || text.IndexOf([_separator, '"']) >= 0
            || text.IndexOf([_separator, ' ', '"']) >= 0;

    private ReadOnlySpan<char> Field(int column) =>
        column >= 0 && column < _reader.Current.ColCount ? _reader.Current[column].Span.Trim() : [];
}

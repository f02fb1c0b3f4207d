using System.Text;

namespace Receiver.Recordings.Text;

/// <summary>
/// Sums up a log of the HD Radio receiver nrsc5, which names a station's data services and has none of their bytes.
/// </summary>
internal sealed class Nrsc5Log
{
    private const int MostRemembered = 64;
    private const int LongestField = 32;

    // The program prints a type's hash, and its Python client prints the type's name.
    private static readonly (string Type, string Name)[] TpegTypes =
    [
        ("82F03DFC", "HERE TPEG"), ("B39EBEB2", "TTN TPEG"), ("4EB03469", "TTN TPEG"), ("52103469", "TTN TPEG"),
        ("HERE_TPEG", "HERE TPEG"), ("TTN_TPEG_1", "TTN TPEG"), ("TTN_TPEG_2", "TTN TPEG"), ("TTN_TPEG_3", "TTN TPEG"),
    ];

    private readonly HashSet<int> _services = [];
    private readonly HashSet<(string Name, int Service)> _tpegServices = [];
    private readonly List<string> _tpeg = [];
    private string? _station;
    private string? _facility;
    private string? _streamed;
    private bool _hasData;
    private int _service;
    private long _files;

    public bool IsFound => _facility != null || _services.Count > 0 || _tpeg.Count > 0 || _hasData;

    public void Read(ReadOnlySpan<byte> line)
    {
        if (line.Length < "Station name: X".Length || !line.Contains((byte)':'))
        {
            return;
        }

        if (_station == null && (Has(line, "Station name: "u8, out var name) || Has(line, "Station Name: "u8, out name)))
        {
            _station = Encoding.ASCII.GetString(name);
        }
        else if (_facility == null && Has(line, "Country: "u8, out var country)
            && Has(line, "FCC facility ID: "u8, out var facility))
        {
            _facility = $"{Encoding.ASCII.GetString(country)} facility {Encoding.ASCII.GetString(facility)}";
        }
        else if (Has(line, "SIG Service: "u8, out _) && Has(line, "number="u8, out var number)
            && int.TryParse(number, out _service))
        {
            _ = _services.Count < MostRemembered && _services.Add(_service);
            if (line.IndexOf("TTN TPEG"u8) >= 0)
            {
                NoteTpeg("TTN TPEG", []);
            }
        }
        else if (Has(line, "Data component: "u8, out _) && TpegName(line) is string type && Has(line, "port="u8, out var port))
        {
            NoteTpeg(type, port);
        }
        else if ((Has(line, "Stream data: "u8, out _) || Has(line, "Packet data: "u8, out _)) && Has(line, "port="u8, out port))
        {
            _hasData = true;
            if (_streamed == null && TpegName(line) is string streamed)
            {
                _streamed = $"{streamed} on port {Encoding.ASCII.GetString(port)}";
            }
        }
        else if (Has(line, "LOT file: "u8, out _))
        {
            _files++;
        }
    }

    public Contents Describe()
    {
        string station = (_station == null ? "" : $" of {_station}") + (_facility == null ? "" : $" ({_facility})");
        List<string> tpeg = _tpeg.Count == 0 && _streamed != null ? [_streamed] : _tpeg;
        string held = Wording.List([Wording.Count(_services.Count, "service"), Wording.Count(_files, "LOT file"), .. tpeg]);
        string absence = tpeg.Count == 0
            ? "no TPEG"
            : "but no TPEG data, since nrsc5 does not log payloads (save the port's bytes through its library)";
        return new Contents($"an nrsc5 log{station}: {held}", absence);
    }

    private static string? TpegName(ReadOnlySpan<byte> line)
    {
        Has(line, "mime="u8, out ReadOnlySpan<byte> mime);
        foreach ((string type, string name) in TpegTypes)
        {
            if (Ascii.EqualsIgnoreCase(mime[(mime.LastIndexOf((byte)'.') + 1)..], type))
            {
                return name;
            }
        }

        return null;
    }

    private static bool Has(ReadOnlySpan<byte> line, ReadOnlySpan<byte> label, out ReadOnlySpan<byte> value)
    {
        int at = line.IndexOf(label);
        value = at < 0 ? [] : line[(at + label.Length)..];
        value = value[..Math.Min(LongestField, value.IndexOfAny(" ,"u8) is >= 0 and int end ? end : value.Length)];
        return at >= 0;
    }

    private void NoteTpeg(string type, ReadOnlySpan<byte> port)
    {
        if (_tpeg.Count < MostRemembered && _tpegServices.Add((type, _service)))
        {
            _tpeg.Add($"{type} as service {_service}{(port.IsEmpty ? "" : $" on port {Encoding.ASCII.GetString(port)}")}");
        }
    }
}

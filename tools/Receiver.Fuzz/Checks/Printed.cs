using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using System.Xml;
using Receiver.Cli;
using Receiver.Cli.Output;
using Receiver.Messages;

namespace Receiver.Fuzz.Checks;

internal enum Form
{
    Text,
    JsonLines,
    GeoJson,
    TpegMl,
}

/// <summary>Collects what the tool prints, and checks that it has the promised form.</summary>
internal static class Printed
{
    public static readonly StoreLimits SmallStore = new() { Messages = 12, Bytes = 16384, Carousels = 3 };

    // C0 but for the line feed, C1, and what breaks or reorders a line.
    private static readonly SearchValues<char> Controls = SearchValues.Create(
        [.. Enumerable.Range(0, 0x2070).Where(code => code is (< 0x20 and not '\n') or (>= 0x7F and < 0xA0)
            or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069)).Select(code => (char)code)]);

    public static string By(Form form, PrintOptions options, Action<Printer, Terminal> print) => By(form, terminal =>
    {
        using Printer printer = form switch
        {
            Form.Text => new TextPrinter(terminal, options),
            Form.JsonLines => new JsonPrinter(terminal, options),
            Form.GeoJson => new GeoJsonPrinter(terminal, options),
            _ => new TpegMlPrinter(terminal, options),
        };
        print(printer, terminal);
    });

    public static string By(Form form, Action<Terminal> print)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        print(new Terminal(Stream.Null, output, error));
        CheckText(error.ToString());
        return Check(form, output.ToArray());
    }

    public static string Check(Form form, byte[] output)
    {
        Finding.Unless(Utf8.IsValid(output), "the output is not UTF-8");
        string text = Encoding.UTF8.GetString(output);

        // XML keeps a broadcast's tabs, as white space.
        CheckText((form == Form.TpegMl ? text.Replace('\t', ' ') : text).Replace(Environment.NewLine, "\n"));
        switch (form)
        {
            case Form.JsonLines:
                Array.ForEach(text.Split('\n', StringSplitOptions.RemoveEmptyEntries), CheckJsonLine);
                break;
            case Form.GeoJson:
                JsonDocument.Parse(output).Dispose();
                break;
            case Form.TpegMl:
                CheckXml(output);
                break;
        }

        return text;
    }

    public static void CheckText(string text)
    {
        int at = text.AsSpan().IndexOfAny(Controls);
        if (at >= 0)
        {
            throw new FindingException($"the output has U+{(int)text[at]:X4} after: {text[Math.Max(0, at - 100)..at]}");
        }
    }

    public static void CheckJsonLine(string line)
    {
        try
        {
            using var json = JsonDocument.Parse(line, new JsonDocumentOptions { AllowDuplicateProperties = false });
            Finding.Unless(json.RootElement.TryGetProperty("event", out _), "a JSON line has no event");
        }
        catch (JsonException error)
        {
            throw new FindingException($"{error.Message} {line}");
        }
    }

    public static void CheckXml(byte[] output)
    {
        using var reader = XmlReader.Create(new MemoryStream(output));
        while (reader.Read())
        {
        }
    }
}

using System.Text;
using System.Text.Unicode;
using Receiver.Boards.Linux.Position;
using Receiver.Core.Dab;
using Receiver.Core.Text;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Ip;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Messages;

namespace Receiver.Fuzz.Targets;

/// <summary>Broadcast text in the character table that the mode names, and the small parsers of single values.</summary>
internal sealed class TextTarget : Target
{
    private static readonly Uri Page = new("https://radio.example/");

    private readonly TextDecoder _decoder = new();

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. from table in (int[])[0, 1, 5, 15, TextDecoder.Utf8, TextDecoder.Utf16, TextDecoder.Utf32]
           from encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, new UTF32Encoding(bigEndian: true, byteOrderMark: true)]
           select Input.Of(table, encoding.GetBytes("\uFEFFStra\u00DFe \u20AC\t\U0001F697")),
        .. ((string[])
        [
            "2026-03-01T08:00:00+01:00", "38.51.34", "dab:de0.10bc.d210.0", "dab:de0.10bc.e0d01006.0.004", "fm:de0.d210.09850",
            "drm:e1c238",
            "hd:292.0ea31.2", "https://radio.example/a?b", "<!-- a --><link rel='radioepg' href=\"/SI.xml?a&amp;b\">",
            "GPRMC,080000.5,A,5231.2,N,01324.6,E,12.5,90.0,010326,3.1,W,A",
            """{"class":"TPV","mode":3,"time":"2026-03-01T08:00:00.000Z","lat":52.5,"lon":13.4}""",
        ]).Select(text => Input.Of(TextDecoder.Utf8, Encoding.UTF8.GetBytes(text))),
    ];

    protected override void Run(Input input)
    {
        byte[] bytes = input.Body;
        var characters = new List<Rune>(bytes.Length);
        Finding.UnlessAllocationFree(() =>
        {
            _decoder.Open(bytes, 0, bytes.Length, input.Mode);
            for (int character; (character = _decoder.Next()) != TextDecoder.End;)
            {
                characters.Add(new Rune(character));
            }
        });

        string text = TextDecoder.Decode(bytes, 0, bytes.Length, input.Mode);
        bool isUtf8 = input.Mode == TextDecoder.Utf8 && Utf8.IsValid(bytes);
        Finding.Unless(
            !isUtf8 || string.Concat(characters) == Encoding.UTF8.GetString(bytes), "UTF-8 differs from the library's");
        Printed.CheckText(TextDecoder.Printable(text + EbuLatin.Decode(bytes)));
        Note("characters beyond 16 bits", characters.Exists(character => !character.IsBmp));
        ReadValues(text);
        Note("links in pages", HtmlLinks.FindGuide(new Fetched(Page, bytes)) != null);
        try
        {
            TextFile.Decode(bytes, "text");
        }
        catch (InputException)
        {
            Note("refused files", true);
        }
    }

    private void ReadValues(string text)
    {
        Note("times", IsoTime.TryParse(text, out _));
        Note("service ids", ServiceId.TryParse(text, out _));
        Note("positions",
            RmcSentence.Parse($"${text}*{text.Aggregate(0, (sum, character) => sum ^ (byte)character):X2}") != null);
        Note("gpsd reports", GpsdReport.Parse(Encoding.UTF8.GetBytes(text)) != null);
        Note("bearers", BearerUri.TryParse(text, out BearerUri? bearer));
        if (bearer != null)
        {
            Printed.CheckText($"{bearer.Scheme} {bearer.RadioDnsName} {bearer.Matches(bearer)}");
        }
    }
}

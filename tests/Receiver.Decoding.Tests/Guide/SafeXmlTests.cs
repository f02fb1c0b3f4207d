using System.Text;
using System.Xml.Linq;
using Receiver.IO.Files;
using Receiver.IO.Xml;

namespace Receiver.Guide.Tests;

public class SafeXmlTests
{
    private static XElement Load(byte[] bytes) => SafeXml.Load(bytes, "a.xml");

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(text))).Message;

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    [Theory]
    [InlineData("utf-8", "UTF-8", true)]
    [InlineData("utf-8", "UTF-16", false)]
    [InlineData("utf-8", "ISO-8859-1", false)]
    [InlineData("utf-16", "UTF-8", true)]
    [InlineData("utf-16BE", "UTF-16", false)]
    [InlineData("utf-32", "UTF-32", true)]
    [InlineData("latin1", "ISO-8859-1", false)]
    [InlineData("latin1", "ISO-8859-15", false)]
    public void Text_and_lines_are_the_same_however_the_file_was_saved(string saved, string declared, bool mark)
    {
        var encoding = Encoding.GetEncoding(saved);
        string text = $"\r\n<?xml version='1.0' encoding='{declared}'?>\r\n<a>\r\n<b>Süd één</b></a>";

        XElement b = Load([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]).Element("b")!;

        Assert.Equal(("Süd één", 4), (b.Value, b.Line()));
    }

    [Fact]
    public void Shift_jis_is_read_when_declared() =>
        Assert.Equal(
            "日本", Load([.. "<?xml version='1.0' encoding='Shift_JIS'?><a>"u8, 0x93, 0xFA, 0x96, 0x7B, .. "</a>"u8]).Value);

    [Fact]
    public void Undeclared_latin_1_is_refused_with_its_line() => Assert.StartsWith(
        "a.xml, line 2: byte 0xFC is not UTF-8",
        Assert.Throws<InputException>(() => Load(Encoding.Latin1.GetBytes("<a>\nSüd</a>"))).Message);

    [Theory]
    [InlineData("\n<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "line 2: has a DTD or an entity declaration")]
    [InlineData("<a>&nbsp;</a>", "undeclared entity 'nbsp'")]
    [InlineData("<a>\n<b></a>", "line 2: not well-formed XML")]
    [InlineData(" \n", "is empty")]
    [InlineData("<", "not well-formed XML")]
    public void Refusal_names_the_cause(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Markup_in_comments_and_values_is_not_counted() =>
        Assert.Equal("<!DOCTYPE", Load("<!-- <!DOCTYPE --><a b='/>'><![CDATA[<!DOCTYPE]]></a>"u8.ToArray()).Value);

    [Fact]
    public void Sixty_four_levels_are_read_and_one_more_is_refused()
    {
        Assert.Equal(64, Load(Encoding.UTF8.GetBytes(Repeat("<a>", 64) + Repeat("</a>", 64))).DescendantsAndSelf().Count());
        Assert.Contains("64 levels", Refusal(Repeat("<a>", 64) + "<a/>" + Repeat("</a>", 64)));
    }

    [Fact]
    public void Floods_of_bytes_elements_or_attributes_are_refused()
    {
        Assert.Contains("32 MB", Assert.Throws<InputException>(() => Load(new byte[SafeXml.LongestBytes + 1])).Message);
        Assert.Contains("elements and attributes", Refusal($"<a>{Repeat("<b/>", SafeXml.MostNodes)}</a>"));
        Assert.Contains("256 attributes", Refusal($"<a {Repeat("b='' ", 257)}/>"));
    }
}

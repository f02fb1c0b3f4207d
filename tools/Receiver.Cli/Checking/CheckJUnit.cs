using System.Text;
using System.Xml;
using System.Xml.Linq;
using Receiver.Core.Text;
using Receiver.Encoder.Rules;

namespace Receiver.Cli.Checking;

/// <summary>The results as JUnit XML: a test for each rule, which fails on an error, and one for the sources.</summary>
internal static class CheckJUnit
{
    /// <summary><paramref name="complaints"/> say which sources failed or held nothing usable.</summary>
    public static void Write(Stream output, Findings findings, IReadOnlyList<string> complaints)
    {
        Dictionary<Rule, Finding> found = findings.All.ToDictionary(finding => finding.Rule);
        XElement[] cases =
        [
            Case("sources", "tpeg check", [.. complaints], fails: true),
            .. Rule.All.Select(rule => Case(
                rule.Name, rule.Clause,
                found.TryGetValue(rule, out Finding? finding) ? [.. CheckText.Describe(finding, namesSource: true)] : [],
                fails: rule.Severity == Severity.Error)),
        ];
        XAttribute[] head =
        [
            new("name", "tpeg check"), new("tests", cases.Length), new("failures", cases.Elements("failure").Count()),
            new("errors", 0),
        ];
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", head, new XElement("testsuite", head, cases)).Save(xml);
    }

    private static XElement Case(string name, string group, string[] lines, bool fails)
    {
        string text = string.Join('\n', lines.Select(Legal));
        return new XElement(
            "testcase", new XAttribute("name", name), new XAttribute("classname", group),
            lines is [] ? null
            : fails ? new XElement("failure", new XAttribute("message", Legal(lines[0])), text)
            : new XElement("system-out", text));
    }

    private static string Legal(string text) => string.Concat(TextDecoder.Printable(text).EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}

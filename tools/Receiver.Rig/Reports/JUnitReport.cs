using System.Text;
using System.Xml;
using System.Xml.Linq;
using Receiver.Rig.Running;

namespace Receiver.Rig.Reports;

/// <summary>Results as JUnit XML: a suite for each file, and each test with its transcript.</summary>
internal static class JUnitReport
{
    public static void Write(Stream output, IReadOnlyList<TestResult> results)
    {
        IEnumerable<XElement> suites = results.GroupBy(result => result.Test.File)
            .Select(file => new XElement("testsuite", Text("name", file.Key), Totals([.. file]), file.Select(Case)));
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", Text("name", "tpeg rig"), Totals(results), suites).Save(xml);
    }

    private static XElement Case(TestResult result) => new(
        "testcase",
        Text("name", result.Test.Name),
        Text("classname", Path.GetFileNameWithoutExtension(result.Test.File)),
        Text("file", result.Test.File),
        Seconds(result.Duration.TotalSeconds),
        result.Outcome == Outcome.Passed
            ? null
            : new XElement(result.Outcome == Outcome.Failed ? "failure" : "skipped", Text("message", result.Reason)),
        new XElement("system-out", Legal(string.Join('\n', result.Transcript))));

    private static XAttribute[] Totals(IReadOnlyList<TestResult> results) =>
    [
        new("tests", results.Count),
        new("failures", results.Count(result => result.Outcome == Outcome.Failed)),
        new("errors", 0),
        new("skipped", results.Count(result => result.Outcome == Outcome.Skipped)),
        Seconds(results.Sum(result => result.Duration.TotalSeconds)),
    ];

    private static XAttribute Seconds(double seconds) => new("time", Math.Round((decimal)seconds, 3));

    private static XAttribute Text(string name, string value) => new(name, Legal(value));

    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}

using System.Xml.Linq;
using Receiver.IO.Xml;

namespace Receiver.Guide;

/// <summary>Collects the warnings of one document, up to a limit, so that a bad document cannot fill memory with them.</summary>
internal sealed class WarningList(string source)
{
    public const int MostWarnings = 1000;
    private const int LongestMessage = 300;

    private readonly List<GuideWarning> _warnings = [];
    private int _leftOut;

    public string Source => source;

    /// <summary>What was put in while mending has no line, and takes that of its content or its parent.</summary>
    public void Add(XObject where, string message) =>
        Add(new[] { where, (where as XElement)?.FirstNode, where.Parent }.Select(near => near?.Line() ?? 0)
            .FirstOrDefault(line => line > 0), message);

    public void Add(int line, string message)
    {
        if (_warnings.Count == MostWarnings)
        {
            _leftOut++;
            return;
        }

        _warnings.Add(new(source, line, message.Length > LongestMessage ? $"{message[..(LongestMessage - 3)]}..." : message));
    }

    /// <summary>The warnings in the order of their lines.</summary>
    public IReadOnlyList<GuideWarning> ToList() => _leftOut == 0
        ? [.. _warnings.OrderBy(warning => warning.Line)]
        : [.. _warnings.OrderBy(warning => warning.Line), new(source, 0, $"{_leftOut} more warnings are left out")];
}

using Receiver.Encoder.Rules;
using Receiver.Recordings;

namespace Receiver.Cli.Checking;

/// <summary>Where in a source something was seen. A document, such as tpegML, has no frames.</summary>
internal sealed record Place(string Source, FramePlace? Frame, int? Sid = null, int? Scid = null, uint? MessageId = null);

/// <summary>All breaches of one rule. The text and the place are those of the first.</summary>
internal sealed class Finding(Breach first, Place place)
{
    public Rule Rule => first.Rule;

    public string Text => first.Text;

    public Place Place => place;

    public long Count { get; set; }

    /// <summary>The services that broke the rule.</summary>
    public HashSet<int> Sids { get; } = [];
}

internal sealed class Findings
{
    private readonly Finding?[] _byRule = new Finding?[Rule.All.Count];

    /// <summary>Is told of each finding when it is first seen.</summary>
    public Action<Finding>? OnFirst { get; set; }

    /// <summary>Errors first.</summary>
    public IEnumerable<Finding> All => _byRule.OfType<Finding>().OrderBy(finding => finding.Rule.Severity);

    public int CountOf(Severity severity) => All.Count(finding => finding.Rule.Severity == severity);

    public void Add(Rule rule, string text, Place place, long count = 1) => Add(new Breach(rule, text), place, null, count);

    public void Add(Breach[] breaches, Place place, uint? messageId = null, long count = 1)
    {
        foreach (Breach breach in breaches)
        {
            Add(breach, place, messageId, count);
        }
    }

    private void Add(Breach breach, Place place, uint? messageId, long count)
    {
        if (_byRule[breach.Rule.Index] is not Finding finding)
        {
            _byRule[breach.Rule.Index] = finding = new Finding(breach, place with { MessageId = messageId ?? place.MessageId });
            OnFirst?.Invoke(finding);
        }

        finding.Count += count;
        if (place.Sid is int sid && finding.Sids.Count < Checker.MostServices)
        {
            finding.Sids.Add(sid);
        }
    }
}

namespace Receiver.Encoder.Rules;

/// <summary>A broken rule, and a sentence that says how.</summary>
internal readonly record struct Breach(Rule Rule, string Text);

/// <summary>Collects the rules that one message or table breaks, each once.</summary>
internal sealed class Breaches
{
    private readonly List<Breach> _found = [];

    public void Add(Rule rule, string text)
    {
        if (!_found.Exists(breach => breach.Rule == rule))
        {
            _found.Add(new Breach(rule, text));
        }
    }

    /// <summary>Gives those that were added since the last call.</summary>
    public Breach[] Take()
    {
        Breach[] taken = [.. _found];
        _found.Clear();
        return taken;
    }
}

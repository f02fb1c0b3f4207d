using Receiver.IO.Files;

namespace Receiver.Cli.Sources;

/// <summary>The header lines with which a feed is asked for. They may hold a secret, so no message quotes them.</summary>
internal sealed class FeedHeaders
{
    private readonly List<(string Name, string Value)> _fields = [];

    public bool IsEmpty => _fields.Count == 0;

    /// <summary>Takes lines such as "Authorization: Bearer abc". <paramref name="origin"/> is what errors call them.</summary>
    public void Add(string lines, string origin)
    {
        using var trial = new HttpRequestMessage();
        int before = _fields.Count;
        foreach ((int index, string line) in lines.Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line is "" or ['#', ..])
            {
                continue;
            }

            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [string name, { Length: > 0 } value]
                || value.AsSpan().ContainsAnyExceptInRange(' ', '~') || !trial.Headers.TryAddWithoutValidation(name, value))
            {
                throw new InputException($"{origin}, line {index + 1}: expected a header in ASCII, such as \"X-Api-Key: VALUE\"");
            }

            _fields.Add((name, value));
        }

        if (_fields.Count == before)
        {
            throw new InputException($"{origin}: holds no header");
        }
    }

    public void AddTo(HttpRequestMessage request)
    {
        _fields.ForEach(field => request.Headers.Remove(field.Name));
        _fields.ForEach(field => request.Headers.TryAddWithoutValidation(field.Name, field.Value));
    }
}

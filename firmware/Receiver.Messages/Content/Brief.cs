namespace Receiver.Messages.Content;

/// <summary>A line beyond the sentence. Lines that a reader looks for, such as prices, have a topic.</summary>
internal readonly record struct Detail(string? Text, string? Topic = null)
{
    public static IEnumerable<Detail> About(string? topic, params IEnumerable<string?> texts) =>
        texts.Select(text => new Detail(text, topic));

    /// <summary>A text from the air may have several lines.</summary>
    public string[] Lines => Text?.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}

/// <summary>A message for a screen. The heading is what it calls itself, if it has a name.</summary>
internal sealed record Brief(string? Heading, string Summary, IEnumerable<Detail> Details);

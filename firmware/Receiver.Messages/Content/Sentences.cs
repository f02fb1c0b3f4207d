using Receiver.Messages.Layouts;

namespace Receiver.Messages.Content;

/// <summary>Messages in English. Without a zone, times are in UTC. Results may hold control characters from the air.</summary>
internal static class Sentences
{
    /// <summary>The sentence without its place.</summary>
    public static string WhatOf(MessageContent content, TimeZoneInfo? zone = null) =>
        WithState(content, ContentOf(content, zone ?? TimeZoneInfo.Utc));

    /// <summary>The sentence without its place and its state.</summary>
    public static string ContentOf(MessageContent content, TimeZoneInfo zone) =>
        content.Describe(zone) is { Length: > 0 } what ? what
        : content.Root[Extras.UnknownComponents.Name].Exists ? "no content that we can read"
        : "nothing reported";

    /// <summary>Puts the message's state before a text, unless the content says it in its own words.</summary>
    public static string WithState(MessageContent content, string text) => content.State switch
    {
        MessageState.Planned => $"planned: {text}",
        MessageState.Over => $"over: {text}",
        MessageState.Test when content.IsOfTestService => $"test: {text}",
        _ => text,
    };

    /// <summary>The lines that follow the sentence where there is room for a block.</summary>
    public static IEnumerable<string> DetailsOf(MessageContent content, TimeZoneInfo? zone = null) =>
        content.DescribeFurther(zone ?? TimeZoneInfo.Utc).SelectMany(detail => detail.Lines);
}

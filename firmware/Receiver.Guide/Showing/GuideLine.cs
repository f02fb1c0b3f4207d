namespace Receiver.Guide.Showing;

internal enum Emphasis
{
    Plain,
    Quiet,
    Good,
    Warning,
    Bad,
}

/// <summary>A line of a guide for people. It holds text from the air, which whoever prints it makes printable.</summary>
internal sealed record GuideLine(string Label, string Text, Emphasis Emphasis = Emphasis.Plain)
{
    /// <summary>The times of the programme that the line names, if it names one.</summary>
    public string? When { get; init; }

    public string TimedText => When == null ? Text : $"{When}  {Text}";
}

/// <summary>A thing that a guide lists, such as a package, and the lines that stand below it.</summary>
/// <param name="Head">Its label is the kind of thing, and its text the name.</param>
/// <param name="Facts">What follows the name, such as a price; may be empty.</param>
/// <param name="Below">Its description, whether it may be used, and its programmes.</param>
internal sealed record GuideEntry(GuideLine Head, string Facts, GuideLine[] Below)
{
    public GuideLine[] Lines => [Facts.Length == 0 ? Head : Head with { Text = $"{Head.Text}: {Facts}" }, .. Below];
}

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
internal sealed record GuideLine(string Label, string Text, Emphasis Emphasis = Emphasis.Plain);

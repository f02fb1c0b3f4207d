namespace Receiver.Guide;

/// <summary>Something in a document that departs from its standard. What was clear has been read all the same.</summary>
/// <param name="Source">The file name, content name or address of the document.</param>
/// <param name="Line">Counted from 1; 0 where there are no lines, as in a binary object.</param>
/// <param name="Message">What is wrong, and what was done about it.</param>
public sealed record GuideWarning(string Source, int Line, string Message)
{
    /// <summary>The source, the line and the message, as one line.</summary>
    public override string ToString() => Line > 0 ? $"{Source}, line {Line}: {Message}" : $"{Source}: {Message}";
}

namespace Receiver.Messages.Content;

/// <summary>
/// An entry of a code table. <paramref name="Word"/> is its reference English, or null for a code that we do not know.
/// </summary>
public readonly record struct Code(int Value, string? Word)
{
    public override string ToString() => Word ?? $"code {Value}";
}

/// <summary>A text from the air. <paramref name="Language"/> is a tag such as "de", or null if the sender gave none.</summary>
public readonly record struct LocalText(string? Language, string Text);

/// <summary>WGS 84, in degrees.</summary>
public readonly record struct Position(double Latitude, double Longitude);

namespace Receiver.Messages.Content;

/// <summary>
/// An entry of a code table. <paramref name="Word"/> is its reference English, or null for a code that we do not know.
/// </summary>
public readonly record struct Code(int Value, string? Word)
{
    internal Tables.CodeTable? Table { private get; init; }

    /// <summary>Codes are equal if their values and words are.</summary>
    public bool Equals(Code other) => Value == other.Value && Word == other.Word;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Word);

    /// <summary>The word, or for an unknown code the standard's phrase, such as "undecodable vehicle type".</summary>
    public override string ToString() => Word ?? Table?.Undecodable ?? $"code {Value}";
}

/// <summary>A text from the air. <paramref name="Language"/> is a tag such as "de", or null if the sender gave none.</summary>
public readonly record struct LocalText(string? Language, string Text);

/// <summary>A place beside a message's main one. <paramref name="Type"/> is the code that says what it is, if any.</summary>
internal readonly record struct SidePlace(string Kind, Location Place, string Title, Element Type = default, string? Name = null);

/// <summary>WGS 84, in degrees.</summary>
public readonly record struct Position(double Latitude, double Longitude);

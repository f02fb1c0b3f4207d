using System.Globalization;
using System.Text.Json;

namespace Receiver.IO.Files;

/// <summary>
/// A value in a JSON file that a person wrote. Keys match in any letter case, and every error names the line and the field.
/// </summary>
internal sealed class JsonField(
    string file, int line, string name, JsonValueKind kind, string text, JsonField[] children)
{
    public int Line => line;

    /// <summary>The key; for an item of a list, the list's key.</summary>
    public string Name => name;

    public JsonValueKind Kind => kind;

    /// <summary>A string's content, or a number or literal as written.</summary>
    public string Text => text;

    /// <summary>An object's members or a list's items, in file order.</summary>
    public IReadOnlyList<JsonField> Children => children;

    private string Shown => kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"\"{(text.Length > 60 ? text[..60] + "..." : text)}\"",
        _ => text,
    };

    /// <summary>An object whose one member is this value, for a short form that stands for a longer one.</summary>
    public JsonField Under(string key) =>
        new(file, line, name, JsonValueKind.Object, "", [new JsonField(file, line, key, kind, text, children)]);

    /// <summary>An empty object in this one's line, for a member that may be left out.</summary>
    public JsonField Empty(string key) => new(file, line, key, JsonValueKind.Object, "", []);

    public InputException Error(string problem) =>
        new($"{file}, line {line}: {(name.Length > 0 ? $"\"{name}\" " : "")}{problem}");

    public InputException Expected(string what) => Error($"is {Shown}; expected {what}");

    /// <summary>Checks that this is an object with no other keys than these, and none twice. "$schema" is for editors.</summary>
    public JsonField WithKeys(params string[] allowed)
    {
        RequireObject();
        for (int index = 0; index < children.Length; index++)
        {
            JsonField member = children[index];
            if (!member.IsOneOf(allowed) && member.Name != "$schema")
            {
                throw member.Error(
                    $"is not a known key{Spelling.Hint(member.Name, allowed)}. Allowed here: {string.Join(", ", allowed)}");
            }

            for (int before = 0; before < index; before++)
            {
                if (children[before].Is(member.Name))
                {
                    throw member.Error("is given twice");
                }
            }
        }

        return this;
    }

    /// <summary>The member, or null if it is missing or null.</summary>
    public JsonField? Optional(string key)
    {
        RequireObject();
        foreach (JsonField member in children)
        {
            if (member.Is(key) && member.Kind != JsonValueKind.Null)
            {
                return member;
            }
        }

        return null;
    }

    public JsonField Required(string key) => Optional(key) ?? throw Error($"lacks \"{key}\"");

    public IReadOnlyList<JsonField> AsList() =>
        kind == JsonValueKind.Array ? children : throw Expected("a list, in square brackets");

    public string AsString() => kind == JsonValueKind.String ? text : throw Expected("a text, in quotes");

    public bool AsBoolean() => bool.TryParse(text, out bool value) ? value : throw Expected("true or false");

    /// <summary>A number, also in quotes.</summary>
    public double AsNumber(double least, double greatest) =>
        TryNumber(out double value) && value >= least && value <= greatest
            ? value
            : throw Expected(string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {greatest}"));

    /// <summary>A whole number, also in quotes, where it may be hexadecimal: "0x10BC".</summary>
    public long AsInteger(long least, long greatest) =>
        TryNumber(out double value) && value >= least && value <= greatest && double.IsInteger(value)
            ? (long)value
            : throw Expected(string.Create(CultureInfo.InvariantCulture, $"a whole number from {least} to {greatest}"));

    public int AsInt32(int least, int greatest) => (int)AsInteger(least, greatest);

    public DateTimeOffset AsTime() =>
        kind == JsonValueKind.String && IsoTime.TryParse(text, out DateTimeOffset time)
            ? time
            : throw Expected("a time from 1970 to 2106 such as \"2026-03-01T08:00:00Z\"");

    /// <summary>The one of the words that the text is, in any letter case.</summary>
    public string AsOneOf(params IReadOnlyCollection<string> words) =>
        words.FirstOrDefault(word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Expected($"one of {string.Join(", ", words)}");

    private bool Is(string key) => name.Length == key.Length && name.Equals(key, StringComparison.OrdinalIgnoreCase);

    private bool IsOneOf(string[] keys)
    {
        foreach (string key in keys)
        {
            if (Is(key))
            {
                return true;
            }
        }

        return false;
    }

    private void RequireObject()
    {
        if (kind != JsonValueKind.Object)
        {
            throw Expected("an object, in braces");
        }
    }

    private bool TryNumber(out double value)
    {
        // Most numbers are plain digits, which this reads several times faster.
        if (uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out uint plain))
        {
            value = plain;
            return true;
        }

        ReadOnlySpan<char> digits = text.AsSpan().Trim();
        if (digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            bool parsed =
                uint.TryParse(digits[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint whole);
            value = whole;
            return parsed;
        }

        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}

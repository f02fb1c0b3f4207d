using System.Globalization;
using System.Runtime.CompilerServices;
using Receiver.Messages.Json;

namespace Receiver.Messages.Tables;

/// <summary>
/// Codes and their words, written "1 full; 2 busy". A sub-code is written "3.1" and keyed by <see cref="SubKey"/>.
/// The text is taken apart when first needed, so that start-up pays nothing for it.
/// </summary>
internal sealed class CodeTable(string subject, string entries)
{
    private Dictionary<int, string>? _words;
    private JsonPiece[]? _json;

    /// <summary>A table whose codes never stand in a sentence.</summary>
    public CodeTable(string entries)
        : this("code", entries)
    {
    }

    public IReadOnlyDictionary<int, string> Words => _words ??= Parse(entries);

    /// <summary>What a client says for a code that it does not know, ISO/TS 18234-7 8.3.</summary>
    public string Undecodable => "undecodable " + subject;

    public static int SubKey(int mainCode, int subCode) => (mainCode << 8) | subCode;

    public string? WordOf(int key) => Words.GetValueOrDefault(key);

    /// <summary>The code and its word as a JSON object; empty for a code without a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JsonPiece JsonOf(int key)
    {
        JsonPiece[] json = _json ??= ToJson();
        return key < json.Length ? json[key] : default;
    }

    private static Dictionary<int, string> Parse(string entries)
    {
        var words = new Dictionary<int, string>();
        foreach (string entry in entries.Split(';', StringSplitOptions.TrimEntries))
        {
            int space = entry.IndexOf(' ');
            int key = 0;
            foreach (string part in entry[..space].Split('.'))
            {
                key = SubKey(key, int.Parse(part, CultureInfo.InvariantCulture));
            }

            words.Add(key, entry[(space + 1)..]);
        }

        return words;
    }

    private JsonPiece[] ToJson()
    {
        var json = new JsonPiece[Words.Keys.Max() + 1];
        foreach ((int key, string word) in Words)
        {
            json[key] = new JsonPiece($$"""{"code":{{key & 0xFF}},"word":"{{word}}"}""");
        }

        return json;
    }
}

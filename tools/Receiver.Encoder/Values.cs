using System.Collections.Concurrent;
using System.Text.Json;
using Receiver.IO.Files;
using Receiver.Messages.Tables;

namespace Receiver.Encoder;

/// <summary>
/// Reads the values of a source as leniently as is safe, and writes the primitive types of ISO/TS 18234-7 A.4.1.
/// </summary>
internal static class Values
{
    private const int MostWordsShown = 32;

    // For each table, its codes by their main code and their word in its plain form.
    private static readonly ConcurrentDictionary<CodeTable, Dictionary<(int, string), byte>> Codes = [];

    /// <summary>A list's items. A single value stands for a list of one, and nothing for an empty one.</summary>
    public static IReadOnlyList<JsonField> Items(this JsonField? field) =>
        field == null ? [] : field.Kind == JsonValueKind.Array ? field.Children : [field];

    public static byte AsByte(this JsonField field) => (byte)field.AsInt32(0, byte.MaxValue);

    public static int AsUInt16(this JsonField field) => field.AsInt32(0, ushort.MaxValue);

    public static uint AsUInt32(this JsonField field) => (uint)field.AsInteger(0, uint.MaxValue);

    public static uint AsSeconds(this JsonField field) => (uint)field.AsTime().ToUnixTimeSeconds();

    /// <summary>Also 1 and 0, which XML Schema allows.</summary>
    public static bool IsSet(this JsonField? field) =>
        field != null && field.Text.Trim() != "0" && (field.Text.Trim() == "1" || field.AsBoolean());

    public static byte[] AsHex(this JsonField field)
    {
        string digits = string.Concat(field.AsString().Where(letter => !char.IsWhiteSpace(letter)));
        return digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(digits)
            : throw field.Expected("pairs of hex digits");
    }

    /// <summary>A number, a word of the table in any case and spacing, or an object with "code" or "word".</summary>
    public static byte AsCode(this JsonField field, CodeTable table, int mainCode = 0)
    {
        if (field.Kind == JsonValueKind.Object)
        {
            return CodeWithWord(field.WithKeys("code", "word"), table, mainCode);
        }

        if (Find(table, mainCode, field.Text) is byte found)
        {
            return found;
        }

        if (field.Text.Trim() is [>= '0' and <= '9' or '-', ..] digits && !digits.Contains(' '))
        {
            return field.AsByte();
        }

        string[] known = [.. WordsOf(table).Where(entry => entry.Key >> 8 == mainCode).Select(entry => entry.Value)];
        string words = string.Join(", ", known.Take(MostWordsShown)) + (known.Length > MostWordsShown ? ", ..." : "");
        throw field.Expected(
            $"a code from 0 to 255{(words == "" ? "" : $" or a word{Spelling.Hint(field.Text, known)}: {words}")}");
    }

    /// <summary>The bytes after a count of one or two bytes.</summary>
    public static byte[] Counted(this JsonField field, byte[] bytes, bool isLong) => isLong
        ? [(byte)(bytes.Length >> 8), (byte)bytes.Length, .. field.AtMost(ushort.MaxValue, bytes)]
        : [(byte)bytes.Length, .. field.AtMost(byte.MaxValue, bytes)];

    public static byte[] AtMost(this JsonField field, int most, byte[] bytes) =>
        bytes.Length <= most ? bytes : throw field.Error($"takes {bytes.Length} bytes; at most {most} are allowed");

    public static byte[] MultiByte(long value, bool signed = false)
    {
        int length = 1;
        while (signed ? value >> ((7 * length) - 1) is not (0 or -1) : value >> (7 * length) != 0)
        {
            length++;
        }

        byte[] bytes = new byte[length];
        for (int i = 1; i <= length; i++)
        {
            bytes[i - 1] = (byte)(((value >> (7 * (length - i))) & 0x7F) | (i < length ? 0x80L : 0));
        }

        return bytes;
    }

    // Someone who edits only the word of a decoded line must not be ignored.
    private static byte CodeWithWord(JsonField field, CodeTable table, int mainCode)
    {
        JsonField? word = field.Optional("word");
        byte code = field.Optional("code")?.AsByte() ?? word?.AsCode(table, mainCode) ?? throw field.Error("lacks \"code\"");
        bool agrees = word == null || word.Text == table.WordOf(CodeTable.SubKey(mainCode, code));
        return !agrees && Find(table, mainCode, word!.Text) is byte other && other != code
            ? throw field.Error($"has the code {code} but the word of code {other}; give only one of them")
            : code;
    }

    private static IEnumerable<KeyValuePair<int, string>> WordsOf(CodeTable table) =>
        table.Words.Concat(table == CommonTables.Language ? CommonTables.LanguageTag.Words : []);

    private static byte? Find(CodeTable table, int mainCode, string text) =>
        Codes.GetOrAdd(table, CodesOf).TryGetValue((mainCode, Plain(text)), out byte code) ? code : null;

    private static Dictionary<(int, string), byte> CodesOf(CodeTable table)
    {
        Dictionary<(int, string), byte> codes = [];
        foreach ((int key, string word) in WordsOf(table))
        {
            codes.TryAdd((key >> 8, Plain(word)), (byte)key);
        }

        return codes;
    }

    private static string Plain(string word) => word.AsSpan().ContainsAnyExceptInRange('0', '9')
        ? string.Concat(word.Where(char.IsLetterOrDigit)).ToUpperInvariant()
        : word;
}

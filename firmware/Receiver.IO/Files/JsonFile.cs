using System.Text;
using System.Text.Json;

namespace Receiver.IO.Files;

/// <summary>Parses JSON with comments and trailing commas into <see cref="JsonField"/>s, which know their lines.</summary>
internal sealed class JsonFile
{
    private static readonly JsonReaderOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
    };

    private readonly string _name;
    private readonly byte[] _utf8;
    private int _counted;
    private int _line = 1;

    private JsonFile(string text, string name)
    {
        _name = name;
        _utf8 = Encoding.UTF8.GetBytes(text);
    }

    public static JsonField Load(string path) => Parse(TextFile.Read(path), path);

    public static JsonField Parse(string text, string name) => ParseAll(text, name) switch
    {
        [JsonField only] => only,
        [_, JsonField second, ..] => throw second.Error("a second value follows the first; the file must hold one object"),
        _ => throw new InputException($"{name}: the file is empty"),
    };

    /// <summary>Any number of values one after the other, as in JSON lines.</summary>
    public static List<JsonField> ParseAll(string text, string name) => new JsonFile(text, name).ReadAll();

    private List<JsonField> ReadAll()
    {
        var reader = new Utf8JsonReader(_utf8, Options);
        var values = new List<JsonField>();
        try
        {
            while (reader.Read())
            {
                values.Add(ReadValue(ref reader, ""));
            }
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            throw new InputException($"{_name}, line {error.LineNumber + 1}: not valid JSON: {cause}");
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{_name}, line {LineOf(reader)}: a text has a \\u escape that is half a character");
        }

        return values;
    }

    private JsonField ReadValue(ref Utf8JsonReader reader, string key)
    {
        int line = LineOf(reader);
        if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            bool isObject = reader.TokenType == JsonTokenType.StartObject;
            var children = new List<JsonField>();
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                string childKey = isObject ? reader.GetString()!.Trim() : key;
                if (isObject)
                {
                    reader.Read();
                }

                children.Add(ReadValue(ref reader, childKey));
            }

            return new JsonField(_name, line, key, isObject ? JsonValueKind.Object : JsonValueKind.Array, "", [.. children]);
        }

        JsonValueKind kind = reader.TokenType switch
        {
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            _ => JsonValueKind.Null,
        };
        return new JsonField(
            _name, line, key, kind,
            kind == JsonValueKind.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan), []);
    }

    private int LineOf(in Utf8JsonReader reader)
    {
        int position = Math.Max(_counted, (int)reader.TokenStartIndex);
        _line += _utf8.AsSpan(_counted, position - _counted).Count((byte)'\n');
        _counted = position;
        return _line;
    }
}

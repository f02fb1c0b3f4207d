using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Xml.Linq;
using Receiver.IO;
using Receiver.IO.Xml;
using Receiver.Messages;

namespace Receiver.Guide.Flo;

/// <summary>
/// An element of a message, with the value types of annex A. It sees children in any order, and only those that are asked
/// for, which is how unknown ones are ignored (A.2). A value that cannot be read is warned about and given as null.
/// </summary>
internal sealed class FloNode(XElement element, WarningList warnings)
{
    public const string Namespace = "urn:tia:tr47.1:si";

    // Every channel repeats the texts and lists of its service, so these must not grow with the document.
    public const int LongestText = 8192;
    public const int LongestList = 256;

    private const string ExtensionNamespace = "urn:tia:tr47.1:si:flo-ext";
    private const int LongestQuote = 40;

    public XElement Element => element;

    /// <summary>A value of this element, or of a child that holds only a value, was there but could not be read.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>The element's own text, without that of unknown elements in it.</summary>
    public string? WholeText =>
        string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value)).Trim() is { Length: > 0 } text ? text : null;

    public string? Text => Trimmed(WholeText);

    public string? Language => Trimmed((string?)element.Attribute(XNamespace.Xml + "lang"));

    public void Warn(string message) => warnings.Add(element, $"{element.Name.LocalName} {message}");

    public IEnumerable<FloNode> Children(string name) => element.Elements()
        .Where(child => child.Name.LocalName == Listed(name) && child.Name.NamespaceName is Namespace or ExtensionNamespace or "")
        .Select(child => new FloNode(child, warnings));

    public FloNode? Child(string name)
    {
        FloNode[] found = [.. Children(name).Take(2)];
        if (found.Length > 1)
        {
            found[1].Warn("may stand only once; the first is used");
        }

        return found.FirstOrDefault();
    }

    /// <summary>Each child that can be read. The reader gives null for one that cannot.</summary>
    public T[] Each<T>(string name, Func<FloNode, T?> read)
        where T : class => [.. Children(name).Select(read).OfType<T>()];

    /// <summary>Like <see cref="Each"/>, for a list that describes a service or a title.</summary>
    public T[] Few<T>(string name, Func<FloNode, T?> read)
        where T : class
    {
        T[] items = [.. Children(name).Select(read).OfType<T>().Take(LongestList + 1)];
        if (items.Length > LongestList)
        {
            Warn($"has more than the limit of {LongestList} of {name}; the rest are left out");
        }

        return items.Length > LongestList ? items[..LongestList] : items;
    }

    public string[] Strings(string name) => Few(name, child => child.Text);

    public string? String(string attribute) => Trimmed((string?)element.Attribute(Listed(attribute)));

    /// <summary>Warns about each attribute that is missing.</summary>
    public bool Has(string consequence, params ReadOnlySpan<string> attributes)
    {
        bool all = true;
        foreach (string attribute in attributes)
        {
            if (String(attribute) == null)
            {
                Warn($"has no {attribute}; {consequence}");
                all = false;
            }
        }

        return all;
    }

    /// <summary>A mark counts by being there (6.2.6.10, 6.2.8.6), which surprises those who write "false" into it.</summary>
    public bool IsMarked(string name, string? value)
    {
        if (value?.Trim().ToUpperInvariant() is "FALSE" or "0" or "NO")
        {
            Warn($"has {name} with the value \"{value.Trim()}\", but it counts by being there; to turn it off, remove it");
        }

        return value != null;
    }

    public T? Number<T>(string attribute)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => String(attribute) is { } text ? Parse<T>(attribute, text) : null;

    public T? Value<T>()
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Parse<T>("value", Text ?? "");

    /// <summary>The values of all children of one name, each once.</summary>
    public T[] Numbers<T>(string name)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        T?[] values = [.. Children(name).Select(child => child.Value<T>())];
        IsDamaged |= values.Any(value => value == null);
        return [.. values.OfType<T>().Distinct()];
    }

    public TimeSpan? Duration(string attribute) => Number<uint>(attribute) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    public DateTimeOffset? Time(string attribute)
    {
        if (String(attribute) is { } text && text.Contains('-') && IsoTime.TryParse(text, out DateTimeOffset time))
        {
            Warn($"has a date as {attribute}, where seconds since 1970 belong; read as {time.ToUnixTimeSeconds()}");
            return DateTimeOffset.FromUnixTimeSeconds(time.ToUnixTimeSeconds());
        }

        return Number<uint>(attribute) is { } seconds ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;
    }

    /// <summary>Reads the atomic elements of one name. One whose identity or validity time is unclear is left out.</summary>
    public List<T> Records<T>(string name, Func<FloNode, T?> read)
        where T : FloRecord
    {
        var records = new List<T>();
        var seen = new HashSet<(RecordKey, DateTimeOffset)>();
        foreach (FloNode child in Children(name))
        {
            DateTimeOffset? validity = child.Time("validity_time");
            if (child.IsDamaged || read(child) is not { } record)
            {
                child.Warn("is left out");
                continue;
            }

            (record.ValidityTime, record.Source, record.Line) = (validity, warnings.Source, child.Element.Line());
            if (seen.Add((record.Key, record.InEffectFrom)))
            {
                records.Add(record);
            }
            else
            {
                child.Warn("is defined a second time with the same validity time; the first is used");
            }
        }

        return records;
    }

    /// <summary>An attribute without which the element means nothing.</summary>
    public T? Required<T>(string attribute)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Has("it needs one", attribute) ? Number<T>(attribute) : null;

    public DateTimeOffset? RequiredTime(string attribute) => Has("it needs one", attribute) ? Time(attribute) : null;

    public static string Quote(string text) => $"\"{Wording.Shorten(text, LongestQuote)}\"";

    // A name that the vocabulary lacks would be lost once the budget for unknown names is spent.
    private static string Listed(string name)
    {
        Debug.Assert(FloVocabulary.Names.Contains(name), $"{name} is missing in FloVocabulary");
        return name;
    }

    private string? Trimmed(string? text)
    {
        text = text?.Trim();
        if (text?.Length > LongestText)
        {
            Warn($"has a text of more than {LongestText} characters; the rest is left out");
        }

        return string.IsNullOrEmpty(text) ? null : Wording.Cut(text, LongestText);
    }

    private T? Parse<T>(string what, string text)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out T value))
        {
            return value;
        }

        // The standard's tables give their values in this form, though its schema does not allow it.
        if (text is ['0', 'x' or 'X', ..] && T.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out value))
        {
            Warn($"has the {what} {Quote(text)}, where a decimal number belongs; read as {value}");
            return value;
        }

        Warn($"has the {what} {Quote(text)}, which is not a whole number from 0 to {T.MaxValue}");
        IsDamaged = true;
        return null;
    }
}

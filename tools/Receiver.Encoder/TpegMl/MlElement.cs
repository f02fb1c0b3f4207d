namespace Receiver.Encoder;

/// <summary>
/// An element of tpegML as it is read. Readers go by local names in any letter case, so that other versions of a schema are
/// read too. XElement would be slower, and would keep every name that it has met for ever.
/// </summary>
internal sealed class MlElement(string prefix, string name, int line, MlElement? parent)
{
    private const string Declaration = "xmlns";

    public string Name => name;

    public int Line => line;

    public (string Prefix, string Name, string Value)[] Attributes { get; set; } = [];

    public MlElement[] Children { get; set; } = [];

    /// <summary>The element's own text, if it has no children.</summary>
    public string Text { get; set; } = "";

    public bool HasChildren => Children.Length > 0;

    public string Value => HasChildren ? string.Concat(Children.Select(child => child.Value)) : Text;

    public bool IsOption => name.StartsWith(TpegMl.Option, StringComparison.Ordinal);

    /// <summary>The name of the type that xsi:type gives, or "".</summary>
    public string TypeName => AttributeValue("type") is string type ? type[(type.LastIndexOf(':') + 1)..] : "";

    public string Namespace => NamespaceOf(prefix);

    public bool Is(string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    public MlElement? Child(string childName)
    {
        foreach (MlElement child in Children)
        {
            if (child.Is(childName))
            {
                return child;
            }
        }

        return null;
    }

    public string? AttributeValue(string attributeName)
    {
        foreach ((string Prefix, string Name, string Value) attribute in Attributes)
        {
            if (attribute.Name == attributeName && attribute.Prefix != Declaration)
            {
                return attribute.Value;
            }
        }

        return null;
    }

    private string NamespaceOf(string wanted)
    {
        (string, string) declaration = wanted == "" ? ("", Declaration) : (Declaration, wanted);
        return Array.Find(Attributes, attribute => (attribute.Prefix, attribute.Name) == declaration).Value
            ?? parent?.NamespaceOf(wanted) ?? "";
    }
}

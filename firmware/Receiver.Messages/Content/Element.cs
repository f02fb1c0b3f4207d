using Receiver.Core.Text;
using Receiver.Messages.Layouts;

namespace Receiver.Messages.Content;

/// <summary>A place in a decoded message. What is absent has absent members and null values: paths need no checks.</summary>
internal readonly struct Element(MessageTree? tree, int index)
{
    public bool Exists => tree != null;

    public Field Field => Node.Field;

    public bool IsList => Exists && Node.Place == Place.List;

    /// <summary>Whether some of this component's attributes could not be read.</summary>
    public bool IsUndecoded => this[Extras.UndecodedAttributes.Name].Exists;

    public ReadOnlySpan<byte> Bytes => tree == null ? [] : tree.Data.AsSpan(Node.Offset, Node.Length);

    public long? Number => Exists ? Node.Value : null;

    public int? Int32 => Exists ? (int)Math.Min(Node.Value, int.MaxValue) : null;

    public bool IsSet => Number == 1;

    public float? Float => Exists ? BitConverter.UInt32BitsToSingle((uint)Node.Value) : null;

    public DateTimeOffset? Time => Exists ? DateTimeOffset.FromUnixTimeSeconds(Node.Value) : null;

    public Code? Code =>
        Exists ? new Code((int)Node.Value & 0xFF, Field.Table!.WordOf((int)Node.Value)) { Table = Field.Table } : null;

    public string? Text =>
        tree == null ? null : TextDecoder.Decode(tree.Data, Node.Offset, Node.Length, tree.CharacterEncoding);

    /// <summary>Whether this is a localised string, or a list of them.</summary>
    public bool IsText => Exists && Field.Layout?.Attributes is [{ Name: "languageCode" }, { Name: "string" }];

    /// <summary>A list of localised strings.</summary>
    public IReadOnlyList<LocalText> Texts =>
        [.. Items.Select(item =>
            new LocalText(Tables.CommonTables.LanguageTag.WordOf(item["languageCode"].Int32 ?? 0), item["string"].Text ?? ""))];

    /// <summary>A list's items, or a structure's members.</summary>
    public IEnumerable<Element> Items
    {
        get
        {
            for (int at = index + 1; tree != null && at < Node.End; at = tree.Nodes[at].End)
            {
                yield return new Element(tree, at);
            }
        }
    }

    private ref Node Node => ref tree!.Nodes[index];

    public Element this[string name]
    {
        get
        {
            for (int at = index + 1; tree != null && at < Node.End; at = tree.Nodes[at].End)
            {
                if (tree.Nodes[at].Field.Name == name)
                {
                    return new Element(tree, at);
                }
            }

            return default;
        }
    }

    /// <summary>The members, with those that stand under "additional".</summary>
    public IEnumerable<Element> AllMembers() => Items.Concat(this[Extras.Additional.Name].Items.SelectMany(item => item.Items));
}

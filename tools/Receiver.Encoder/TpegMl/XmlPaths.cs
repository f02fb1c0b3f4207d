using System.Collections.Concurrent;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>The nested elements that lead to the fields of a layout, as a tree of their names.</summary>
internal sealed class XmlPaths
{
    private static readonly ConcurrentDictionary<Layout, XmlPaths> Known = [];

    private readonly (string Name, XmlPaths Paths)[] _inner;

    private XmlPaths(Field[] fields, int depth)
    {
        Field = fields is [Field only] ? only : null;
        _inner =
        [
            .. fields.Where(field => PathOf(field).Length > depth).GroupBy(field => PathOf(field)[depth])
                .Select(group => (group.Key, new XmlPaths([.. group], depth + 1))),
        ];
    }

    /// <summary>The field that this path leads to; null while it may still lead to several.</summary>
    public Field? Field { get; }

    public bool IsEnd => _inner.Length == 0;

    public static XmlPaths Of(Layout layout) =>
        Known.GetOrAdd(layout, static added => new XmlPaths([.. added.Attributes, .. added.Children], 0));

    public XmlPaths? Inside(string name)
    {
        foreach ((string innerName, XmlPaths paths) in _inner)
        {
            if (innerName.Length == name.Length && innerName.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return paths;
            }
        }

        return null;
    }

    /// <summary>Some publishers give an element the type of its choice, where the schemas have an option inside it.</summary>
    public XmlPaths? ChosenBy(string typeName) =>
        typeName == "" ? null : Inside(TpegMl.Option + typeName) ?? Inside($"{TpegMl.Option}{typeName}Link");

    private static string[] PathOf(Field field) => field.XmlPath is [] ? [field.Name] : field.XmlPath;
}

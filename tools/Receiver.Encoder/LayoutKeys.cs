using System.Collections.Concurrent;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>What the encoder needs to know of a layout for every value, worked out once.</summary>
internal sealed class LayoutKeys
{
    private static readonly ConcurrentDictionary<Layout, LayoutKeys> Known = [];

    private LayoutKeys(Layout layout)
    {
        Field[] fields = [.. layout.Attributes, .. layout.Children];
        Names = [.. fields.Where(field => field.Kind != FieldKind.Selector).Select(field => field.Name)];
        OnlyInDocuments = [.. layout.InDocuments.Children.Select(child => child.Name).Except(Names)];
        EncodingOrder = [.. Enumerable.Range(0, layout.Attributes.Length).OrderBy(index => layout.Attributes[index].EndsLine)];
        SelectorIndex = Array.FindIndex(layout.Attributes, field => field.Kind == FieldKind.Selector);
    }

    /// <summary>The keys of the attributes and children.</summary>
    public string[] Names { get; }

    /// <summary>The keys of the children that have no known binary form.</summary>
    public string[] OnlyInDocuments { get; }

    /// <summary>The attributes' indexes. A line's last point comes last, since it is relative to the one before it.</summary>
    public int[] EncodingOrder { get; }

    /// <summary>-1 if there is no selector.</summary>
    public int SelectorIndex { get; }

    public static LayoutKeys Of(Layout layout) => Known.GetOrAdd(layout, static added => new LayoutKeys(added));
}

using System.Xml.Linq;
using Receiver.IO;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>Turns a message into tpegML, by its application's layout.</summary>
internal sealed class XmlMessageWriter
{
    private readonly MessageTree _tree = new() { KeepsCoordinatesAsSent = true };

    /// <summary>Why the schema refuses the last message; null if it does not.</summary>
    public string? Misfit { get; private set; }

    /// <summary>The names of what the last message held and the schema has no element for.</summary>
    public HashSet<string> LeftOut { get; } = [];

    /// <summary>The elements inside the message.</summary>
    public List<XElement> Write(Message message)
    {
        Misfit = null;
        LeftOut.Clear();
        Element root = _tree.Read(message).Root;
        Layout layout = message.Application.Message;
        Layout management = Application.ManagementOf(message.Header.Role);
        XNamespace schema = TpegMl.NamespaceOf(layout.Schema!);
        var container = new XElement(
            schema + message.Application.XmlOptions[(int)message.Header.Role - 1],
            Members(management, root, TpegMl.NamespaceOf(CommonLayouts.ManagementSchema)));
        NoteLeftOut(root, [.. management.Attributes, .. layout.Attributes, .. layout.Children]);
        return [new XElement(schema + XmlMessageReader.Management, container), .. Members(layout, root, schema)];
    }

    private List<XElement> Members(Layout layout, Element parent, XNamespace schema)
    {
        List<XElement> elements = [];
        foreach (Field field in layout.Attributes.Concat(layout.Children))
        {
            if (field.Kind == FieldKind.Selector || field.XmlPath is [])
            {
                continue;
            }

            Element member = parent[field.Name];
            Element[] values = field.IsList ? [.. member.Items] : member.Exists ? [member] : [];
            bool isMandatory = field is { Mask: 0, IsList: false, Kind: not FieldKind.Child };
            if (values.Length < (isMandatory ? 1 : field.FewestItems))
            {
                Misfit ??= $"too few \"{field.Name}\"";
            }

            elements.AddRange(values.Select(value => Wrap(field, value, schema)));
        }

        foreach (Element more in parent[Extras.Additional.Name].Items.SelectMany(item => item.Items))
        {
            if (layout.Children.Contains(more.Field))
            {
                elements.Add(Wrap(more.Field, more, schema));
                Misfit ??= layout.IsLocation ? null : $"a second \"{more.Field.Name}\"";
            }
        }

        if (layout.XmlChoice != null && elements.Count(element => element.Is(layout.XmlChoice)) != 1)
        {
            Misfit ??= $"not exactly one known \"{layout.XmlChoice}\"";
        }

        return elements;
    }

    private void NoteLeftOut(Element parent, Field[] known)
    {
        foreach (Field field in parent.Items.Select(member => member.Field))
        {
            if (field.XmlPath is [] || (field != Extras.Additional && !Array.Exists(known, other => other.Name == field.Name)))
            {
                LeftOut.Add(field.Name);
            }
        }
    }

    private XElement Wrap(Field field, Element value, XNamespace schema)
    {
        var element = new XElement(schema + field.XmlPath[^1], ContentOf(field, value, schema));
        for (int level = field.XmlPath.Length - 2; level >= 0; level--)
        {
            element = new XElement(schema + field.XmlPath[level], element);
        }

        return element;
    }

    private object ContentOf(Field field, Element value, XNamespace schema)
    {
        long number = value.Number!.Value;
        switch (field.Kind)
        {
            case FieldKind.Code or FieldKind.SubCode:
                (string table, bool isAllowed) = XmlCodeTables.Describe(field.Table!, (int)number);
                Misfit ??= isAllowed ? null : $"a code outside table {table}";
                return TpegMl.Code(
                    table.StartsWith("typ", StringComparison.Ordinal) ? TpegMl.Types : schema, table, number & 0xFF);
            case FieldKind.ShortString or FieldKind.LongString:
                return TpegMl.Text(value.Text!);
            case >= FieldKind.Structure:
                Layout layout = field.Layout!;
                NoteLeftOut(value, [.. layout.Attributes, .. layout.Children]);
                return Members(layout, value, layout.Schema == null ? schema : TpegMl.NamespaceOf(layout.Schema));
            default:
                return field.Kind switch
                {
                    FieldKind.Flag => value.IsSet,
                    FieldKind.Time => IsoTime.Format((uint)number),
                    FieldKind.Version => $"{number >> 4}.{number & 0xF}",
                    FieldKind.Sid => TpegMl.Sid((int)number),
                    _ => number,
                };
        }
    }
}

using System.Globalization;
using System.Xml.Linq;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>Reads a message in tpegML into the fields of a "message" line, by its application's layout.</summary>
internal sealed class XmlMessageReader(XmlFields fields, Remarks remarks)
{
    public const string Management = "mmt";

    /// <summary>The application that a message's type, name or namespace stands for; null if we have no layout for it.</summary>
    public static Application? ApplicationOf(XElement message)
    {
        string[] names =
        [
            message.AttributeValue("type")?.Split(':')[^1] ?? "", message.Name.LocalName,
            message.Child(Management)!.Name.NamespaceName.Split('/')[^1],
        ];
        return Array.Find(Application.All, application =>
            application.XmlOptions.Length > 0 && names.Any(name => name.StartsWith(application.Name, StringComparison.Ordinal)));
    }

    public List<JsonField> Read(Application application, XElement message)
    {
        XElement choice = message.Child(Management)!;
        XElement container = choice.Elements().FirstOrDefault(TpegMl.IsOption) ?? choice;
        MessageRole role = container.Child("partID") != null ? MessageRole.Part
            : container.Child("multiPartMessageDirectory") != null ? MessageRole.Master
            : MessageRole.Whole;
        return
        [
            .. Members(Application.ManagementOf(role), container.Elements()),
            .. Members(application.InDocuments.Message, message.Elements().Where(element => element != choice)),
        ];
    }

    private static string[] PathOf(Field field) => field.XmlPath is [] ? [field.Name] : field.XmlPath;

    private List<JsonField> Members(Layout layout, IEnumerable<XElement> elements)
    {
        List<(Field Field, XElement Element)> found = [];
        Find(elements, [.. layout.Attributes, .. layout.Children], 0, found);
        List<JsonField> members = [];
        List<JsonField> additional = [];
        foreach (IGrouping<string, (Field Field, XElement Element)> group in found.GroupBy(entry => entry.Field.Name))
        {
            (Field field, XElement first) = group.First();
            List<JsonField> values = [.. group.Select(entry => Value(field, entry.Element))];
            if (field.IsList)
            {
                members.Add(fields.List(field.Name, values));
            }
            else if (field.Kind == FieldKind.Child)
            {
                members.Add(values[0]);
                additional.AddRange(values.Skip(1).Select(value => fields.Object(Extras.Additional.Name, first, [value])));
            }
            else
            {
                members.AddRange(values);
            }
        }

        return additional.Count == 0 ? members : [.. members, fields.List(Extras.Additional.Name, additional)];
    }

    private void Find(IEnumerable<XElement> elements, Field[] candidates, int depth, List<(Field, XElement)> found)
    {
        foreach (XElement element in elements)
        {
            Field[] matching = Array.FindAll(candidates, field => element.Is(PathOf(field)[depth]));
            if (matching is [{ Kind: FieldKind.Opaque }] && !element.HasElements)
            {
                continue;
            }

            if (matching is [] or [{ Kind: FieldKind.Opaque }])
            {
                remarks.Lost(
                    fields.Text(element.Name.LocalName, element, ""), "is not known here, so it has no known binary form");
            }
            else if (matching is [Field only] && (PathOf(only).Length == depth + 1 || !element.HasElements))
            {
                found.Add((only, element));
            }
            else
            {
                Find(element.Elements(), matching, depth + 1, found);
            }
        }
    }

    private JsonField Value(Field field, XElement element) => field.Kind switch
    {
        FieldKind.Code or FieldKind.SubCode => fields.Code(field.Name, element),
        FieldKind.Sid => fields.Sid(field.Name, element),
        FieldKind.Time => Time(field.Name, element),
        >= FieldKind.Longitude and <= FieldKind.LatitudeStep =>
            fields.Object(field.Name, element, [fields.Text("code", element, element.Value.Trim())]),
        FieldKind.ShortString or FieldKind.LongString => fields.Text(field.Name, element, element.Value),
        >= FieldKind.Structure => fields.Object(field.Name, element, Members(field.Layout!, element.Elements())),
        _ => fields.Text(field.Name, element, element.Value.Trim()),
    };

    // XML Schema has any number of decimals, and years that TPEG's 32 bits cannot count: feeds write 9999 for "never".
    private JsonField Time(string name, XElement element)
    {
        JsonField given = fields.Text(name, element, element.Value.Trim());
        if (given.Text is not [_, _, _, _, '-', ..]
            || !DateTimeOffset.TryParse(given.Text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            return given;
        }

        string nearest = IsoTime.Format((uint)Math.Clamp(time.ToUnixTimeSeconds(), 0, uint.MaxValue));
        if (time.ToUnixTimeSeconds() is < 0 or > uint.MaxValue)
        {
            remarks.Lost(given, "lies outside the years 1970 to 2106, which TPEG can count", $"it is read as {nearest}");
        }

        return fields.Text(name, element, nearest);
    }
}

using System.Globalization;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>Reads a message in tpegML into the fields of a "message" line, by its application's layout.</summary>
internal sealed class XmlMessageReader(XmlFields fields, Remarks remarks)
{
    public const string Management = "mmt";

    /// <summary>The application that a message's type, name or namespace stands for; null if we have no layout for it.</summary>
    public static Application? ApplicationOf(MlElement message) =>
        Named(message.TypeName) ?? Named(message.Name) ?? Named(message.Child(Management)!.Namespace.Split('/')[^1]);

    public JsonField[] Read(Application application, MlElement message)
    {
        MlElement choice = message.Child(Management)!;
        MlElement container = Array.Find(choice.Children, child => child.IsOption) ?? choice;
        MessageRole role = container.Child("partID") != null ? MessageRole.Part
            : container.Child("multiPartMessageDirectory") != null ? MessageRole.Master
            : MessageRole.Whole;
        return
        [
            .. Members(Application.ManagementOf(role), container.Children),
            .. Members(application.InDocuments.Message, Array.FindAll(message.Children, element => element != choice)),
        ];
    }

    public JsonField ReadStructure(string name, Layout layout, MlElement element) =>
        fields.Object(name, element, Members(layout, element.Children));

    private static Application? Named(string name) => Array.Find(
        Application.All,
        application => application.XmlOptions.Length > 0 && name.StartsWith(application.Name, StringComparison.Ordinal));

    private static bool IsFirst(Field field, MlElement element, List<(Field Field, MlElement Element)> found) =>
        found.Find(entry => ReferenceEquals(entry.Field, field)).Element == element;

    private JsonField[] Members(Layout layout, MlElement[] elements)
    {
        List<(Field Field, MlElement Element)> found = new(elements.Length);
        Find(elements, XmlPaths.Of(layout), found);
        var members = new JsonField[found.Count];
        int count = 0;
        List<JsonField>? additional = null;
        foreach ((Field field, MlElement element) in found)
        {
            if ((!field.IsList && field.Kind != FieldKind.Child) || IsFirst(field, element, found))
            {
                members[count++] = field.IsList ? ListOf(field, found) : Value(field, element);
            }
            else if (!field.IsList)
            {
                (additional ??= []).Add(fields.Object(Extras.Additional.Name, element, [Value(field, element)]));
            }
        }

        if (additional != null)
        {
            members[count++] = fields.List(Extras.Additional.Name, [.. additional]);
        }

        Array.Resize(ref members, count);
        return members;
    }

    private JsonField ListOf(Field field, List<(Field Field, MlElement Element)> found) => fields.List(
        field.Name, [.. found.Where(entry => ReferenceEquals(entry.Field, field)).Select(entry => Value(field, entry.Element))]);

    private void Find(MlElement[] elements, XmlPaths outer, List<(Field, MlElement)> found)
    {
        foreach (MlElement element in elements)
        {
            XmlPaths? paths = outer.Inside(element.Name);
            if (paths is { IsEnd: false } && element.Children is not [{ IsOption: true }])
            {
                paths = paths.ChosenBy(element.TypeName) ?? paths;
            }

            if (paths?.Field?.Kind == FieldKind.Opaque && !element.HasChildren)
            {
                continue;
            }

            if (paths == null || paths.Field?.Kind == FieldKind.Opaque)
            {
                remarks.Lost(fields.Text(element.Name, element, ""), "is not known here, so it has no known binary form");
            }
            else if (paths.Field != null && (paths.IsEnd || !element.HasChildren))
            {
                found.Add((paths.Field, element));
            }
            else
            {
                Find(element.Children, paths, found);
            }
        }
    }

    private JsonField Value(Field field, MlElement element) => field.Kind switch
    {
        FieldKind.Code or FieldKind.SubCode => fields.Code(field.Name, element),
        FieldKind.Sid => fields.Sid(field.Name, element),
        FieldKind.Time => Time(field.Name, element),
        >= FieldKind.Longitude and <= FieldKind.LatitudeStep =>
            fields.Object(field.Name, element, [fields.Text("code", element, element.Value.Trim())]),
        FieldKind.ShortString or FieldKind.LongString => fields.Text(field.Name, element, element.Value),
        >= FieldKind.Structure => ReadStructure(field.Name, field.Layout!, element),
        _ => fields.Text(field.Name, element, element.Value.Trim()),
    };

    // XML Schema has any number of decimals, and years that TPEG's 32 bits cannot count: feeds write 9999 for "never".
    private JsonField Time(string name, MlElement element)
    {
        JsonField given = fields.Text(name, element, element.Value.Trim());
        if (given.Text is not [_, _, _, _, '-', ..] || IsoTime.TryParse(given.Text, out _)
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

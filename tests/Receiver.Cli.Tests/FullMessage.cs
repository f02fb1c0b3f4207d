using System.Text.Json.Nodes;
using CsCheck;
using Receiver.Messages.Layouts;

namespace Receiver.Cli.Tests;

/// <summary>Makes the line of a message that has every field of its application's layout.</summary>
internal static class FullMessage
{
    public static JsonObject Of(Application application, params string[] omitted)
    {
        JsonObject line = Members([.. CommonLayouts.Management.Attributes, .. application.Message.Children], omitted);
        (line["application"], line["cancelFlag"]) = (application.Name, false);
        return line;
    }

    /// <summary>The data of the last component that a source is encoded to, with up to three bytes changed.</summary>
    public static Gen<byte[]> ChangesOf(string source)
    {
        byte[] stream = Sources.Encode(source);
        byte[] data = stream[^(int)Call.Tpeg(stream, "decode", "-", "--json").Events("component")[^1]["length"]..^2];
        Gen<byte> value = Gen.OneOf(Gen.Byte, Gen.Byte[0, 4], Gen.Const((byte)0x80));
        return Gen.Select(Gen.Int[0, data.Length - 1], value).Array[1, 3].Select(edits =>
        {
            byte[] copy = [.. data];
            Array.ForEach(edits, edit => copy[edit.Item1] = edit.Item2);
            return copy;
        });
    }

    private static JsonObject Members(IEnumerable<Field> fields, string[] omitted) => new(
        from field in fields
        where field.Kind != FieldKind.Selector && !omitted.Contains(field.Name)
        select KeyValuePair.Create(field.Name, field.IsList
            ? new JsonArray([.. Enumerable.Range(0, Math.Max(1, field.FewestItems)).Select(_ => Value(field, omitted))])
            : Value(field, omitted)));

    private static JsonNode Value(Field field, string[] omitted) => field.Kind switch
    {
        FieldKind.Time => "2026-03-01T08:00:00Z",
        FieldKind.Year => 2026,
        FieldKind.Version => "1.1",
        FieldKind.Sid => "1.2.3",
        FieldKind.Flag => true,
        FieldKind.Longitude or FieldKind.Latitude => -12.5,
        FieldKind.LongitudeStep or FieldKind.LatitudeStep => -12.51,
        FieldKind.ShortString or FieldKind.LongString => " <é> ",
        FieldKind.Bytes or FieldKind.Opaque => "090100",
        _ when field.Layout?.IsLocation == true => Location(field.Layout, omitted),
        >= FieldKind.Structure => Members([.. field.Layout.Attributes, .. field.Layout.Children], omitted),
        _ => 2,
    };

    // A method that is a choice comes once for each of its options.
    private static JsonObject Location(Layout container, string[] omitted)
    {
        JsonObject[] methods =
        [
            .. from method in container.Children
               let options = method.Layout.Children.Where(child => child.XmlPath[0] == method.Layout.XmlChoice).ToArray()
               from option in options.DefaultIfEmpty()
               let fields =
                   method.Layout.Attributes.Concat(method.Layout.Children.Where(one => one == option || !options.Contains(one)))
               select new JsonObject { [method.Name] = Members(fields, omitted) },
        ];
        JsonObject location =
            new(methods[..container.Children.Length].Select(one => KeyValuePair.Create(one.First().Key, one[0].DeepClone())));
        if (!omitted.Contains("additional"))
        {
            location["additional"] = new JsonArray(methods.AsSpan(container.Children.Length));
        }

        return location;
    }
}

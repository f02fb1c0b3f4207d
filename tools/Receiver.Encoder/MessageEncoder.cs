using System.Globalization;
using System.Text.Json;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Messages.Layouts;
using static Receiver.Encoder.Streams.FrameWriter;
using static Receiver.Encoder.Values;

namespace Receiver.Encoder;

/// <summary>Encodes a "message" or "part" line by its application's layout.</summary>
internal sealed class MessageEncoder(int characterEncoding, Remarks remarks)
{
    private static readonly string[] AttributeExtras =
        [Extras.UnknownAttributes.Name, Extras.UnknownBits.Name, Extras.UndecodedAttributes.Name];
    private static readonly string[] AllExtras =
        [.. AttributeExtras, Extras.Additional.Name, Extras.UnknownComponents.Name, Extras.UndecodedComponents.Name];

    private readonly TextEncoder _texts = new(characterEncoding, remarks);
    private (long Longitude, long Latitude) _point;

    public MessageEncoder(int characterEncoding)
        : this(characterEncoding, new Remarks())
    {
    }

    /// <summary>A line with "partIDs" was assembled, and is sent as one whole message.</summary>
    public static MessageRole RoleOf(JsonField line) =>
        line.Optional("partIDs") != null ? MessageRole.Whole
        : line.Optional("partID") != null ? MessageRole.Part
        : line.Optional("multiPartMessageDirectory") != null ? MessageRole.Master
        : MessageRole.Whole;

    public byte[] Encode(Application application, JsonField line)
    {
        MessageRole role = RoleOf(line);
        if (application.RoleOf((int)role) == MessageRole.None)
        {
            throw line.Error(application.InDocuments.HasParts
                ? $"masters and parts of {application.Name} have no known binary form"
                : $"{application.Name} messages cannot be sent in parts");
        }

        _point = default;
        Layout management = Application.ManagementOf(role);
        Layout allowed = line.Optional("partIDs") != null ? CommonLayouts.MasterManagement : management;
        Check(application.Message, line, [.. SentBytes.MessageKeys, .. NamesOf(allowed), Extras.Management.Name]);
        byte[] container = Component(
            (int)role, Attributes(management, line, line.Optional(Extras.Management.Name)?.WithKeys(AttributeExtras)), []);
        byte[] children = Children(application.Message, line);
        byte[] message =
            Component(Application.MessageId, Attributes(application.Message, line, line), [.. container, .. children]);
        remarks.Rules?.CheckMessage(line, application, message, characterEncoding);
        return message;
    }

    private static string[] NamesOf(Layout layout) => LayoutKeys.Of(layout).Names;

    private static byte[] Component(int id, byte[] attributes, byte[] children) =>
        Framed(id, [.. MultiByte(attributes.Length), .. attributes, .. children]);

    private static byte[] Framed(int id, byte[] body) => [(byte)id, .. MultiByte(body.Length), .. body];

    /// <summary>
    /// A plain text stands for a localised one, a point or a list of points for a location, and a value for its wrapper.
    /// </summary>
    private static JsonField Expand(Layout layout, JsonField source)
    {
        if (layout.IsLocation && source.Kind == JsonValueKind.Array)
        {
            return source.Under("linePoints").Under("geographicLineReference").Under("glr");
        }

        if (layout.IsLocation && (source.Optional("latitude") ?? source.Optional("longitude")) != null)
        {
            return source.Under("point").Under("geographicPointReference").Under("glr");
        }

        if (source.Kind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            return source;
        }

        Field? main = layout == CommonLayouts.LocalisedShortString || layout == CommonLayouts.LocalisedLongString
            ? layout.Attributes[1]
            : layout.Attributes.FirstOrDefault(field => field.Kind != FieldKind.Selector);
        return main?.Kind is FieldKind.Code or FieldKind.ShortString or FieldKind.LongString ? source.Under(main.Name) : source;
    }

    private static byte Version(JsonField value) =>
        System.Version.TryParse(value.Text, out Version? version) && version is { Major: < 16, Minor: < 16, Build: < 0 }
            ? (byte)((version.Major << 4) | version.Minor)
            : throw value.Expected("a version such as \"1.0\"");

    private static byte[] Number(FieldKind kind, long value) => kind switch
    {
        FieldKind.UInt16 or FieldKind.Int16 => UInt16((int)value),
        FieldKind.MultiByte => MultiByte(value),
        FieldKind.Time => UInt32((uint)value),
        _ => [(byte)value],
    };

    // The keys for undecoded parts are allowed, but an error offers only those that a person would write.
    private void Check(Layout layout, JsonField source, string[] moreKeys)
    {
        var known = LayoutKeys.Of(layout);
        string[] keys = moreKeys is [] ? known.Names : [.. moreKeys, .. known.Names];
        foreach (string extra in AllExtras)
        {
            keys = source.Optional(extra) == null ? keys : [.. keys, extra];
        }

        foreach (string name in known.OnlyInDocuments)
        {
            if (source.Optional(name) is JsonField given)
            {
                remarks.Lost(given, "has no known binary form");
                keys = [.. keys, name];
            }
        }

        source.WithKeys(keys);
    }

    private byte[] Component(Field field, JsonField source)
    {
        source = Expand(field.Layout!, source);
        Check(field.Layout!, source, []);
        return Component(field.Id, Attributes(field.Layout!, source, source), Children(field.Layout!, source));
    }

    private byte[] Children(Layout layout, JsonField source)
    {
        List<byte> bytes = [];
        AddKnown(bytes, layout, source);
        foreach (JsonField more in source.Optional(Extras.Additional.Name).Items())
        {
            AddKnown(bytes, layout, more.WithKeys([.. layout.Children.Select(child => child.Name)]));
        }

        foreach (JsonField unknown in source.Optional(Extras.UnknownComponents.Name).Items())
        {
            bytes.AddRange(Framed(unknown.WithKeys("id", "hex").Required("id").AsByte(), unknown.Required("hex").AsHex()));
        }

        return [.. bytes, .. source.Optional(Extras.UndecodedComponents.Name)?.AsHex() ?? []];
    }

    private void AddKnown(List<byte> bytes, Layout layout, JsonField source)
    {
        foreach (Field field in layout.Children)
        {
            if (source.Optional(field.Name) is JsonField given)
            {
                foreach (JsonField item in field.IsList ? given.Items() : [given])
                {
                    bytes.AddRange(Component(field, item));
                }
            }
        }
    }

    private byte[] List(Field field, IReadOnlyList<JsonField> items) =>
        [.. MultiByte(items.Count), .. Join(items.Select(item => Value(field, item, 0)))];

    private byte[] Attributes(Layout layout, JsonField source, JsonField? extras)
    {
        if (extras?.Optional(Extras.UndecodedAttributes.Name) is JsonField undecoded)
        {
            return undecoded.AsHex();
        }

        ulong selector = 0;
        foreach (JsonField bit in (extras?.Optional(Extras.UnknownBits.Name)).Items())
        {
            selector |= Cursor.MaskOf(bit.AsInt32((int)ulong.PopCount(layout.KnownBits), Cursor.SelectorBits - 1));
        }

        byte[][] values = new byte[layout.Attributes.Length][];
        int mainCode = 0;
        var keys = LayoutKeys.Of(layout);
        foreach (int index in keys.EncodingOrder)
        {
            Field field = layout.Attributes[index];
            JsonField? given = field.Kind == FieldKind.Selector ? null : source.Optional(field.Name);
            if (given != null && (field.Kind != FieldKind.Flag || given.IsSet()))
            {
                selector |= field.Mask;
            }

            if (given != null && field.IsGuarded)
            {
                selector |= field.Mask << 1;
            }

            (long, long) before = _point;
            values[index] = field.Kind is FieldKind.Selector or FieldKind.Flag || (given == null && field.Mask != 0) ? []
                : field.IsList ? List(field, given.Items())
                : given != null ? Value(field, given, mainCode)
                : field.Default is long usual ? Number(field.Kind, usual)
                : field.Layout?.Attributes[0].Kind == FieldKind.Selector ? Value(field, source.Empty(field.Name), 0)
                : throw source.Error($"lacks \"{field.Name}\"");
            if (field.EndsLine)
            {
                _point = before;
            }

            if (field.Kind == FieldKind.Code && values[index].Length == 1 && index == layout.FirstValueIndex)
            {
                mainCode = values[index][0];
            }
        }

        if (keys.SelectorIndex >= 0)
        {
            values[keys.SelectorIndex] = Cursor.WriteSelector(selector, stackalloc byte[Cursor.SelectorBits / 7]).ToArray();
        }

        return extras?.Optional(Extras.UnknownAttributes.Name) is JsonField unknown
            ? Join([.. values, unknown.AsHex()])
            : Join(values);
    }

    private byte[] Value(Field field, JsonField value, int mainCode) => field.Kind switch
    {
        FieldKind.UInt8 => [(byte)value.AsInteger(0, byte.MaxValue)],
        FieldKind.UInt16 => UInt16(value.AsUInt16()),
        FieldKind.Int16 => UInt16(value.AsInt32(short.MinValue, short.MaxValue)),
        FieldKind.MultiByte => MultiByte(value.AsUInt32()),
        FieldKind.SignedMultiByte => MultiByte(value.AsInt32(int.MinValue, int.MaxValue), signed: true),
        FieldKind.Float => UInt32(BitConverter.SingleToUInt32Bits(
            float.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out float number)
                ? number
                : throw value.Expected("a number such as 2.50"))),
        FieldKind.Time => UInt32(value.AsSeconds()),
        FieldKind.Year => [(byte)(value.AsInt32(1970, 1970 + byte.MaxValue) - 1970)],
        FieldKind.Version => [Version(value)],
        FieldKind.Sid => UInt24(value.AsSid()),
        FieldKind.Code => [value.AsCode(field.Table!)],
        FieldKind.SubCode => [value.AsCode(field.Table!, mainCode)],
        FieldKind.Longitude => Coordinates.Absolute(value, out _point.Longitude),
        FieldKind.Latitude => Coordinates.Absolute(value, out _point.Latitude),
        FieldKind.LongitudeStep => Coordinates.Step(value, ref _point.Longitude),
        FieldKind.LatitudeStep => Coordinates.Step(value, ref _point.Latitude),
        FieldKind.ShortString or FieldKind.LongString => _texts.Encode(value, field.Kind == FieldKind.LongString),
        FieldKind.Bytes => value.Counted(value.AsHex(), isLong: true),
        FieldKind.Opaque => value.AsHex(),
        FieldKind.Structure =>
            Attributes(field.Layout!, Expand(field.Layout!, value).WithKeys(NamesOf(field.Layout!)), null),
        _ => Component(field, value),
    };
}

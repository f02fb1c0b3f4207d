using System.Xml.Linq;

namespace Receiver.Guide.Flo;

/// <summary>Reads the types that several messages share.</summary>
internal static class PartReader
{
    /// <summary>Every channel searches the texts of its service, so their number must not grow with the document.</summary>
    public const int MostLanguages = 64;

    /// <summary>Each term that uses an alias gets a copy of its address.</summary>
    public const int LongestSchemeAddress = 512;

    public const string LeftOut = "it is left out";

    public static FloText[] Texts(this FloNode parent, string name)
    {
        var texts = new List<FloText>();
        foreach (FloNode node in parent.Children(name))
        {
            string language = node.Language ?? "";
            if (texts.Count == MostLanguages)
            {
                node.Warn($"goes past the limit of {MostLanguages} languages; the rest are left out");
                break;
            }

            if (language == "")
            {
                node.Warn("has no xml:lang");
            }

            if (texts.Exists(text => Languages.AreSame(text.Language, language)))
            {
                node.Warn($"repeats the language {FloNode.Quote(language)}; the first is used");
            }
            else
            {
                texts.Add(Text(node, language));
            }
        }

        return [.. texts];
    }

    public static FloLink? Link(FloNode? node)
    {
        if (node?.Child("url")?.Text is { } url)
        {
            return new(url, node.Child("description")?.Text);
        }

        node?.Warn($"has no url; {LeftOut}");
        return null;
    }

    public static FloRating[] Ratings(this FloNode parent) => parent.Few("rating", node =>
        node.Has(LeftOut, "level") ? new FloRating(node.String("level")!, node.Strings("modifier")) : null);

    public static FloResource[] Resources(this FloNode parent) => parent.Few("resource", node =>
    {
        if (node.Child("resource_url")?.Text is { } url)
        {
            return new FloResource(url, node.Strings("descriptor"));
        }

        node.Warn($"has no resource_url; {LeftOut}");
        return null;
    });

    public static FloConditionalAccess[] ConditionalAccess(this FloNode parent, string name = "ca_specification") =>
        parent.Each(name, node => node.Required<ushort>("ca_system_id") is not { } id ? null : new FloConditionalAccess
        {
            CaSystemId = id,
            OperatorId = node.Number<ushort>("operator_id"),
            PrivateData = node.Child("private_data") is not { } data ? null
                : data.Element.HasElements ? data.Element.ToString(SaveOptions.DisableFormatting) : data.WholeText,
            EmmInteractiveUrl = Link(node.Child("emm_interactive_url")),
            SdpInfo = node.Child("sdp_info")?.WholeText,
        });

    public static FloAreas? AvailableAreas(this FloNode parent)
    {
        FloAreas? areas = parent.Areas("available_areas");
        if (areas is { LoiIds.Count: 0, WoiIds.Count: 0, IsIncomplete: false })
        {
            parent.Warn("has available_areas without an loi_id or woi_id, so it is available nowhere");
        }

        return areas;
    }

    public static FloAreas? Areas(this FloNode parent, string name) => parent.Child(name) is not { } node ? null : new FloAreas
    {
        LoiIds = node.Numbers<ushort>("loi_id").ToHashSet(),
        WoiIds = node.Numbers<ushort>("woi_id").ToHashSet(),
        IsIncomplete = node.IsDamaged,
    };

    public static List<FloAlias> Aliases(this FloNode parent, string table) =>
        parent.Child(table)?.Records("classification_scheme_alias", node => node.Has("it needs one", "alias", "href")
            && IsShort(node)
            ? new FloAlias { Alias = node.String("alias")!, Href = node.String("href")! }
            : null) ?? [];

    private static bool IsShort(FloNode alias)
    {
        bool fits = alias.String("href")!.Length <= LongestSchemeAddress;
        if (!fits)
        {
            alias.Warn($"has an href of more than {LongestSchemeAddress} characters");
        }

        return fits;
    }

    private static FloText Text(FloNode node, string language) => new()
    {
        Language = language,
        Name = node.Child("name")?.Text,
        Description = node.Child("description")?.Text,
        AdditionalDescription = node.Child("additional_description")?.Text,
        AdditionalDescriptionUrl = node.Child("additional_description_url")?.Text,
        SubscribedUrls = node.Few("url_record", record => Link(record.Child("subscribed_url"))),
        UnsubscribedUrls = node.Few("url_record", record => Link(record.Child("unsubscribed_url"))),
    };
}

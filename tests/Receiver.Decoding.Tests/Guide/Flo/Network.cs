using System.Text;
using Receiver.Guide.Flo;

namespace Receiver.Guide.Tests.Flo;

/// <summary>Writes small messages as XML, and collects them in a guide. Times are seconds since 1970.</summary>
internal sealed class Network
{
    public const string Namespaces = "xmlns='urn:tia:tr47.1:si' xmlns:flo='urn:tia:tr47.1:si:flo-ext'";

    public FloGuide Guide { get; } = new();

    public List<GuideWarning> Warnings { get; } = [];

    /// <summary>Provider 1 carries retailer 1, whose records these are, and services 1 to 9 are everywhere.</summary>
    public static Network Selling(params string[] records) =>
        new Network().Common(Provider(1, 1)).Services([.. Enumerable.Range(1, 9).Select(id => Service(id))]).Retailer(1, records);

    public static DateTimeOffset Time(long seconds) => DateTimeOffset.FromUnixTimeSeconds(seconds);

    public static FloDevice Holding(params int[] packages) =>
        new() { Subscriptions = [.. packages.Select(id => new FloSubscription(1, (ushort)id))] };

    public static string Each(string name, params IEnumerable<int> ids) =>
        string.Concat(ids.Select(id => $"<{name}>{id}</{name}>"));

    public static string Text(string owner, string name, string language = "en", string more = "") =>
        $"<{owner}_language_specific_data xml:lang='{language}'><name>{name}</name>{more}</{owner}_language_specific_data>";

    public static string Provider(int id, params int[] retailers) =>
        $"<bcs_record bcs_provider_id='{id}'>{Each("content_retailer_reference", retailers)}</bcs_record>";

    public static string Package(int id, string content = "", string name = null, int? weight = null, string attributes = "") =>
        $"<package_record package_id='{id}' version='1' weight='{weight ?? id}' {attributes}>"
        + $"{Text("package", name ?? $"P{id}")}{content}</package_record>";

    public static string Traits(int[] parents = null, int[] excludes = null, string marks = "") =>
        $"<package_characteristics>{Each("parent_reference", parents ?? [])}{marks}{Each("excluded_package", excludes ?? [])}"
        + "</package_characteristics>";

    public static string Tiers(params int[] ids) => Each("tier_reference", ids);

    public static string Tier(int id, int[] channels, int[] excludes = null) =>
        $"<tier_record tier_id='{id}'>{Each("channel_reference", channels)}"
        + $"{Each("excluded_channel_reference", excludes ?? [])}</tier_record>";

    public static string Channel(int id, int? service = null, string content = "", int? weight = null, string attributes = "") =>
        $"<channel_record channel_id='{id}' base_service='{service ?? id}' weight='{weight ?? id}' {attributes}>"
        + $"{content}</channel_record>";

    public static string Service(int id, string content = "", string name = null, string attributes = "") =>
        $"<service_record service_id='{id}' {attributes}>{Text("service", name ?? $"S{id}")}{content}</service_record>";

    public static string Title(
        string name, long start, long seconds, string content = "", int service = 1, string attributes = "") =>
        $"<mpg_title_record service_reference='{service}' mpg_title_start_time='{start}' "
        + $"mpg_title_duration='{seconds}' {attributes}>"
        + $"{Text("mpg_title", name)}{content}</mpg_title_record>";

    public Network Add(string xml)
    {
        Warnings.AddRange(Guide.Add(Encoding.UTF8.GetBytes(xml), "a.xml"));
        return this;
    }

    public Network Message(string root, string attributes, params string[] records) =>
        Add($"<{root} {Namespaces} {attributes}>\n{string.Join('\n', records)}</{root}>");

    public Network Common(params string[] records) => Message("marketplace_common", "version='1'", records);

    public Network Retailer(int id, params string[] records) =>
        Message("marketplace_content_retailer", $"content_retailer_id='{id}' version='1'", records);

    public Network Services(params string[] records) => Message("service_definition", "version='1'", records);

    public Network Block(long start, params string[] records) =>
        Message("event_block", $"start_time='{start}' version='1'", records);

    public FloSnapshot At(long seconds = 0) => Guide.At(Time(seconds));

    public FloView For(FloDevice device = null, long seconds = 0) => At(seconds).For(device ?? new());
}

internal static class Views
{
    public static FloOffer Offer(this FloView view, int id) => view.Packages.Single(offer => offer.Package.Id == id);

    public static FloListing Listing(this FloView view, int id) => view.Channels.Single(listing => listing.Channel.Id == id);

    public static string OnSale(this FloView view) =>
        string.Join(' ', view.Packages.Where(offer => offer.MayBuy.Outcome == FloOutcome.Yes).Select(offer => offer.Name));

    public static string Held(this FloView view) =>
        string.Join(' ', view.Packages.Where(offer => offer.IsSubscribed.Outcome == FloOutcome.Yes).Select(offer => offer.Name));

    public static string Usable(this FloView view) =>
        string.Join(
            ' ', view.Channels.Where(listing => listing.MayUse.Outcome == FloOutcome.Yes).Select(listing => listing.Name));

    public static string Said(this FloAnswer answer) => $"{answer.Outcome}: {answer}";
}

using System.Text.Json;
using Receiver.Guide.Flo;
using Receiver.Messages.Json;

namespace Receiver.Guide.Showing;

/// <summary>A FLO guide for programs. The standard's attributes keep its names, and term references are resolved.</summary>
internal sealed class FloJson(FloSnapshot snapshot, FloView view, bool schedule, JsonLines lines)
    : FloPrinter(snapshot, view, schedule)
{
    protected override void PrintService(FloListing service, FloEntry[] showings)
    {
        Line("service", json =>
        {
            json.WriteString("id", $"{service.ServiceId}");
            json.Described(service.Name, service.Text, service.Links);
            json.WriteStartArray("bearers");
            Array.ForEach(CommonView.Bearers(service), json.WriteStringValue);
            json.WriteEndArray();
            json.Number("service_id", service.ServiceId);
            if (service.Service is { } record)
            {
                WriteRecord(json, record);
            }

            json.List("flows", service.Flows, flow => json.WriteNumberValue(flow.Id));
            json.Answer("mayUse", service.MayUse);
        });
        foreach ((FloSlot slot, FloShowing showing) in showings)
        {
            Line("programme", json =>
            {
                json.WriteString("service", $"{service.ServiceId}");
                WriteShowing(json, slot, showing);
                WriteRecord(json, showing.Title);
            });
        }
    }

    protected override void PrintProvider(FloProvider provider) => Line("provider", json =>
    {
        json.Number("bcs_provider_id", provider.Id);
        json.Text("name", provider.Name);
        json.Text("terms_of_use", provider.TermsOfUse is { } terms ? Snapshot.Resolve(terms, null, provider) : null);
        json.Texts("csr_contact", provider.CsrContacts);
        json.Ids("content_retailer_reference", provider.RetailerIds);
        json.ConditionalAccess("emm_specification", provider.EmmSpecifications);
    });

    protected override void PrintRetailer(FloRetailer retailer) => Line("retailer", json =>
    {
        json.Number("content_retailer_id", retailer.Id);
        json.Text("name", retailer.Name);
        json.Number("version", retailer.Version);
        json.Text("eula", Term(retailer.Eula, retailer));
        json.Objects("tier_record", retailer.Tiers.Values, tier =>
        {
            json.Number("tier_id", tier.Id);
            json.Ids("channel_reference", tier.ChannelIds);
            json.Ids("excluded_channel_reference", tier.ExcludedChannelIds);
        });
    });

    protected override void PrintPackage(FloOffer offer) => Line("package", json =>
    {
        FloPackage package = offer.Package;
        json.Number("content_retailer_id", package.RetailerId);
        json.Number("package_id", package.Id);
        json.Text("name", offer.Name);
        json.Text("description", offer.Description);
        json.Number("version", package.Version);
        json.Number("weight", package.Weight);
        json.Objects("price_method", offer.Prices, price =>
        {
            json.Text("subscription_method", price.SubscriptionMethod);
            json.Text("currency", price.Currency);
            json.WriteNumber("amount", price.Amount);
        });
        json.Ids("tier_reference", package.TierIds);
        json.List("event_reference", package.EventIds, json.WriteNumberValue);
        json.Ids("parent_reference", package.ParentIds);
        json.Ids("excluded_package", package.ExcludedPackageIds);
        json.WriteBoolean("closed", package.IsClosed);
        json.WriteBoolean("auto_subscribe", package.IsAutoSubscribed);
        json.Ids("included_device_profile", package.IncludedDeviceProfiles);
        json.Ids("excluded_device_profile", package.ExcludedDeviceProfiles);
        json.Areas("available_areas", package.AvailableAreas);
        json.Ids("bcs_provider_id", package.ProviderIds);
        json.ConditionalAccess("ca_specification", package.CaSpecifications);
        json.Texts("agreements", offer.Agreements);
        json.Answer("subscribed", offer.IsSubscribed);
        json.Answer("mayBuy", offer.MayBuy);
    });

    protected override void PrintChannel(FloListing channel, FloEntry[] showings) => Line("channel", json =>
    {
        FloChannel record = channel.Channel!;
        json.Number("content_retailer_id", record.RetailerId);
        json.Number("channel_id", record.Id);
        json.Described(channel.Name, channel.Text, channel.Links);
        json.Number("base_service", record.BaseServiceId);
        json.Number("weight", record.Weight);
        json.WriteBoolean("excludability", record.IsExcludable);
        WriteResources(json, record.Resources, Snapshot.Retailers[record.RetailerId]);
        json.ConditionalAccess("ca_specification", record.CaSpecifications);
        json.List("flows", channel.Flows, flow => json.WriteNumberValue(flow.Id));
        json.Answer("mayUse", channel.MayUse);
        json.Objects("programmes", showings, entry => WriteShowing(json, entry.Slot, entry.Showing));
    });

    protected override void PrintEvent(FloShowing showing) => Line("retailerEvent", json =>
    {
        FloEvent sold = showing.Event!;
        json.Number("content_retailer_id", sold.RetailerId);
        json.Number("event_id", sold.Id);
        json.Number("service_reference", showing.Title.ServiceId);
        json.Ids("package_reference", sold.PackageIds);
        json.ConditionalAccess("ca_specification", sold.CaSpecifications);
        WriteShowing(json, FloSlot.Other, showing);
    });

    protected override void PrintDownload(FloDownload download) => Line("contactWindow", json =>
    {
        FloContactWindow window = download.Window;
        json.Number("service_reference", window.ServiceId);
        json.Time("start", window.Start);
        json.Time("end", window.End);
        json.WriteBoolean("open", download.IsOpen);
        json.Seconds("contact_duration", window.ContactDuration);
        json.Objects("presentations", window.Presentations, presentation =>
        {
            json.Number("presentation_reference", presentation.Id);
            json.Number("file_transport_id", presentation.FileTransportId);
        });
        json.Objects("file_info", download.Files, file =>
        {
            json.Number("file_transport_id", file.FileTransportId);
            json.Text("mime_type", file.MimeType);
        });
        json.Answer("mayUse", download.MayUse);
    });

    private static void WriteShowing(Utf8JsonWriter json, FloSlot slot, FloShowing showing)
    {
        json.Described(showing.Name, showing.Text, showing.Links);
        json.Time("start", showing.Title.Start);
        json.Time("end", showing.Title.End);
        json.Seconds("durationSeconds", showing.Title.End - showing.Title.Start);
        json.Text("slot", slot == FloSlot.Other ? null : FloJsonFields.Word(slot));
        json.Answer("mayUse", showing.MayUse);
    }

    private void WriteRecord(Utf8JsonWriter json, FloService service)
    {
        json.Text("abbreviated_name", service.AbbreviatedName);
        json.Text("corporate_affiliation", service.CorporateAffiliation);
        json.Text("service_type", service.Type == FloServiceType.Unspecified ? null : FloJsonFields.Word(service.Type));
        if (service.Subtype is { } subtype)
        {
            json.Code(
                service.Type == FloServiceType.RealTime ? "real_time_subtype" : "non_real_time_subtype", subtype,
                SubtypeWord(service)!);
        }

        WriteClasses(json, service.Genre, service.Ratings);
        json.Number("storage_requirement", service.StorageRequirementKB);
        json.Objects("flow_record", service.Flows, flow =>
        {
            json.Number("flow_id", flow.Id);
            json.Code("routing_type", (int)flow.RoutingType, FloJsonFields.Word(flow.RoutingType));
            json.Text("mime_type", Term(flow.MimeType));
            json.Text("language", flow.Language);
            json.Text("ip_address", flow.IpDatacastAddress?.Address.ToString());
            json.Number("port", flow.IpDatacastAddress?.Port);
        });
        json.Areas("available_areas", service.AvailableAreas);
        json.Number("maximum_cache_depth", service.MaximumCacheDepth);
        json.Number("maximum_presentation_size", service.MaximumPresentationSizeKB);
        WriteResources(json, service.Resources, null);
    }

    private void WriteRecord(Utf8JsonWriter json, FloTitle title)
    {
        json.Number("service_reference", title.ServiceId);
        json.Number("title_id", title.TitleId);
        WriteClasses(json, title.Genre, title.Ratings);
        json.Texts("isan", title.Isans);
        json.Texts("crid", title.Crids);
        json.Number("presentation_reference", title.PresentationId);
        json.Seconds("presentation_duration", title.PresentationDuration);
        json.Areas("blackout", title.Blackout);
    }

    private void WriteClasses(Utf8JsonWriter json, string? genre, IReadOnlyList<FloRating> ratings)
    {
        json.Objects("genres", genre == null ? [] : new[] { genre }, term => json.Text("href", Term(term)));
        json.Objects("rating", ratings, rating =>
        {
            json.Text("level", Term(rating.Level));
            json.Texts("modifier", rating.Modifiers.Select(modifier => Snapshot.Resolve(modifier)));
        });
    }

    private void WriteResources(Utf8JsonWriter json, IReadOnlyList<FloResource> resources, FloRetailer? retailer) =>
        json.Objects("resource", resources, resource =>
        {
            json.Texts("descriptor", resource.Descriptors.Select(descriptor => Snapshot.Resolve(descriptor, retailer)));
            json.Text("resource_url", resource.Url);
        });

    private string? Term(string? reference, FloRetailer? retailer = null) =>
        reference == null ? null : Snapshot.Resolve(reference, retailer);

    private void Line(string eventName, Action<Utf8JsonWriter> writeFields)
    {
        Utf8JsonWriter json = lines.Begin(eventName);
        json.WriteString("standard", "FLO");
        writeFields(json);
        lines.End();
    }
}

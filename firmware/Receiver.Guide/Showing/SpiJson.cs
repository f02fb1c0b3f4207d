using System.Text.Json;
using Receiver.Guide.Spi;
using Receiver.Messages.Json;

namespace Receiver.Guide.Showing;

/// <summary>An SPI listing for programs. Attributes have the standard's names, and absent ones are left out.</summary>
internal sealed class SpiJson(JsonLines lines, ListingOptions options)
{
    public void Write(SpiListing listing)
    {
        GuideService service = listing.Service;
        Line("service", service.Name, service.Id, json =>
        {
            json.WriteStartArray("bearers");
            service.Bearers.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.Objects("bearerChoice", listing.Choice, json.Verdict);
            json.Texts("serviceGroups", listing.Groups);
            if (listing.Detail is SpiService detail)
            {
                json.Number("version", detail.Version);
                json.Entry(detail, options);
                json.Text("fqdn", detail.RadioDns?.Fqdn);
                json.Text("serviceIdentifier", detail.RadioDns?.ServiceIdentifier);
                json.Objects("bearerDetails", detail.Bearers, json.Bearer);
                json.Geolocations(detail.Geolocations);
                json.Texts("serviceGroupMember", detail.GroupIds);
            }
        });
        Array.ForEach(listing.Programmes, listed => Programme(listing, listed));
        SpiProgramme[] offered = [.. listing.OnDemand];
        Array.ForEach(offered, content => WithoutTime("onDemand", listing, content));
        foreach (SpiProgramme programme in options.WholeSchedule ? listing.Guide.Unscheduled(service).Except(offered) : [])
        {
            WithoutTime("unscheduled", listing, programme);
        }
    }

    public void Write(SpiProgrammeGroup group) => Line("programmeGroup", group.Name(options.Language) ?? "", group.Id, json =>
    {
        json.Text("type", group.Type);
        json.Number("numOfItems", group.NumberOfItems);
        json.Content(group, options);
    });

    /// <summary>What a document says of itself, of its provider and of its groups of services.</summary>
    public void Write(SpiDocument document)
    {
        Line("document", document.Source, null, json =>
        {
            json.Edition(document.Edition);
            json.Text("serviceProvider", document.ProviderName);
            json.Text("terms", document.Terms);
            json.Objects("schedules", document.Schedules, schedule =>
            {
                json.Edition(schedule.Edition);
                json.Time("startTime", schedule.StartTime);
                json.Time("stopTime", schedule.StopTime);
                json.Texts("serviceScope", schedule.ServiceScopes.Select(scope => $"{scope}"));
            });
            json.Objects("programmeGroups", document.GroupEditions, json.Edition);
        });
        if (document.Provider is SpiProvider provider)
        {
            Line("serviceProvider", provider.Name(options.Language) ?? "", null, json =>
            {
                json.Entry(provider, options);
                json.Geolocations(provider.Geolocations);
            });
        }

        foreach (SpiServiceGroup group in document.ServiceGroups)
        {
            Line("serviceGroup", group.Name(options.Language) ?? group.Id, group.Id, json =>
            {
                json.Entry(group, options);
                json.Geolocations(group.Geolocations);
                json.List("frequenciesKHz", group.FrequenciesKHz, json.WriteNumberValue);
            });
        }
    }

    private void Programme(SpiListing listing, ListedProgramme listed) =>
        Line("programme", listed.Programme.Name, listed.Showing.Programme.Id, json =>
        {
            json.Text("service", listing.Service.Id);
            json.Text("slot", listed.Slot);
            json.Showing(listed.Showing, options);
            json.Texts("programmeGroups", listing.Guide.GroupsOf(listed.Showing.Programme).Select(listing.NameOf));
            json.Objects("programmeEvents", listed.Showing.Events, part =>
            {
                json.WriteString("name", listing.NameOf(part.Programme));
                json.Text("id", part.Programme.Id);
                json.Showing(part, options);
            });
        });

    private void WithoutTime(string eventName, SpiListing listing, SpiProgramme content) =>
        Line(eventName, listing.NameOf(content), content.Id, json =>
        {
            json.Text("service", listing.Service.Id);
            json.Programme(content, options);
        });

    private void Line(string eventName, string name, string? id, Action<Utf8JsonWriter> writeFields)
    {
        Utf8JsonWriter json = lines.Begin(eventName);
        json.WriteString("standard", "SPI");
        json.WriteString("name", name);
        json.Text("id", id);
        writeFields(json);
        lines.End();
    }
}

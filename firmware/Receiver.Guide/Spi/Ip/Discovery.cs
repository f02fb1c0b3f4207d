using System.Globalization;
using Receiver.IO.Net;
using Receiver.IO.Xml;

namespace Receiver.Guide.Spi.Ip;

/// <summary>One search for a guide: its SI (10.2), the schedules of its services (10.3), and linked documents (10.4).</summary>
internal sealed class Discovery(
    SpiClientOptions options, RadioDns dns, SpiHttp http, DateTimeOffset time, CancellationToken cancel)
{
    public const int MostRequestsPerDay = 128;
    public const int MostFailures = 8;
    public const int MostBytes = 2 * SafeXml.LongestBytes;

    private readonly List<SpiDocument> _documents = [];
    private readonly List<GuideWarning> _warnings = [];
    private readonly HashSet<Uri> _asked = [];
    private readonly Queue<(SpiLink Link, BearerUri? Scope)> _links = [];
    private readonly BearerValidator _validator = new(dns, cancel);
    private long _bytes;
    private int _failures;

    private int MostRequests => MostRequestsPerDay * options.Days;

    private bool IsSpent => _asked.Count >= MostRequests || _bytes > MostBytes || _failures >= MostFailures;

    public async Task<SpiDownload> FromBearerAsync(BearerUri bearer)
    {
        string authority = await _validator.StartFromAsync(bearer)
            ?? throw new GuideException($"{bearer}: is not registered in RadioDNS");
        SpiDocument services = await FromAuthorityAsync(authority, "SI.xml")
            ?? throw new GuideException($"{bearer}: {authority} has no SI document");
        foreach (SpiService service in services.Services.Where(service => service.Bearers.Any(own => own.Id.Matches(bearer))))
        {
            await VisitAsync([service], service.Bearers, bearer);
        }

        await FetchSchedulesAsync(authority, bearer.ServiceIdentifier, bearer);
        return await FinishAsync();
    }

    public async Task<SpiDownload> FromWebsiteAsync(Uri website)
    {
        SpiDocument document = await FindOnWebsiteAsync(website);
        _validator.Hosts.Add(new Uri(document.Source).Host);
        await VisitAsync(document, null);
        foreach (SpiService service in document.Services)
        {
            if (service.RadioDns is { Uri: BearerUri scope } named)
            {
                await FetchSchedulesAsync(named.Fqdn, $"id/{Uri.EscapeDataString(named.Fqdn)}/{named.ServiceIdentifier}", scope);
            }
            else if (service.Bearers.FirstOrDefault(
                bearer => _validator.Authorities.ContainsKey(bearer.Id))?.Id is BearerUri bearer)
            {
                await FetchSchedulesAsync(_validator.Authorities[bearer], bearer.ServiceIdentifier, bearer);
            }
        }

        return await FinishAsync();
    }

    private async Task<SpiDocument> FindOnWebsiteAsync(Uri website)
    {
        Fetched? page = null;
        GuideException? failure = null;
        try
        {
            page = await http.GetAsync(website, cancel);
        }
        catch (GuideException error)
        {
            // A site that turns robots away may still have the guide in its place.
            failure = error;
        }

        if (page != null && IsGuide(page))
        {
            return Keep(page);
        }

        var place = new Uri(page?.Url ?? website, "/radiodns/spi/3.1/SI.xml");
        return (page != null && HtmlLinks.FindGuide(page) is Uri linked ? await FetchAsync(linked, null) : null)
            ?? await FetchAsync(place, null)
            ?? throw failure ?? new GuideException($"{website}: has no guide; {place} is not found");
    }

    // A page that is not XML is the usual case, but a guide that is refused must say why.
    private static bool IsGuide(Fetched page)
    {
        try
        {
            return SpiDocument.IsRoot(GuideXml.Load(page.Body, new WarningList(page.Url.AbsoluteUri), SpiDocument.Names));
        }
        catch (GuideException) when (!page.Url.AbsolutePath.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }
    }

    /// <summary>The service's day may be another than ours, so the neighbours are fetched where a document falls short.</summary>
    private async Task FetchSchedulesAsync(string authority, string serviceIdentifier, BearerUri scope)
    {
        List<SpiTime> showings = [];
        for (int day = 0; day < options.Days; day++)
        {
            showings.AddRange(await FetchDayAsync(day));
        }

        if (!showings.Exists(showing => showing.Start <= time))
        {
            await FetchDayAsync(-1);
        }

        if (!showings.Exists(showing => showing.Start > time.AddDays(options.Days - 1)))
        {
            await FetchDayAsync(options.Days);
        }

        async Task<SpiTime[]> FetchDayAsync(int days)
        {
            string date = time.UtcDateTime.AddDays(days).ToString("yyyyMMdd", CultureInfo.InvariantCulture);
            SpiDocument? document = await TryAsync(
                scope.ToString(), () => FromAuthorityAsync(authority, $"{serviceIdentifier}/{date}_PI.xml"), scope);
            return [.. document?.Schedules.SelectMany(s => s.Programmes).SelectMany(p => p.Locations)
                .SelectMany(location => location.Times) ?? []];
        }
    }

    /// <summary>
    /// Tries the domain's servers in turn. One that refuses the client identifier is a failure like any other (10.5.5).
    /// </summary>
    private async Task<SpiDocument?> FromAuthorityAsync(string authority, string path)
    {
        string? identifier = options.ClientIdentifiers
            .FirstOrDefault(
                known => known.Key.TrimEnd('.').Equals(authority.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)).Value;
        GuideException? failure = new($"{authority}: names no SPI server");
        foreach (SpiServer server in await _validator.ServersAsync(authority))
        {
            try
            {
                failure = null;
                if (await FetchAsync(new Uri(server.Root, path), server.Identifies ? identifier : null) is SpiDocument document)
                {
                    _validator.Hosts.Add(server.Root.Host);
                    return document;
                }
            }
            catch (GuideException error)
            {
                failure = error;
            }
        }

        return failure == null ? null : throw failure;
    }

    private async Task<SpiDocument?> FetchAsync(Uri url, string? identifier) =>
        !IsSpent && _asked.Add(url) && await http.GetAsync(url, cancel, identifier) is Fetched fetched ? Keep(fetched) : null;

    private SpiDocument Keep(Fetched fetched)
    {
        _bytes += fetched.Body.Length;
        var document = SpiDocument.Load(fetched.Body, fetched.Url.AbsoluteUri);
        document.Element.AddAnnotation(_validator.Trusted);
        _documents.Add(document);
        return document;
    }

    /// <summary>Fetches a document that the guide can do without.</summary>
    private async Task<SpiDocument?> TryAsync(string what, Func<Task<SpiDocument?>> fetch, BearerUri? scope)
    {
        try
        {
            SpiDocument? document = IsSpent ? null : await fetch();
            if (document != null)
            {
                document.Scope = scope;
                await VisitAsync(document, scope);
            }

            return document;
        }
        catch (GuideException error)
        {
            _failures++;
            Warn(what, error.Message);
            return null;
        }
    }

    private async Task VisitAsync(SpiDocument document, BearerUri? scope)
    {
        foreach (SpiService service in document.Services)
        {
            await VisitAsync([service], service.Bearers,
                service.RadioDns?.Uri ?? service.Bearers.Select(bearer => bearer.Id).FirstOrDefault());
        }

        SpiProgramme[] programmes = [.. document.Schedules.SelectMany(s => s.Programmes).SelectMany(p => p.Events.Prepend(p))];
        await VisitAsync(
            [.. programmes, .. document.ProgrammeGroups],
            programmes.SelectMany(
                p => p.Locations.SelectMany(l => l.Bearers).Concat(p.OnDemand.SelectMany(offer => offer.Bearers))),
            scope);
    }

    private async Task VisitAsync(SpiEntry[] entries, IEnumerable<SpiBearer> bearers, BearerUri? scope)
    {
        foreach (SpiLink link in entries.SelectMany(entry => entry.LinksAt(time))
            .Where(link => link.MimeValue?.ToUpperInvariant() is "APPLICATION/XML+PI" or "APPLICATION/XML+GI"))
        {
            _links.Enqueue((link, scope));
        }

        foreach (SpiBearer bearer in bearers)
        {
            if (await _validator.ValidateAsync(bearer.Id) is string doubt)
            {
                Warn(bearer.Id.ToString(), $"is not used: {doubt}");
            }
        }
    }

    private async Task<SpiDownload> FinishAsync()
    {
        while (_links.TryDequeue(out (SpiLink Link, BearerUri? Scope) next))
        {
            if (AddressRule.ParseWebUrl(next.Link.Uri) is Uri url)
            {
                await TryAsync("linked document", () => FetchAsync(url, null), next.Scope);
            }
        }

        if (IsSpent)
        {
            Warn(_documents[0].Source,
                $"stopped at the limit of {MostRequests} requests, {MostFailures} failures or {MostBytes >> 20} MB");
        }

        return new(_documents, _warnings);
    }

    private void Warn(string source, string message)
    {
        if (_warnings.Count < WarningList.MostWarnings && !_warnings.Contains(new(source, 0, message)))
        {
            _warnings.Add(new(source, 0, message));
        }
    }
}

namespace Receiver.Guide.Flo;

/// <summary>What one device may buy and use at one time, and why. It is not safe for use by several threads at once.</summary>
public sealed class FloView
{
    private readonly FloSnapshot _snapshot;
    private readonly FloDevice _device;
    private readonly Dictionary<ushort, Entitlements> _entitlements = [];
    private readonly Dictionary<ushort, FloListing> _services = [];
    private readonly Dictionary<ushort, ServiceSchedule> _schedules = [];
    private readonly Dictionary<(FloTitle, ushort), (FloEvent Event, FloAnswer Opens)> _bestEvents = [];
    private readonly HashSet<(ushort, ushort)> _hidden;

    internal FloView(FloSnapshot snapshot, FloDevice device)
    {
        (_snapshot, _device, _hidden) = (snapshot, device, [.. device.HiddenChannels]);
        ILookup<ushort, FloProvider> carriers = snapshot.Providers.Values
            .SelectMany(provider => provider.RetailerIds, (provider, id) => (provider, id))
            .ToLookup(pair => pair.id, pair => pair.provider);
        var offers = new List<FloOffer>();
        foreach (FloRetailer retailer in snapshot.Retailers.Values)
        {
            var account = new Account(snapshot, device, retailer, carriers[retailer.Id]);
            offers.AddRange(account.Packages.Select(account.OfferOf));
            _entitlements[retailer.Id] = new Entitlements(account);
        }

        Packages = [.. offers.OrderBy(offer => (offer.Package.Weight, offer.Package.RetailerId, offer.Package.Id))];
        Services =
            [.. snapshot.Services.Keys.Union(snapshot.Titles.Select(title => title.ServiceId)).Order().Select(ServiceListing)];
        Channels =
        [
            .. snapshot.Retailers.Values.SelectMany(retailer => retailer.Channels.Values)
                .OrderBy(channel => (channel.Weight, channel.RetailerId, channel.Id)).Select(ChannelListing),
        ];
        AddSchedules();
        Events = FindEvents();
    }

    /// <summary>Of all retailers, lightest first (6.2.6.3).</summary>
    public IReadOnlyList<FloOffer> Packages { get; }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<FloListing> Services { get; }

    /// <summary>Of all retailers, lightest first (6.2.8.4). A device's guide shows those that may be used.</summary>
    public IReadOnlyList<FloListing> Channels { get; }

    /// <summary>The events that are not over, in the order of their start.</summary>
    public IReadOnlyList<FloShowing> Events { get; }

    /// <summary>The contact windows that are not over, in the order of their start.</summary>
    public IReadOnlyList<FloDownload> Downloads => field ??= DownloadPlan.Make(_snapshot, this, ServiceListing);

    /// <summary>The title on air or, for a non real time service, every stored title that its subtype still allows.</summary>
    public IReadOnlyList<FloShowing> Now(FloListing listing) =>
        [.. ScheduleOf(listing)?.Now.Select(title => Show(title, listing)) ?? []];

    /// <summary>The first title that has not started yet.</summary>
    public FloShowing? Next(FloListing listing) => ScheduleOf(listing)?.Next is { } title ? Show(title, listing) : null;

    /// <summary>Every title, in the order of their start.</summary>
    public IEnumerable<FloShowing> Schedule(FloListing listing) =>
        ScheduleOf(listing)?.Titles.Select(title => Show(title, listing)) ?? [];

    /// <summary>The services and their titles in the form shared with SPI, and the snapshot's checks as warnings.</summary>
    public ServiceGuide ToServiceGuide() =>
        new([.. Services.Select(listing => CommonView.Of(_snapshot, this, listing))], _snapshot.Check());

    private ServiceSchedule? ScheduleOf(FloListing listing) => _schedules.GetValueOrDefault(listing.ServiceId);

    private FloListing ServiceListing(ushort id)
    {
        if (_services.TryGetValue(id, out FloListing? known))
        {
            return known;
        }

        FloService? service = _snapshot.Services.GetValueOrDefault(id);
        string?[] wanted = [_device.Language, service?.DefaultLanguage];
        FloText text = Languages.Pick([], service?.Texts ?? [], wanted);
        return _services[id] = new()
        {
            ServiceId = id,
            Service = service,
            Name = text.Name ?? service?.AbbreviatedName ?? $"Service {id}",
            Text = text,
            WantedLanguages = wanted,
            MayUse = service != null
                ? new(
                    _device.Area(service.AvailableAreas, "the service")
                        ?? FloReason.Yes(FloRule.Area, "the service is available everywhere"),
                    _device.Storage(service, "the service"))
                : new(_snapshot.HasServices
                    ? FloReason.No(FloRule.Service, $"the network does not define service {id}")
                    : FloReason.Unknown(FloRule.Service, $"no Service Definition message describes service {id}")),
        };
    }

    private FloListing ChannelListing(FloChannel channel)
    {
        FloListing basis = ServiceListing(channel.BaseServiceId);
        Entitlements entitlements = _entitlements[channel.RetailerId];
        FloAnswer opens = entitlements.Opens(channel);

        // The package's default stands in for a preference that the user has not stated (6.2.8.7.1).
        string?[] wanted =
        [
            _device.Language ?? entitlements.PackageOf(channel)?.DefaultLanguage, channel.DefaultLanguage,
            basis.Service?.DefaultLanguage, _snapshot.Retailers[channel.RetailerId].DefaultLanguage,
        ];
        FloText text = Languages.Pick(channel.Texts, basis.Service?.Texts ?? [], wanted);
        FloReason? hidden = !_hidden.Contains((channel.RetailerId, channel.Id)) ? null
            : channel.IsExcludable ? FloReason.No(FloRule.Hidden, "the user has hidden it")
            : FloReason.Yes(FloRule.Hidden, "the retailer does not let the user hide it");
        return new()
        {
            ServiceId = basis.ServiceId,
            Service = basis.Service,
            Channel = channel,
            Name = text.Name ?? basis.Name,
            Text = text,
            WantedLanguages = wanted,
            IsSubscribed = opens.Outcome == FloOutcome.Yes,
            MayUse = new([.. opens.Reasons, .. basis.MayUse.Reasons, hidden]),
        };
    }

    private void AddSchedules()
    {
        ILookup<ushort, FloContactWindow> windows = _snapshot.ContactWindows.ToLookup(window => window.ServiceId);
        var serviceOf = new Dictionary<uint, ushort>();
        foreach (FloTitle title in _snapshot.Titles.Where(title => title.PresentationId != null))
        {
            serviceOf[title.PresentationId!.Value] = title.ServiceId;
        }

        ILookup<ushort, uint>? downloads =
            _device.DownloadedPresentationIds?.Where(serviceOf.ContainsKey).ToLookup(id => serviceOf[id]);
        foreach (IGrouping<ushort, FloTitle> titles in _snapshot.Titles.GroupBy(title => title.ServiceId))
        {
            ushort id = titles.Key;
            _schedules[id] =
                new(_snapshot.Services.GetValueOrDefault(id), [.. titles], windows[id], downloads?[id], _snapshot.Time);
        }
    }

    private List<FloShowing> FindEvents()
    {
        var events = new List<FloShowing>();
        HashSet<FloTitle> current = [.. _schedules.Values.SelectMany(schedule => schedule.Now)];
        foreach (FloTitle title in _snapshot.Titles)
        {
            foreach (FloEvent sold in title.Events)
            {
                FloAnswer opens = _entitlements.GetValueOrDefault(sold.RetailerId)?.Opens(sold)
                    ?? new(FloReason.Unknown(FloRule.Subscription, $"no message describes retailer {sold.RetailerId}"));
                if (!_bestEvents.TryGetValue((title, sold.RetailerId), out var best) || opens.Outcome > best.Opens.Outcome)
                {
                    _bestEvents[(title, sold.RetailerId)] = (sold, opens);
                }

                bool staysStored = title is { End: null, PresentationId: not null };
                if (staysStored || current.Contains(title) || (title.End ?? title.Start) > _snapshot.Time)
                {
                    events.Add(Show(title, sold, opens, ServiceListing(title.ServiceId)));
                }
            }
        }

        return events;
    }

    /// <summary>4.3.2: the title looks as the channel or event has it through which the user reaches it.</summary>
    private FloShowing Show(FloTitle title, FloListing listing)
    {
        if (listing.Channel is not { } channel)
        {
            return Show(title, [], listing.MayUse.Reasons, listing, null, isSubscribed: false);
        }

        if (!listing.IsSubscribed && _bestEvents.TryGetValue((title, channel.RetailerId), out var best)
            && best.Opens.Outcome > listing.MayUse.Outcome)
        {
            return Show(title, best.Event, best.Opens, listing);
        }

        IReadOnlyList<FloText> texts = title.ChannelTexts.GetValueOrDefault((channel.RetailerId, channel.Id)) ?? [];
        return Show(title, texts, listing.MayUse.Reasons, listing, null, listing.IsSubscribed);
    }

    private FloShowing Show(FloTitle title, FloEvent sold, FloAnswer opens, FloListing listing) => Show(
        title, sold.Texts, [.. opens.Reasons, .. ServiceListing(title.ServiceId).MayUse.Reasons], listing, sold,
        opens.Outcome == FloOutcome.Yes);

    private FloShowing Show(
        FloTitle title, IReadOnlyList<FloText> texts, IEnumerable<FloReason> reasons, FloListing listing, FloEvent? sold,
        bool isSubscribed)
    {
        return new()
        {
            Title = title,
            Event = sold,
            Text = Languages.Pick(texts, title.Texts, listing.WantedLanguages),
            IsSubscribed = isSubscribed,
            MayUse = new([.. reasons, _device.Blackout(title.Blackout), _schedules[title.ServiceId].Access(title)]),
        };
    }
}

namespace Receiver.Guide.Flo;

/// <summary>The demands of the standard that span records or messages. A message that is not held is not missed.</summary>
internal sealed class ConsistencyCheck(FloSnapshot snapshot)
{
    private readonly List<GuideWarning> _warnings = [];
    private readonly HashSet<string> _unknownAliases = [];
    private int _leftOut;

    public IReadOnlyList<GuideWarning> Run()
    {
        var carried =
            snapshot.Providers.Values.SelectMany(one => one.RetailerIds, (one, id) => (one.Id, RetailerId: id)).ToHashSet();
        var carriedRetailers = carried.Select(pair => pair.RetailerId).ToHashSet();
        foreach (FloRetailer retailer in snapshot.Retailers.Values)
        {
            if (snapshot.HasProviders && !carriedRetailers.Contains(retailer.Id))
            {
                Warn(retailer.Message.Source, 0, $"no billing provider carries retailer {retailer.Id} (6.2.1)");
            }

            CheckPackages(retailer, carried);
            CheckParents(retailer);
            CheckChannels(retailer);
        }

        CheckWeights();
        CheckServices();
        CheckSchedule();
        CheckAliases();
        List<GuideWarning> sorted =
            [.. _warnings.OrderBy(warning => warning.Source, StringComparer.Ordinal).ThenBy(warning => warning.Line)];
        return _leftOut == 0 ? sorted : [.. sorted, new(sorted[^1].Source, 0, $"{_leftOut} more warnings are left out")];
    }

    private void CheckPackages(FloRetailer retailer, HashSet<(ushort, ushort)> carried)
    {
        foreach (FloPackage package in retailer.Packages.Values)
        {
            string name = $"package {package.Id}";
            IEnumerable<ushort> related = package.ParentIds.Union(package.ExcludedPackageIds);
            Missing(package, name, "tier", package.TierIds.Where(id => !retailer.Tiers.ContainsKey(id)));
            Missing(package, name, "package", related.Where(id => !retailer.Packages.ContainsKey(id)));
            foreach (ushort id in package.ProviderIds.Where(id => snapshot.HasProviders && !carried.Contains((id, retailer.Id))))
            {
                Warn(package, $"{name} names provider {id}, which does not carry its retailer (6.2.6.14)");
            }

            Require(package.Texts.Count > 0, package, $"{name} has no package_language_specific_data (6.2.6.6)");
            RequireDefault(package, name, package.Texts, package.DefaultLanguage);
        }
    }

    /// <summary>Spreads from the roots; what is never reached hangs on a cycle or on a parent that does not exist.</summary>
    private void CheckParents(FloRetailer retailer)
    {
        ILookup<ushort, FloPackage> addOns = retailer.AddOnsByParent();
        var reached = retailer.Packages.Values.Where(package => package.ParentIds.Count == 0).ToHashSet();
        for (var waiting = new Queue<FloPackage>(reached); waiting.TryDequeue(out FloPackage? parent);)
        {
            foreach (FloPackage addOn in addOns[parent.Id].Where(reached.Add))
            {
                waiting.Enqueue(addOn);
            }
        }

        foreach (FloPackage package in retailer.Packages.Values.Where(package => !reached.Contains(package)))
        {
            Warn(package, $"package {package.Id} can never be bought: no chain of its parents leads to a root package");
        }
    }

    private void CheckChannels(FloRetailer retailer)
    {
        foreach (FloTier tier in retailer.Tiers.Values)
        {
            ushort[] named = [.. tier.ChannelIds.Union(tier.ExcludedChannelIds)];
            Require(named.Length > 0, tier, $"tier {tier.Id} neither includes nor excludes a channel (6.2.7)");
            Missing(tier, $"tier {tier.Id}", "channel", named.Where(id => !retailer.Channels.ContainsKey(id)));
        }

        var inTiers = retailer.Tiers.Values.SelectMany(tier => tier.ChannelIds).ToHashSet();
        foreach (FloChannel channel in retailer.Channels.Values)
        {
            string name = $"channel {channel.Id}";
            Require(inTiers.Contains(channel.Id), channel, $"{name} is in no tier (4.1.4.1)");
            RequireDefault(channel, name, channel.Texts, channel.DefaultLanguage);
            RequireService(channel, name, channel.BaseServiceId);
        }
    }

    /// <summary>6.2.6.3, 6.2.8.4: a weight is unique among the retailers of one provider.</summary>
    private void CheckWeights()
    {
        var rivals = snapshot.Retailers.Keys.ToDictionary(id => id, id => new HashSet<ushort> { id });
        foreach (FloProvider provider in snapshot.Providers.Values)
        {
            ushort[] known = [.. provider.RetailerIds.Where(rivals.ContainsKey)];
            Array.ForEach(known, id => rivals[id].UnionWith(known));
        }

        IEnumerable<FloRetailer> retailers = snapshot.Retailers.Values;
        Check("package", retailers.SelectMany(one => one.Packages.Values)
            .Select(one => ((FloRecord)one, one.Weight, one.RetailerId, one.Id)));
        Check("channel", retailers.SelectMany(one => one.Channels.Values)
            .Select(one => ((FloRecord)one, one.Weight, one.RetailerId, one.Id)));

        void Check(string kind, IEnumerable<(FloRecord Record, uint Weight, ushort RetailerId, ushort Id)> entries)
        {
            foreach (var sameWeight in entries.GroupBy(entry => entry.Weight))
            {
                var firstOfRetailer = new Dictionary<ushort, ushort>();
                foreach ((FloRecord record, uint weight, ushort retailerId, ushort id) in sameWeight)
                {
                    foreach (ushort rival in firstOfRetailer.Keys.Where(rivals[retailerId].Contains).Take(1))
                    {
                        Warn(record, $"{kind} {id} has the weight {weight}, as {kind} {rival}:{firstOfRetailer[rival]} does");
                    }

                    firstOfRetailer.TryAdd(retailerId, id);
                }
            }
        }
    }

    private void CheckServices()
    {
        var flows = new HashSet<uint>();
        foreach (FloService service in snapshot.Services.Values)
        {
            string name = $"service {service.Id}";
            RequireDefault(service, name, service.Texts, service.DefaultLanguage);
            foreach (FloFlow flow in service.Flows.Where(flow => !flows.Add(flow.Id)))
            {
                Warn(service, $"{name} uses flow {flow.Id}, which is in use already (9.3.1.1)");
            }
        }
    }

    private void CheckSchedule()
    {
        var titleIds = new HashSet<uint>();
        var eventIds = new HashSet<(ushort, uint)>();
        foreach (FloTitle title in snapshot.Titles)
        {
            RequireService(title, "a title", title.ServiceId);
            Require(
                title.TitleId is not { } id || titleIds.Add(id), title, $"title_id {title.TitleId} is in use already (8.2.3.6)");
            foreach (FloEvent sold in title.Events)
            {
                Require(eventIds.Add((sold.RetailerId, sold.Id)), title, $"event_id {sold.Id} is in use already (8.2.3.11.2.1)");
                FloRetailer? retailer = snapshot.Retailers.GetValueOrDefault(sold.RetailerId);
                Missing(
                    title, $"event {sold.Id}", "package",
                    sold.PackageIds.Where(id => retailer?.Packages.ContainsKey(id) == false));
            }
        }

        foreach (FloContactWindow window in snapshot.ContactWindows)
        {
            RequireService(window, "a contact window", window.ServiceId);
            Require(
                window.Files.DistinctBy(file => file.FileTransportId).Count() == window.Files.Count, window,
                "a contact window has two files with one file_transport_id (8.2.4.6.1)");
        }

        // The blocks' duration is signalled apart from them, but all share it (8.1), so a longer step is a gap.
        (FloMessage Block, uint Seconds)[] steps =
            [.. snapshot.Blocks.Zip(
                snapshot.Blocks.Skip(1), (before, block) => (block, block.Distinguisher - before.Distinguisher))];
        uint shortest = steps.Length == 0 ? 0 : steps.Min(step => step.Seconds);
        foreach ((FloMessage block, uint seconds) in steps.Where(step => step.Seconds != shortest))
        {
            Warn(block.Source, 0,
                $"starts {seconds} s after the event block before it, though blocks last {shortest} s at most (8.1)");
        }
    }

    private void CheckAliases()
    {
        if (!snapshot.HasProviders)
        {
            return;
        }

        // A retailer's term may lean on the table of whichever provider bills it.
        var ofProviders =
            snapshot.Providers.Values.SelectMany(provider => provider.Aliases).Select(alias => alias.Alias).ToHashSet();
        foreach (FloProvider provider in snapshot.Providers.Values)
        {
            Terms(provider, null, [provider.TermsOfUse]);
        }

        foreach (FloRetailer retailer in snapshot.Retailers.Values)
        {
            foreach (FloRecord record in retailer.Message.Records)
            {
                Terms(record, retailer, record switch
                {
                    BasicInfo basics => (IEnumerable<string?>)[basics.Eula],
                    FloPackage package => [package.Eula, .. package.Prices.Select(price => price.SubscriptionMethod)],
                    FloChannel channel => channel.Resources.SelectMany(resource => resource.Descriptors),
                    _ => [],
                });
            }
        }

        foreach (FloRecord record in snapshot.Services.Values.Concat<FloRecord>(snapshot.Titles).Concat(snapshot.ContactWindows))
        {
            Terms(record, null, record switch
            {
                FloService service =>
                [
                    service.Genre, .. Of(service.Ratings), .. service.Flows.Select(flow => flow.MimeType),
                    .. service.Resources.SelectMany(resource => resource.Descriptors),
                ],
                FloTitle title => [title.Genre, .. Of(title.Ratings)],
                _ => ((FloContactWindow)record).Files.Select(file => file.MimeType),
            });
        }

        static IEnumerable<string> Of(IEnumerable<FloRating> ratings) =>
            ratings.SelectMany(rating => rating.Modifiers.Prepend(rating.Level));

        void Terms(FloRecord record, FloRetailer? retailer, IEnumerable<string?> terms)
        {
            foreach (string? term in terms)
            {
                if (term?.Split(':', 3) is ["", string alias, _]
                    && snapshot.SchemeOf(alias, retailer, record as FloProvider) == null
                    && !(retailer != null && ofProviders.Contains(alias)) && _unknownAliases.Add(alias))
                {
                    Warn(record, $"no classification scheme table has the alias {FloNode.Quote(alias)}");
                }
            }
        }
    }

    private void RequireDefault(FloRecord record, string name, IReadOnlyList<FloText> texts, string? language) =>
        Require(texts.Count < 2 || language != null, record, $"{name} has several languages but no default_language");

    private void RequireService(FloRecord record, string name, ushort id) =>
        Missing(record, name, "service", !snapshot.HasServices || snapshot.Services.ContainsKey(id) ? [] : [id]);

    private void Missing(FloRecord record, string name, string kind, IEnumerable<ushort> ids)
    {
        string list = Wording.List(ids, "and");
        Require(list == "", record, $"{name} names {kind} {list}, which no record in effect defines");
    }

    private void Require(bool holds, FloRecord record, string message)
    {
        if (!holds)
        {
            Warn(record, message);
        }
    }

    private void Warn(FloRecord record, string message) => Warn(record.Source, record.Line, message);

    private void Warn(string source, int line, string message)
    {
        if (_warnings.Count < WarningList.MostWarnings)
        {
            _warnings.Add(new(source, line, message));
        }
        else
        {
            _leftOut++;
        }
    }
}

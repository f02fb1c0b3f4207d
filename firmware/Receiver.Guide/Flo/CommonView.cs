namespace Receiver.Guide.Flo;

/// <summary>Puts a service and its titles into the form that both standards share.</summary>
internal static class CommonView
{
    public static GuideService Of(FloSnapshot snapshot, FloView view, FloListing listing)
    {
        FloShowing[] showings = [.. view.Schedule(listing)];
        var programmes = new GuideProgramme[showings.Length];
        DateTimeOffset laterStart = DateTimeOffset.MaxValue;
        for (int i = showings.Length - 1; i >= 0; i--)
        {
            FloTitle title = showings[i].Title;
            if (i + 1 < showings.Length && showings[i + 1].Title.Start > title.Start)
            {
                laterStart = showings[i + 1].Title.Start;
            }

            programmes[i] = new()
            {
                Name = showings[i].Name,
                Start = title.Start,
                Duration = (title.End ?? laterStart) - title.Start,
                Description = showings[i].Text.Description,
                Genres = Genres(title.Genre),
                Detail = title,
            };
        }

        return new()
        {
            Standard = GuideStandard.Flo,
            Id = $"{listing.ServiceId}",
            Name = listing.Name,
            Description = listing.Text.Description,
            Genres = Genres(listing.Service?.Genre),
            Bearers = Bearers(listing),
            Programmes = programmes,
            Detail = listing.Service,
        };

        string[] Genres(string? genre) => genre == null ? [] : [snapshot.Resolve(genre)];
    }

    /// <summary>The standard defines no URI for a flow, so "flo:" and the flow's id is our own form.</summary>
    public static string[] Bearers(FloListing listing) => [.. listing.Service?.Flows.Select(flow => $"flo:{flow.Id}") ?? []];
}

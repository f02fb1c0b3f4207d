using System.Text;
using Receiver.Core.Shell;
using Receiver.Guide.Spi;
using Receiver.Messages.Json;

namespace Receiver.Guide.Showing;

/// <summary>The console's <c>guide</c> command.</summary>
internal sealed class GuideConsole(GuideReceiver receiver)
    : TextCommand("guide", "[NUMBER]", "Lists the guide's services with now and next, or shows one in full.")
{
    protected override string? Reply(string[] words, bool json, List<string> lines)
    {
        SpiGuide guide = receiver.Guide;
        IReadOnlyList<GuideService> all = guide.View.Services;
        int number = 0;
        if (words.Length > 1
            || (words.Length == 1 && !(int.TryParse(words[0], out number) && number >= 1 && number <= all.Count)))
        {
            return all.Count == 0 ? "the guide has no services yet" : $"give a service's number, from 1 to {all.Count}";
        }

        // Before the time is known nothing is on, and nothing is next.
        var options =
            new ListingOptions(receiver.Time ?? DateTimeOffset.MaxValue, number > 0, new(receiver.Position), receiver.Language);
        SpiListing[] listings =
            [.. (number > 0 ? [all[number - 1]] : all).Select(service => new SpiListing(guide, service, options))];
        string[] status = number > 0
            ? []
            : [.. receiver.Status.DefaultIfEmpty(all.Count == 0 ? "no guide has been received" : null).OfType<string>()];
        if (json)
        {
            lines.AddRange(Json(listings, status, options));
            return null;
        }

        lines.AddRange(status);
        foreach ((int index, SpiListing listing) in listings.Index())
        {
            lines.AddRange(SpiLines.Of(listing)
                .Where(line => number > 0 || line.Label is "service" or "  now" or "  next")
                .Select(line =>
                    $"{(line.Label == "service" ? $"{Math.Max(number, index + 1)}" : line.Label),-9} {line.TimedText}"));
        }

        return null;
    }

    private static string[] Json(SpiListing[] listings, string[] status, ListingOptions options)
    {
        using var bytes = new MemoryStream();
        using (var output = new JsonLines(bytes))
        {
            foreach (string text in status)
            {
                output.Begin("guideStatus").WriteString("text", text);
                output.End();
            }

            Array.ForEach(listings, new SpiJson(output, options).Write);
        }

        return Encoding.UTF8.GetString(bytes.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}

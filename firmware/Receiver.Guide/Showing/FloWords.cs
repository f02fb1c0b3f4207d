using Receiver.Guide.Flo;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Guide.Showing;

/// <summary>FLO's answers and ratings in words, for the terminal and the page alike.</summary>
internal static class FloWords
{
    public static Emphasis EmphasisOf(FloAnswer answer) => answer.Outcome switch
    {
        FloOutcome.Yes => Emphasis.Good,
        FloOutcome.No => Emphasis.Bad,
        _ => Emphasis.Warning,
    };

    /// <summary>Such as "may not be used: blacked out in local area 12".</summary>
    public static GuideLine Verdict(FloAnswer answer, string verb = "be used")
    {
        string may = answer.Outcome switch
        {
            FloOutcome.Yes => "may",
            FloOutcome.No => "may not",
            _ => "may perhaps",
        };
        return new("", answer.Reasons.Count == 0 ? $"{may} {verb}" : $"{may} {verb}: {answer}", EmphasisOf(answer));
    }

    /// <summary>Null where there are none.</summary>
    public static string? Ratings(IReadOnlyList<FloRating> ratings) =>
        ratings.Count == 0 ? null : $"rated {Wording.List(ratings.Select(Rating), "and")}";

    public static string NameOf(FloListing listing) =>
        $"{listing.Name} ({(listing.Channel is { } channel ? $"{channel.RetailerId}:{channel.Id}" : $"{listing.ServiceId}")})";

    private static string Rating(FloRating rating) => string.Join(' ', rating.Modifiers.Prepend(rating.Level).Select(Term));
}

using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>The small parts of sentences. What a message lacks gives null, and leaves no gap where parts are joined.</summary>
internal static class Phrases
{
    public static string? Say(string before, object? value, string after = "") =>
        value is null or "" ? null : Invariant($"{before}{value}{after}");

    public static string Join(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>A phrase, and after it in brackets what qualifies it.</summary>
    public static string Qualified(string? phrase, params IEnumerable<string?> notes) =>
        Join(" ", phrase, Say("(", Join(", ", notes), ")"));

    /// <summary>Of a text in several languages, the sender's first.</summary>
    public static string? First(IReadOnlyList<LocalText> texts) => texts.Count == 0 ? null : texts[0].Text;

    public static string? Quoted(Element texts) => Say("\"", First(texts.Texts), "\"");

    /// <summary>A code's word. "Unknown" tells the reader nothing, so it gives none.</summary>
    public static string? Known(Element code) => code.Code is { } known && known.Word != "unknown" ? known.ToString() : null;

    /// <summary>The word of a code that narrows a statement. Here "unknown" must show, or it would seem to be for all.</summary>
    public static string? Narrowing(Element code, string subject) => code.Exists ? Known(code) ?? "unknown " + subject : null;

    /// <summary>The sub-code's word if we know it, since it includes the main code's meaning.</summary>
    public static string? MostExact(Element main, Element sub) => sub.Code?.Word is null or "unknown" ? Known(main) : Known(sub);

    public static string? Distance(long? metres) =>
        metres >= 1000 ? Invariant($"{metres / 1000.0:0.#} km") : Say("", metres, " m");

    public static string? Size(long? centimetres) => centimetres == null ? null : Invariant($"{centimetres / 100.0:0.00} m");

    public static string? Weight(long? kilograms) =>
        kilograms >= 1000 ? Invariant($"{kilograms / 1000.0:0.###} t") : Say("", kilograms, " kg");

    public static string? Count(long? count, string noun) => Say("", count, count == 1 ? $" {noun}" : $" {noun}s");
}

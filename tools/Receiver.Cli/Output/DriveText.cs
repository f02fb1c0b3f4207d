using System.Diagnostics.CodeAnalysis;
using Receiver.Simulation.Drives;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Output;

/// <summary>A drive's results as sentences.</summary>
internal static class DriveText
{
    public const string NoMessages = "No message came with a clean signal, so there is no comparison with an ideal receiver.";

    /// <summary><paramref name="result"/> is null for a drive that was not simulated, which has no ideal receiver.</summary>
    public static IEnumerable<string> Summary(ReceptionLog log, DriveResult? result) =>
    [
        .. result == null ? [] : Comparison(result.Store),
        .. log.Accounts.SelectMany(Account),
        .. result == null ? [] : new[] { Delivery(log, result) },
    ];

    /// <summary>Null if only one service is followed. Otherwise the shares need its name, as they are about the first.</summary>
    public static string? FirstOfSeveral(ReceptionLog log) => log.Accounts.Count > 1 ? GapText.NameOf(log.Accounts[0]) : null;

    /// <summary>If nothing came with a clean signal, the shares are 0 or 1 by definition, which would mislead a reader.</summary>
    public static bool HasShares([NotNullWhen(true)] DriveResult? result) => result?.Ideal.Components > 0;

    public static string MeaningOfShare(ReceptionLog log) =>
        $"of what {FirstOfSeveral(log) ?? "the service"} sent with a clean signal";

    public static string Total(IReadOnlyCollection<ServiceGap> gaps) =>
        gaps.Count == 0 ? "no gap" : $"{Count(gaps.Count, "gap")}, {gaps.Sum(gap => gap.Seconds):0.0} s in all";

    private static string[] Comparison(StoreComparison store) => store.Ideal.Count == 0 ? [NoMessages] :
    [
        $"The driver's messages agreed {store.Agreement * 100:0.0} % with those of an ideal receiver.",
        $"New messages came {store.MeanDelaySeconds:0.0} s later than in that receiver on average, "
            + $"and 95 % of them within {store.P95DelaySeconds:0.0} s.",
    ];

    private static IEnumerable<string> Account(ServiceAccount service)
    {
        string name = GapText.NameOf(service);
        ServiceGap start = service.Spans[0];
        if (start.EndedBy == null)
        {
            yield return $"{name}: nothing was received, because {GapText.Of(start.Main)}";
            yield break;
        }

        yield return $"{name}: first data after {start.Seconds:0.0} s, {Count(service.Handovers, "handover")}, "
            + Total([.. service.Gaps]);
        if (service.Gaps.MaxBy(gap => gap.Seconds) is ServiceGap longest)
        {
            yield return $"  longest gap {longest.Seconds:0.0} s, from {longest.FromMs / 1000.0:0.0} s. "
                + $"{Say("", GapText.Leaving(longest), ". ")}For {longest.Main.Ms / 1000.0:0.0} s {GapText.Of(longest.Main)}.";
        }
    }

    private static string Delivery(ReceptionLog log, DriveResult result) =>
        Join(", ",
            HasShares(result) ? $"delivered {result.DeliveredShare * 100:0.0} % {MeaningOfShare(log)}" : null,
            HasShares(result) ? $"availability {result.Availability * 100:0.0} %" : null,
            $"{Count(result.AllocatedBytes, "byte")} allocated");
}

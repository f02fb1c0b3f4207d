namespace Receiver.Guide.Flo;

/// <summary>From worst to best.</summary>
public enum FloOutcome
{
    No,

    /// <summary>It depends on something that was not given, or not received.</summary>
    Unknown,
    Yes,
}

/// <summary>The rule that a reason comes from.</summary>
public enum FloRule
{
    Subscription,
    AutoSubscription,
    PackageVersion,
    Provider,
    Closed,
    Parent,
    ExcludedPackage,
    DeviceProfile,
    Area,
    Storage,
    Currency,
    Unreadable,
    ExcludedChannel,
    Hidden,
    Service,
    Blackout,
    Presentation,
}

/// <summary>What one rule says. The text is English for a user to read; programs go by the rule.</summary>
public sealed record FloReason(FloRule Rule, FloOutcome Outcome, string Text)
{
    internal static FloReason Yes(FloRule rule, string text) => new(rule, FloOutcome.Yes, text);

    internal static FloReason No(FloRule rule, string text) => new(rule, FloOutcome.No, text);

    internal static FloReason Unknown(FloRule rule, string text) => new(rule, FloOutcome.Unknown, text);
}

/// <summary>The worst outcome of the rules that apply, and every reason that has this outcome.</summary>
public sealed class FloAnswer
{
    /// <param name="reasons">Null stands for a rule that has nothing to say.</param>
    internal FloAnswer(params IEnumerable<FloReason?> reasons)
    {
        FloReason[] all = [.. reasons.OfType<FloReason>()];
        Outcome = all.Length == 0 ? FloOutcome.Yes : all.Min(reason => reason.Outcome);
        Reasons = [.. all.Where(reason => reason.Outcome == Outcome).Distinct()];
    }

    public FloOutcome Outcome { get; }

    public IReadOnlyList<FloReason> Reasons { get; }

    public override string ToString() => string.Join("; ", Reasons.Select(reason => reason.Text));
}

namespace Receiver.Guide.Flo;

/// <summary>From worst to best.</summary>
public enum FloOutcome
{
    /// <summary>A rule forbids it.</summary>
    No,

    /// <summary>It depends on something that was not given, or not received.</summary>
    Unknown,

    /// <summary>Every rule allows it.</summary>
    Yes,
}

/// <summary>The rule that a reason comes from.</summary>
public enum FloRule
{
    /// <summary>Whether a package is held, or a held one opens it.</summary>
    Subscription,

    /// <summary>The package is held without the user's asking.</summary>
    AutoSubscription,

    /// <summary>Whether the package has been redefined since the user subscribed.</summary>
    PackageVersion,

    /// <summary>Whether one of the device's providers sells it.</summary>
    Provider,

    /// <summary>The package takes no new subscribers.</summary>
    Closed,

    /// <summary>Whether a package that it adds to is held.</summary>
    Parent,

    /// <summary>It cannot be held with a package that is.</summary>
    ExcludedPackage,

    /// <summary>Whether it suits the device's profile.</summary>
    DeviceProfile,

    /// <summary>Whether it is available where the device is.</summary>
    Area,

    /// <summary>Whether the device has the memory.</summary>
    Storage,

    /// <summary>Whether it has a price in a currency of the device.</summary>
    Currency,

    /// <summary>One of its restrictions could not be read.</summary>
    Unreadable,

    /// <summary>A tier of a held package bars the channel.</summary>
    ExcludedChannel,

    /// <summary>The user wants the channel out of the guide.</summary>
    Hidden,

    /// <summary>Whether the network defines the service.</summary>
    Service,

    /// <summary>Whether the title is blacked out where the device is.</summary>
    Blackout,

    /// <summary>Whether a stored presentation has arrived and may still be shown.</summary>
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

    /// <summary>Yes if no rule applies.</summary>
    public FloOutcome Outcome { get; }

    /// <summary>Those that decided it.</summary>
    public IReadOnlyList<FloReason> Reasons { get; }

    /// <summary>The reasons, in English.</summary>
    public override string ToString() => string.Join("; ", Reasons.Select(reason => reason.Text));
}

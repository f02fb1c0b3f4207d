namespace Receiver.Messages.Content;

/// <summary>An EAW message. Its location is the affected area, or without one the area in which it is to be shown.</summary>
public sealed class Warning : MessageContent
{
    internal Warning(Element root)
        : base(root)
    {
    }

    /// <summary>Table eaw001.</summary>
    public Code? Level => Alert["alertLevel"].Code;

    /// <summary>Table eaw003.</summary>
    public Code? Urgency => Alert["urgency"].Code;

    /// <summary>Table eaw004.</summary>
    public Code? Severity => Alert["severity"].Code;

    /// <summary>Table eaw010.</summary>
    public IReadOnlyList<Code> Events => [.. Alert["alertEvent"].Items.Select(item => item["mainEvent"].Code).OfType<Code>()];

    public IReadOnlyList<LocalText> Headline => Texts("headline");

    public IReadOnlyList<LocalText> Description => Texts("description");

    public IReadOnlyList<LocalText> Instruction => Texts("instruction");

    public IReadOnlyList<LocalText> Sender => Texts("senderName");

    internal Element Alert => Root["alertInfo"];

    internal LocalText[] Texts(string name) =>
    [
        .. Alert["alertTextInfo"].Items.Where(info => info[name].Exists)
            .Select(info => new LocalText(info["rfc3066LanguageCode"].Text, info[name].Text!)),
    ];

    internal override IEnumerable<SidePlace> SidePlaces() =>
        Alert["affectedArea"].Exists ? [new SidePlace("informationArea", new Location(Root["informationArea"]), "")] : [];

    private protected override Location ReadLocation() =>
        Alert["affectedArea"].Exists ? new(Alert["affectedArea"].Items) : new(Root["informationArea"]);
}

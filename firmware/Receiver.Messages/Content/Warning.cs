namespace Receiver.Messages.Content;

/// <summary>An EAW message. Its location is the affected area, or without one the area in which it is to be shown.</summary>
public sealed class Warning : MessageContent
{
    internal const int AllClear = 8;

    private const int Cleared = 3;
    private const int TestLevel = 17;
    private const int MonthlyTestLevel = 25;
    private const int TestEvent = 29;

    internal Warning(Element root)
        : base(root)
    {
    }

    /// <summary>Whether the danger is over. The other members then describe the danger that was.</summary>
    public bool IsCleared => Status?.Value == Cleared || Responses.Any(response => response.Value == AllClear);

    /// <summary>Table eaw006: new, update or cleared.</summary>
    public Code? Status => Alert["alertUserStatus"].Code;

    /// <summary>Table eaw007: what people should do, such as evacuate.</summary>
    public IReadOnlyList<Code> Responses => [.. Alert["responseType"].Items.Select(item => item.Code).OfType<Code>()];

    /// <summary>Table eaw001.</summary>
    public Code? Level => Alert["alertLevel"].Code;

    /// <summary>Table eaw003.</summary>
    public Code? Urgency => Alert["urgency"].Code;

    /// <summary>Table eaw004.</summary>
    public Code? Severity => Alert["severity"].Code;

    /// <summary>Table eaw005.</summary>
    public Code? Certainty => Alert["certainty"].Code;

    /// <summary>Table eaw010.</summary>
    public IReadOnlyList<Code> Events => [.. Alert["alertEvent"].Items.Select(item => item["mainEvent"].Code).OfType<Code>()];

    /// <summary>Coded instructions: each from table eaw011, with one from the table that it selects if that is given.</summary>
    public IReadOnlyList<(Code Main, Code? Sub)> InstructionCodes =>
    [
        .. Alert["alertInstruction"].Items.Where(item => item["mainInstruction"].Exists)
            .Select(item => (item["mainInstruction"].Code!.Value, item["subInstruction"].Code)),
    ];

    /// <summary>When the warning takes effect, or else when the danger begins.</summary>
    public DateTimeOffset? StartTime => Times["effective"].Time ?? Times["onset"].Time;

    /// <summary>When the warning ends.</summary>
    public DateTimeOffset? StopTime => Times["expires"].Time;

    /// <summary>Whom the warning is for, if not for all.</summary>
    public IReadOnlyList<LocalText> Audience => Texts("audience");

    /// <summary>The warning in a few words, in each language sent.</summary>
    public IReadOnlyList<LocalText> Headline => Texts("headline");

    /// <summary>What is happening, in each language sent.</summary>
    public IReadOnlyList<LocalText> Description => Texts("description");

    /// <summary>What to do, in each language sent. See also <see cref="InstructionCodes"/> and <see cref="Responses"/>.</summary>
    public IReadOnlyList<LocalText> Instruction => Texts("instruction");

    /// <summary>The authority that warns.</summary>
    public IReadOnlyList<LocalText> Sender => Texts("senderName");

    internal Element Alert => Root["alertInfo"];

    internal Element Times => Alert["alertTimeInfo"];

    internal override (DateTimeOffset? Start, DateTimeOffset? Stop) Term => (StartTime, StopTime);

    private protected override MessageState OwnState =>
        IsCleared ? MessageState.Cleared
        : Level?.Value is TestLevel or MonthlyTestLevel || Events.Any(code => code.Value == TestEvent) ? MessageState.Test
        : MessageState.InForce;

    /// <summary>Whether the warning is in force at this time. A cleared warning and a test are not.</summary>
    public override Answer AppliesTo(Vehicle vehicle, DateTimeOffset time) =>
        OwnState != MessageState.InForce
            ? Answer.No
            : Answers.All(IsInForce(time, StartTime, StopTime), Audience.Count > 0 ? Answer.Maybe : Answer.Yes);

    internal LocalText[] Texts(string name) =>
    [
        .. Alert["alertTextInfo"].Items.Where(info => info[name].Exists)
            .Select(info => new LocalText(info["rfc3066LanguageCode"].Text, info[name].Text!)),
    ];

    internal override string Describe(TimeZoneInfo zone) => WarningText.Of(this, zone);

    internal override IEnumerable<Detail> DescribeFurther(TimeZoneInfo zone) => Detail.About(null, WarningText.Further(this));

    internal override Brief DescribeBriefly(TimeZoneInfo zone) => WarningText.Briefly(this, zone);

    internal override IEnumerable<SidePlace> SidePlaces() => Alert["affectedArea"].Exists
        ? [new SidePlace("informationArea", new Location(Root["informationArea"]), "where the warning is to be shown")]
        : [];

    private protected override Location ReadLocation() =>
        Alert["affectedArea"].Exists ? new(Alert["affectedArea"].Items) : new(Root["informationArea"]);
}

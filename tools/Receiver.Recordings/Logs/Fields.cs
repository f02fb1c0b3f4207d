using Receiver.Core.Following;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;

namespace Receiver.Recordings.Logs;

/// <summary>A tuner as the log has it so far. A record names only the fields that change.</summary>
internal sealed class TunerFields(string name)
{
    private const int MostMarginDb = 1000;
    private const int LongestCostMs = 3_600_000;

    private readonly int[] _fields = new int[(int)ReadingField.Count];

    public string Name => name;

    public LoggedChannel? Channel { get; set; }

    public TunerReading Reading { get; private set; } = new(TunerState.Idle, 0, 0, 0, 0, 0, false, 0, new int[(int)Bearer.Url]);

    private int this[ReadingField field] => _fields[(int)field];

    public void Update(RecordBody body)
    {
        body.Update(_fields);
        Reading = new TunerReading(
            (TunerState)body.Checked(this[ReadingField.State], 0, (int)TunerState.Faulted),
            Math.Clamp(this[ReadingField.MarginDb], -MostMarginDb, MostMarginDb),
            (uint)this[ReadingField.Identity], (uint)this[ReadingField.Stream], this[ReadingField.DamagedBlocks],
            this[ReadingField.StreamEnds], this[ReadingField.HearsAnalogue] != 0, this[ReadingField.Bearers],
            Array.ConvertAll(_fields[(int)ReadingField.FirstCostMs..], costMs => Math.Clamp(costMs, 0, LongestCostMs)));
    }
}

/// <summary>The same for what the host has set.</summary>
internal sealed class InputFields
{
    private readonly int[] _fields = new int[(int)InputField.Count];

    public LoggedInputs Values { get; private set; } = new(Alongside.None, false, null, []);

    private int this[InputField field] => _fields[(int)field];

    public void Update(RecordBody body)
    {
        body.Update(_fields);
        int applications = body.Checked(this[InputField.Applications], 0, ApplicationList.Capacity);
        Values = new LoggedInputs(
            (Alongside)body.Checked(this[InputField.Alongside], 0, (int)Alongside.All),
            this[InputField.HasDecryptor] != 0,
            this[InputField.HasPosition] == 0
                ? null
                : (this[InputField.LatitudeMicrodegrees], this[InputField.LongitudeMicrodegrees]),
            [.. _fields[(int)InputField.FirstApplication..].Chunk(2).Take(applications).Select(pair => (pair[0], pair[1]))]);
    }
}

namespace Receiver.Recordings.Detection;

/// <summary>Stands for input that is recognised and not read. Unless other parts may follow, the whole reading ends.</summary>
internal sealed class Refusal : FormatReader
{
    private readonly string _description;

    public Refusal(Reading reading, string description)
    {
        _description = description;
        reading.GiveUp();
    }

    public override void Write(byte[] data, int offset, int count)
    {
    }

    public override Contents Finish() => new(_description, Contents.NotRead);
}

using Receiver.Core.Logging;

namespace Receiver.Recordings.Logs;

/// <summary>Decodes all that a log's tuners heard, followed or not. Each visit to a transmitter is a stream of its own.</summary>
internal sealed class LogStreams(Reading reading, LogStart start) : LogListener
{
    private readonly (TpegOutlet Outlet, int StreamEnds)?[] _open = new (TpegOutlet, int)?[start.Tuners.Count];

    public override void OnCall(LoggedCall call)
    {
        reading.Time = call.Time;
        for (int tuner = 0; tuner < _open.Length; tuner++)
        {
            foreach (TunerEvent heard in call.Tuners[tuner].Events)
            {
                Take(tuner, heard);
            }
        }
    }

    public override void OnGap(LogBreak cause) => OnEnd(cause);

    public override void OnEnd(LogBreak cause)
    {
        for (int tuner = 0; tuner < _open.Length; tuner++)
        {
            Close(tuner);
        }
    }

    private void Take(int tuner, TunerEvent heard)
    {
        if (_open[tuner]?.StreamEnds != heard.Reading.StreamEnds)
        {
            Close(tuner);
        }

        if (heard.Kind is RecordKind.Bytes or RecordKind.Packet)
        {
            (TpegOutlet outlet, _) = _open[tuner] ??= (new TpegOutlet(reading), heard.Reading.StreamEnds);
            outlet.Write(heard.Bytes, 0, heard.Bytes.Length, isUnit: heard.Kind == RecordKind.Packet);
        }
        else if (heard.Kind == RecordKind.Gap)
        {
            _open[tuner]?.Outlet.Flush();
        }
    }

    // The next transmitter may give the same service other tables.
    private void Close(int tuner)
    {
        if (_open[tuner] is var (outlet, _))
        {
            outlet.Close();
            reading.ForgetTables();
            _open[tuner] = null;
        }
    }
}

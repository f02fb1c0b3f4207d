using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core;

/// <summary>Sorts the framer's components by service, keeps the tables, and describes each component from them.</summary>
internal sealed class Demultiplexer(ServiceList services, StreamCounters counters, StreamListener listener) : FrameSink
{
    private readonly SniParser _sni = new(counters, listener);
    private readonly FastTuningRows _fastTuning = new();
    private readonly AccessRows _access = new();
    private readonly Component _component = new(services.At(0));

    /// <summary>The service of the frame that is being read.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    public override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        counters.Frames++;
        Sid = StreamListener.NoSid;
        listener.OnDirectory(data, offset, serviceCount);
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        counters.Frames++;
        Sid = sid;
        listener.OnServiceFrame(sid, encryptionIndicator, length);
    }

    public override void OnComponent(byte[] data, int at, bool dataCrcHolds)
    {
        int scid = data[at];
        Service service = services.Get(Sid, scid == 0 && dataCrcHolds, out int droppedSid);
        if (droppedSid != StreamListener.NoSid)
        {
            Report(Problem.TooManyServices, droppedSid, 0);
        }

        FastTuningRows? row = scid != 0 && service.Describe(scid, _fastTuning) ? _fastTuning : null;
        if (row != null && (row.EncryptionIndicator > 0 || (!dataCrcHolds && _access.Open(service) && _access.Seek(scid))))
        {
            OnProblem(Problem.EncryptedComponent, scid);
            return;
        }

        if (!dataCrcHolds)
        {
            OnProblem(Problem.ComponentDataCrc, scid);
            return;
        }

        counters.Components++;
        _component.Open(service, data, at, row);
        if (scid == 0)
        {
            _sni.Parse(service, data, _component.ContentOffset, _component.ContentLength);
        }

        listener.OnComponent(_component);
    }

    public override void OnProblem(Problem problem, int detail) =>
        Report(problem, problem == Problem.DirectoryCrc ? StreamListener.NoSid : Sid, detail);

    public override void OnSkipped(int count) => counters.SkippedBytes += count;

    private void Report(Problem problem, int sid, int detail)
    {
        counters.Count(problem);
        listener.OnProblem(problem, sid, detail);
    }
}

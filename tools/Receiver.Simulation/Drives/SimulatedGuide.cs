using Receiver.Core;
using Receiver.Guide;
using Receiver.Hal.Dab;
using Receiver.Hal.Linux.Guide;

namespace Receiver.Simulation.Drives;

/// <summary>A board's guide in simulated time. The work of its second thread is done between polls, once a second.</summary>
internal sealed class SimulatedGuide
{
    private const int ProcessEveryMs = 1000;

    private long _dueMs;

    public GuideReceiver Receiver { get; } = new();

    /// <summary>Each DAB tuner needs its own.</summary>
    public DataGroupListener CreateListener() => new DataGroupForwarder(Receiver.Write);

    public void AfterPoll(TpegReceiver receiver, long nowMs)
    {
        Receiver.Advise(receiver);
        if (nowMs >= _dueMs)
        {
            _dueMs = nowMs + ProcessEveryMs;
            using (AllocationMeter.Exclude())
            {
                Receiver.Process();
            }
        }
    }
}

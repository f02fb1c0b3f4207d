using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Guide;
using Receiver.Hal.Dab;
using Receiver.Hal.Linux.Guide;
using Receiver.Messages;
using Receiver.Messages.Shell;

namespace Receiver.Rig.Simulator;

/// <summary>What the simulated board has beyond the portable firmware, as a Linux board does.</summary>
internal sealed class HostServices : ReceiverListener
{
    private const int GuideEveryMs = 1000;

    private readonly MessageStore _store = new(new SilentStoreListener());
    private readonly GuideReceiver _guide = new();
    private long _guideAtMs;

    public HostServices(FirmwareOptions options)
    {
        options.Listener = this;
        options.Commands = [.. options.Commands, new MessagesCommand(_store), _guide.CreateCommand()];
    }

    /// <summary>Each tuner needs its own.</summary>
    public DataGroupListener CreateGuideListener() => new DataGroupForwarder(_guide.Write);

    public void Poll(TpegReceiver receiver, long nowMs)
    {
        _store.SetTime(receiver.TrustedUtcSeconds);
        _guide.Advise(receiver);
        if (nowMs >= _guideAtMs)
        {
            _guide.Process();
            _guideAtMs = nowMs + GuideEveryMs;
        }
    }

    public override void OnComponent(Component component) => _store.Add(component);
}

internal sealed class SilentStoreListener : StoreListener;

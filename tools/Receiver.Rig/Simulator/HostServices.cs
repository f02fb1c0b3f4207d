using System.Diagnostics.CodeAnalysis;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Guide;
using Receiver.Hal.Dab;
using Receiver.Hal.Linux.Guide;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Messages.Shell;

namespace Receiver.Rig.Simulator;

/// <summary>What the simulated board has beyond the portable firmware, as a Linux board does.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The feed holds nothing but memory.")]
internal sealed class HostServices : ReceiverListener
{
    private const int GuideEveryMs = 1000;
    private const int RecordBytes = 256 * 1024;

    private readonly StoreFeed? _feed;
    private readonly MessageStore _store;
    private readonly GuideReceiver _guide = new();
    private long _guideAtMs;

    public HostServices(FirmwareOptions options)
    {
        _feed = options.HeadUnit == null ? null : new StoreFeed(new StoreLimits());
        _store = _feed?.Store ?? new MessageStore(new SilentStoreListener());
        options.Listener = this;
        options.RecordBytes = RecordBytes;
        options.Commands = [.. options.Commands, new MessagesCommand(_store), _guide.CreateCommand()];
    }

    /// <summary>Whether the store has changed in a way that the head unit could be told now.</summary>
    public bool WantsPoll => _feed is { WantsPoll: true };

    /// <summary>Gives the store's messages to a head unit that says <c>hello</c>. Until then it gets the TPEG stream.</summary>
    public void Attach(Firmware firmware) => _feed?.Attach(firmware, speaksOneWay: false);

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

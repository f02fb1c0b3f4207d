using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Messages;
using Receiver.Messages.Shell;

namespace Receiver.Rig.Simulator;

/// <summary>What the simulated board has beyond the portable firmware, as a Linux board does.</summary>
internal sealed class HostServices : ReceiverListener
{
    private readonly MessageStore _store = new(new SilentStoreListener());

    public HostServices(FirmwareOptions options)
    {
        options.Listener = this;
        options.Commands = [.. options.Commands, new MessagesCommand(_store)];
    }

    public void Poll(TpegReceiver receiver) => _store.SetTime(receiver.UtcSeconds);

    public override void OnComponent(Component component) => _store.Add(component);
}

internal sealed class SilentStoreListener : StoreListener;

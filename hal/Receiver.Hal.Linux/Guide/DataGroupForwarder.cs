using Receiver.Hal.Dab;

namespace Receiver.Hal.Linux.Guide;

/// <summary>Hands one tuner's data groups to a guide, which knows nothing of drivers. Each tuner needs its own.</summary>
/// <param name="take">Takes the ensemble, the bytes, their offset and their count, as GuideReceiver.Write does.</param>
public sealed class DataGroupForwarder(Action<uint, byte[], int, int> take) : DataGroupListener
{
    private uint _ensemble;

    /// <inheritdoc/>
    public override void OnStart(uint ensemble) => _ensemble = ensemble;

    /// <inheritdoc/>
    public override void OnGroup(byte[] data, int offset, int count) => take(_ensemble, data, offset, count);
}

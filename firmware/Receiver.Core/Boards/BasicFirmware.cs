using Receiver.Core.Saving;
using Receiver.Core.Tuning;

namespace Receiver.Core.Boards;

/// <summary>
/// The firmware of a board that leaves out the console and the self-test: receiver, saved state and head unit. It takes all its
/// memory when it is made and never waits: the board calls <see cref="Poll"/> from one thread. The head unit gets the one-way
/// stream only, since the two-way protocol is made of the console's commands.
/// </summary>
public sealed class BasicFirmware
{
    /// <summary>The release that this is.</summary>
    public const string Version = "0.3.0";

    /// <summary>Takes all memory and restores the saved state. The options that concern the console are ignored.</summary>
    public BasicFirmware(Tuner[] tuners, FirmwareOptions options)
        : this(tuners, options, options.Listener)
    {
    }

    internal BasicFirmware(Tuner[] tuners, FirmwareOptions options, ReceiverListener? listener)
    {
        Distributor = new Distributor(this, listener);
        Receiver = new TpegReceiver(tuners, Distributor, options.Limits) { Decryptor = options.Decryptor };
        Memory = new StateKeeper(Receiver, Settings, options.Storage, options.Limits);
        Memory.Restore();
        int lentBytes = Settings.Get(Setting.Record) != 0 ? options.HeadUnitBytesForRecord : 0;
        HeadUnit = options.HeadUnit == null ? null : new HeadUnitWriter(options.HeadUnit, options.HeadUnitBytes - lentBytes);
    }

    /// <summary>For the time, the position, and a service to start with where <see cref="RemembersService"/> is false.</summary>
    public TpegReceiver Receiver { get; }

    /// <summary>Whether the saved state named a service.</summary>
    public bool RemembersService => Memory.RestoredService;

    /// <summary>Times that <see cref="Poll"/> wanted to save the state, and the storage refused.</summary>
    public int FailedSaves { get; private set; }

    internal Distributor Distributor { get; }

    internal Settings Settings { get; } = new();

    internal StateKeeper Memory { get; }

    internal HeadUnitWriter? HeadUnit { get; }

    /// <summary>Does what is due and returns when it next wants to run. Call it earlier on an interrupt.</summary>
    public long Poll(long nowMs)
    {
        long nextMs = PollReceiver(nowMs);
        FailedSaves += Memory.Poll(nowMs) ? 0 : 1;
        return HeadUnit == null ? nextMs : Numbers.Earlier(nextMs, HeadUnit.Queue.Poll(nowMs));
    }

    /// <summary>Saves what has changed, as before an orderly shutdown. False if the storage refused.</summary>
    public bool Save() => Memory.Save();

    internal long PollReceiver(long nowMs)
    {
        bool wasScanning = Receiver.IsScanning;
        long nextMs = Receiver.Poll(nowMs);
        if (wasScanning && !Receiver.IsScanning)
        {
            Memory.NoteScan();
        }

        return nextMs;
    }
}

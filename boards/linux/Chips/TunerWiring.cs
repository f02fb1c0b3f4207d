using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Devices;
using Receiver.Core.Tuning;

namespace Receiver.Boards.Linux.Chips;

/// <summary>What a board file says of one tuner. On a bus bridge the buses and pins are null: the rig has them.</summary>
internal abstract record TunerWiring
{
    public SpiWiring? Spi { get; init; }

    public I2cWiring? I2c { get; init; }

    public int? ResetPin { get; init; }

    public int? InterruptPin { get; init; }

    /// <summary>Opens all that the tuner needs, so that all that is missing is named; null if anything is.</summary>
    public abstract Tuner? Create(TunerParts parts);
}

using System;
using Receiver.Core.Shell;
using Receiver.Hal.Bridge;
using Receiver.Hal.Buses;
using Receiver.Hal.Tracing;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405.Tuners;

/// <summary>Opens buses and pins for one tuner after another: the board's own, or those of the bridge if there is one.</summary>
internal sealed class TunerParts(BusBridge? bridge)
{
    public BusBridge? Bridge => bridge;

    public BusTrace Trace { get; } = new();

    /// <summary>The place of the tuner that is being made.</summary>
    public int Index { get; private set; } = -1;

    /// <summary>What the board and its chips add to the console.</summary>
    public ConsoleCommand[] Commands { get; private set; } = new ConsoleCommand[0];

    public void BeginTuner() => Index++;

    public void AddCommand(ConsoleCommand command)
    {
        var longer = new ConsoleCommand[Commands.Length + 1];
        Array.Copy(Commands, longer, Commands.Length);
        longer[Commands.Length] = command;
        Commands = longer;
    }

    public SpiBus OpenSpi(uint bus, int clockPin, int selectPin, int clockHz, BridgeChip chip, string name) =>
        new TracedSpiBus(bridge?.Spi(Index, chip) ?? new Spi(bus, clockPin, selectPin, clockHz), name, Trace);

    public I2cBus OpenI2c(int clockPin, int dataPin, int address, BridgeChip chip, string name) =>
        new TracedI2cBus(bridge?.I2c(Index, chip) ?? new I2c(clockPin, dataPin, address), name, Trace);

    public OutputPin OpenOutput(int pin, BridgeChip chip, int numberOnBridge) =>
        bridge?.Pin(Index, chip, numberOnBridge) ?? new GpioOutput(pin, false);

    public InterruptPin OpenInterrupt(int pin) => bridge?.Interrupt(Index) ?? new EdgeInput(pin);
}

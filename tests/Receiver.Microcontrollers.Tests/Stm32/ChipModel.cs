namespace Receiver.Microcontrollers.Tests.Stm32;

/// <summary>
/// Registers that keep what is written. A subclass gives one peripheral its behaviour. The newest on a thread is its chip.
/// </summary>
internal class ChipModel
{
    [ThreadStatic]
    private static ChipModel _current;

    public ChipModel() => _current = this;

    public static ChipModel Current => _current;

    public bool IsMasked { get; set; }

    public Dictionary<uint, uint> Registers { get; } = [];

    public List<(uint Address, uint Value)> Writes { get; } = [];

    public virtual uint Read(uint address) => Registers.GetValueOrDefault(address);

    public virtual void Write(uint address, uint value)
    {
        Registers[address] = value;
        Writes.Add((address, value));
    }

    public virtual void WriteByte(uint address, byte value) => Assert.Fail($"A byte was written to {address:X8}.");
}

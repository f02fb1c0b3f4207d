using Receiver.Boards.Linux.BoardFiles;

namespace Receiver.Boards.Linux.Chips;

/// <summary>The chips that a board file can name. A new one costs a <see cref="TunerWiring"/> and one line here.</summary>
internal static class ChipList
{
    private static readonly Dictionary<string, Func<TunerEntry, TunerWiring>> Readers = new()
    {
        ["si468x"] = Si468x.Si468xWiring.Read,
        ["darc"] = Darc.DarcWiring.Read,
        ["eti"] = Eti.EtiWiring.Read,
    };

    public static TunerWiring Read(TunerEntry entry) => Readers[entry.Field.Required("chip").AsOneOf(Readers.Keys)](entry);
}

using System.Buffers.Binary;
using System.Text;

namespace Receiver.Stm32F405.Compactor;

internal sealed record Symbol(string Name, string Section, int Offset);

/// <summary>The contents, symbols and relocations of a 32-bit little-endian ELF object.</summary>
internal sealed class ElfObject
{
    private const int SectionHeaderBytes = 40;
    private const int SymbolBytes = 16;
    private const int RelocationBytes = 8;

    private readonly byte[] _file;
    private readonly Dictionary<string, (int Start, int Length)> _sections = [];

    public ElfObject(byte[] file)
    {
        _file = file;
        if (!file.AsSpan().StartsWith("\u007FELF\u0001\u0001"u8))
        {
            throw new InvalidDataException("the object is not a 32-bit little-endian ELF file");
        }

        int HeaderOf(int section) => Int32At(0x20) + (section * SectionHeaderBytes);
        int sectionNames = Int32At(HeaderOf(UInt16At(0x32)) + 16);
        string[] names =
            [.. Enumerable.Range(0, UInt16At(0x30)).Select(section => TextAt(sectionNames + Int32At(HeaderOf(section))))];
        foreach ((int section, string name) in names.Index())
        {
            _sections[name] = (Int32At(HeaderOf(section) + 16), Int32At(HeaderOf(section) + 20));
        }

        Symbols = [.. EntriesOf(".symtab", SymbolBytes).Select(at => new Symbol(
            TextAt(_sections[".strtab"].Start + Int32At(at)), names.ElementAtOrDefault(UInt16At(at + 14)) ?? "", Int32At(at + 4)))];
    }

    public IReadOnlyList<Symbol> Symbols { get; }

    public int LengthOf(string section) => _sections[section].Length;

    public ReadOnlySpan<byte> ContentOf(string section) => _file.AsSpan(_sections[section].Start, _sections[section].Length);

    /// <summary>The symbol that each relocated offset of the section refers to.</summary>
    public Dictionary<int, Symbol> RelocationsOf(string section) =>
        EntriesOf(".rel" + section, RelocationBytes).ToDictionary(Int32At, at => Symbols[Int32At(at + 4) >> 8]);

    private IEnumerable<int> EntriesOf(string section, int entryBytes) =>
        Enumerable.Range(0, LengthOf(section) / entryBytes).Select(index => _sections[section].Start + (index * entryBytes));

    private int Int32At(int at) => BinaryPrimitives.ReadInt32LittleEndian(_file.AsSpan(at));

    private int UInt16At(int at) => BinaryPrimitives.ReadUInt16LittleEndian(_file.AsSpan(at));

    private string TextAt(int at) => Encoding.UTF8.GetString(_file, at, _file.AsSpan(at).IndexOf((byte)0));
}

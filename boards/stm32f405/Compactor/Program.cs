using Receiver.Stm32F405.Compactor;

// ILCompiler writes code for Linux, which can be loaded anywhere and reach anything. This writes it again as assembly for one
// fixed place in flash. Whatever it does not recognise stops the build.
if (args is not [string objectFile, string disassembly, string output])
{
    Console.Error.WriteLine("Usage: OBJECT DISASSEMBLY OUT.s");
    return 2;
}

try
{
    var elf = new ElfObject(File.ReadAllBytes(objectFile));
    File.WriteAllLines(output, [.. CodeWriter.Write(elf, File.ReadLines(disassembly)), .. DataWriter.Write(elf)]);
    return 0;
}
catch (Exception error) when (error is InvalidDataException or IOException)
{
    Console.Error.WriteLine($"compactor: {error.Message}");
    return 1;
}

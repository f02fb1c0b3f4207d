using Receiver.Stm32F405.Compactor;

// ILCompiler writes code that can be loaded anywhere and reach anything: twelve bytes a call, two a character. Two steps
// around it undo that. Whatever they do not recognise stops the build.
try
{
    switch (args)
    {
        case ["limit-inlining", string input, string output]:
            InliningLimit.Apply(input, output);
            return 0;
        case ["rewrite", string objectFile, string disassembly, string output]:
            var elf = new ElfObject(File.ReadAllBytes(objectFile));
            File.WriteAllLines(output, [.. CodeWriter.Write(elf, File.ReadLines(disassembly)), .. DataWriter.Write(elf)]);
            return 0;
        default:
            Console.Error.WriteLine("Usage: limit-inlining IN.dll OUT.dll | rewrite OBJECT DISASSEMBLY OUT.s");
            return 2;
    }
}
catch (Exception error) when (error is InvalidDataException or IOException)
{
    Console.Error.WriteLine($"compactor: {error.Message}");
    return 1;
}

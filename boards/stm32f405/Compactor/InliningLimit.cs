using Mono.Cecil;

namespace Receiver.Stm32F405.Compactor;

/// <summary>
/// Even when asked for small code the compiler inlines for speed. This leaves it the methods for which that saves space.
/// </summary>
internal static class InliningLimit
{
    // Of IL: an accessor or two. Both higher and lower limits gave a larger image.
    private const int TinyBytes = 12;

    public static void Apply(string input, string output)
    {
        using var module = ModuleDefinition.ReadModule(input);
        MethodDefinition[] methods = [.. module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)];
        ILookup<object, object> calls = methods.SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand).Where(operand => operand is MethodDefinition).ToLookup(operand => operand);
        foreach (MethodDefinition method in methods)
        {
            method.NoInlining |= method.Body.CodeSize > TinyBytes && calls[method].Count() > 1;
        }

        module.Write(output);
    }
}

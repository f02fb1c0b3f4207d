using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Receiver.Core.Tests;

/// <summary>Finds in IL what compiles against nanoFramework's library and then fails on nanoCLR or on bare metal.</summary>
internal static class PortableRules
{
    private static readonly string[] AllowedCalls =
    [
        "System.Object::.ctor", "System.Array::Copy", "System.Array::Clear", "System.String::get_Length", "System.String::get_Chars",
    ];

    // Every byte or transfer passes these, and nanoCLR allocates a string each time that it loads a literal.
    private static readonly string[] ReceivePath =
        ["Receiver.Core.Framing", "Receiver.Core.Compression", "Receiver.Hal.Buses", "Receiver.Hal.Tracing"];

    public static IEnumerable<string> Breaches(TypeDefinition type)
    {
        // The compiler adds attribute types of its own, which never run.
        if (type.BaseType?.FullName == "System.Attribute" || type.IsEnum)
        {
            return [];
        }

        return TypeBreaches(type).Concat(type.Methods.SelectMany(MethodBreaches)).Distinct().Select(breach => $"{type.Name}: {breach}");
    }

    private static IEnumerable<string> TypeBreaches(TypeDefinition type) =>
        type.Fields.SelectMany(field => UseBreaches(field.FieldType)).Concat(Named(
        (type.HasGenericParameters, "generics"),
        (type.IsInterface || type.HasInterfaces, "interface"),
        (type.IsValueType, "struct"),
        (type.BaseType?.FullName == "System.MulticastDelegate", "delegate"),
        (type.Fields.Any(field => field.IsStatic && !field.IsLiteral), "static field")));

    private static IEnumerable<string> MethodBreaches(MethodDefinition method)
    {
        IEnumerable<TypeReference> used = method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            .Concat(method.Body?.Variables.Select(variable => variable.VariableType) ?? []);
        return used.SelectMany(UseBreaches)
            .Concat(Named((method.HasGenericParameters, "generics"), (method.Name == ".cctor", "static constructor"),
            (method.Body?.HasExceptionHandlers == true, "exceptions")))
            .Concat((method.Body?.Instructions ?? []).SelectMany(instruction => InstructionBreaches(method, instruction)));
    }

    private static IEnumerable<string> UseBreaches(TypeReference type)
    {
        TypeReference element = type.GetElementType();
        return Named(
            (type.IsGenericInstance || element.HasGenericParameters, "generics"),
            (type is ArrayType { Rank: > 1 }, "multi-dimensional array"),
            (element.MetadataType is MetadataType.Single or MetadataType.Double, "floating point"),
            (element.MetadataType == MetadataType.ValueType && !(IsOwn(element) && element.Resolve().IsEnum), "struct"));
    }

    private static IEnumerable<string> InstructionBreaches(MethodDefinition method, Instruction instruction)
    {
        Code code = instruction.OpCode.Code;
        string call = instruction.Operand is MethodReference target && !IsOwn(target.DeclaringType)
            ? $"{target.DeclaringType.FullName}::{target.Name}"
            : null;
        bool loadsLiteral = code == Code.Ldstr && !method.IsConstructor;
        return Named(
            (instruction.Operand is string literal && literal.Contains('\0'), "NUL in a literal, where nanoCLR ends it"),
            (loadsLiteral && ReceivePath.Contains(method.DeclaringType.Namespace), "literal loaded on the receive path"),
            (code == Code.Localloc, "stackalloc"),
            (code is Code.Ldftn or Code.Ldvirtftn, "delegate"),
            (code is Code.Box or Code.Constrained, "boxing"),
            (code is Code.Isinst or Code.Castclass, "cast"),
            (code == Code.Throw, "exceptions"),
            (code is Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un, "floating point"),
            (code is Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un && Is64Bit(method, instruction.Previous), "64-bit division"),
            (call != null && !AllowedCalls.Contains(call), $"calls {call}"));
    }

    private static bool IsOwn(TypeReference type) => type.Scope.Name.StartsWith("Receiver.", StringComparison.Ordinal);

    // Both operands have the same width, so it is enough to know what pushed the divisor.
    private static bool Is64Bit(MethodDefinition method, Instruction push)
    {
        string name = push.OpCode.Name;
        if (push.OpCode.StackBehaviourPush == StackBehaviour.Pushi8 || name is "add" or "sub" or "mul" or "and" or "or" or "neg")
        {
            return push.OpCode.StackBehaviourPush == StackBehaviour.Pushi8 || Is64Bit(method, push.Previous);
        }

        int index = name[^1] - '0' - (name.StartsWith("ldarg", StringComparison.Ordinal) && method.HasThis ? 1 : 0);
        TypeReference type = push.Operand switch
        {
            FieldReference field => field.FieldType,
            MethodReference called => called.ReturnType,
            VariableDefinition variable => variable.VariableType,
            ParameterDefinition parameter => parameter.ParameterType,
            _ when name.StartsWith("ldloc.", StringComparison.Ordinal) => method.Body.Variables[index].VariableType,
            _ when name.StartsWith("ldarg.", StringComparison.Ordinal) => method.Parameters[index].ParameterType,
            _ => null,
        };
        return type?.MetadataType is MetadataType.Int64 or MetadataType.UInt64;
    }

    private static IEnumerable<string> Named(params (bool Breached, string Name)[] rules) =>
        rules.Where(rule => rule.Breached).Select(rule => rule.Name);
}

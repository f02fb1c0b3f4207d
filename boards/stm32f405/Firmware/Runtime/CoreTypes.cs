// The types that the C# compiler and ILCompiler take for granted. Fields mirror the layouts that ILCompiler generates code for.
using Internal.Runtime;

namespace System;

public unsafe class Object
{
    internal MethodTable* m_pEEType;
}

public abstract class ValueType;

public abstract class Enum : ValueType;

public struct Void;

public struct Boolean;

public struct Char;

public struct SByte;

public struct Byte
{
    public const byte MaxValue = 0xFF;
}

public struct Int16
{
    public const short MinValue = -0x8000;
    public const short MaxValue = 0x7FFF;
}

public struct UInt16
{
    public const ushort MaxValue = 0xFFFF;
}

public struct Int32
{
    public const int MinValue = -0x80000000;
    public const int MaxValue = 0x7FFFFFFF;
}

public struct UInt32
{
    public const uint MaxValue = 0xFFFFFFFF;
}

public struct Int64
{
    public const long MinValue = -0x8000000000000000;
    public const long MaxValue = 0x7FFFFFFFFFFFFFFF;
}

public struct UInt64
{
    public const ulong MaxValue = 0xFFFFFFFFFFFFFFFF;
}

public struct IntPtr;

public struct UIntPtr;

public struct Single;

public struct Double;

public readonly struct Nullable<T>(T value)
    where T : struct
{
    public bool HasValue { get; } = true;

    public T GetValueOrDefault() => value;
}

public struct RuntimeTypeHandle;

public struct RuntimeMethodHandle;

public struct RuntimeFieldHandle;

public abstract class Type;

internal sealed class RuntimeType : Type;

public abstract class Delegate;

public abstract class MulticastDelegate : Delegate;

public class Exception;

// Markers that the compilers look up by name. None of them exists at run time.
namespace System
{
    public abstract class Attribute;

    public enum AttributeTargets;

    public sealed class AttributeUsageAttribute(AttributeTargets validOn) : Attribute
    {
        public bool AllowMultiple { get; set; }

        public bool Inherited { get; set; }
    }

    public sealed class FlagsAttribute : Attribute;

    public sealed class ParamArrayAttribute : Attribute;
}

namespace System.Reflection
{
    public sealed class DefaultMemberAttribute(string memberName) : Attribute;
}

namespace System.Runtime
{
    /// <summary>Gives a method a symbol by which generated code and start.S call it.</summary>
    internal sealed class RuntimeExportAttribute(string entry) : Attribute;

    /// <summary>Names the routine in start.S that an extern method stands for.</summary>
    internal sealed class RuntimeImportAttribute(string library, string entry) : Attribute;
}

namespace System.Runtime.CompilerServices
{
    public enum MethodImplOptions
    {
        InternalCall = 0x1000,
    }

    public sealed class MethodImplAttribute(MethodImplOptions options) : Attribute;

    public sealed class IndexerNameAttribute(string name) : Attribute;

    public sealed class ExtensionAttribute : Attribute;

    public sealed class CompilerGeneratedAttribute : Attribute;

    public static class IsVolatile;

    public static class IsExternalInit;

    public static class RuntimeHelpers;
}

namespace System.Runtime.InteropServices
{
    public enum LayoutKind
    {
        Sequential = 0,
    }

    public sealed class StructLayoutAttribute(LayoutKind kind) : Attribute;

    public sealed class OutAttribute : Attribute;
}

// What generated code calls by name. A helper that is missing here stops the build, not the board.
using System.Runtime;
using System.Runtime.CompilerServices;
using Internal.Runtime;
using Internal.Runtime.CompilerHelpers;
using Receiver.Stm32F405;

namespace Internal.Runtime.CompilerHelpers
{
    internal static class ThrowHelpers
    {
        public static void ThrowIndexOutOfRangeException() => Fault.Raise(FaultCause.IndexOutOfRange);

        public static void ThrowNullReferenceException() => Fault.Raise(FaultCause.NullReference);

        public static void ThrowArrayTypeMismatchException() => Fault.Raise(FaultCause.Runtime);

        public static void ThrowOverflowException() => Fault.Raise(FaultCause.Runtime);

        public static void ThrowDivideByZeroException() => Fault.Raise(FaultCause.DivisionByZero);
    }
}

namespace System.Runtime
{
    internal static unsafe class TypeCast
    {
        // Leaves out the covariance check: the same code passes it on .NET.
        [RuntimeExport("RhpStelemRef")]
        public static void StelemRef(Array array, nint index, object value)
        {
            if ((uint)index >= (uint)array.Length)
            {
                ThrowHelpers.ThrowIndexOutOfRangeException();
            }

            ((uint*)(Heap.AddressOf(array) + Array.HeaderBytes))[index] = Heap.AddressOf(value);
        }
    }
}

namespace System
{
    /// <summary>ILCompiler does not assume the M4's divide instructions, so start.S supplies them.</summary>
    internal static class Math
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "divide")]
        public static extern int DivInt32(int dividend, int divisor);

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "divide_unsigned")]
        public static extern uint DivUInt32(uint dividend, uint divisor);

        public static int ModInt32(int dividend, int divisor) => dividend - (DivInt32(dividend, divisor) * divisor);

        public static uint ModUInt32(uint dividend, uint divisor) => dividend - (DivUInt32(dividend, divisor) * divisor);
    }
}

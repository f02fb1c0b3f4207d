using System;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Arm = System.Runtime.Intrinsics.Arm;
using X86 = System.Runtime.Intrinsics.X86;

namespace Receiver.Core.Framing;

// The same CRC by carry-less multiplication. A block that stands n bits before the end of the data counts as that
// block times x^n, and x^n can be reduced modulo the polynomial beforehand. So blocks are folded onto later ones
// until one is left, which has the remainder of the whole.
public static partial class Crc16
{
    private const int Block = 16;
    private const int Lanes = 4;
    private const ulong Polynomial = 0x11021;

    // x^n modulo the polynomial.
    private const ulong X16 = 0x1021;
    private const ulong X64 = 0xB861;
    private const ulong X80 = 0xEB23;
    private const ulong X128 = 0xAEFC;
    private const ulong X192 = 0x650B;
    private const ulong X512 = 0x13FC;
    private const ulong X576 = 0x8832;

    // x^64 divided by the polynomial, for Barrett's reduction.
    private const ulong Reciprocal = 0x111303471A041;

    internal static bool IsVectorised => X86.Pclmulqdq.IsSupported || (Arm.Aes.IsSupported && BitConverter.IsLittleEndian);

    static partial void UpdateVectorised(ref int register, byte[] data, ref int offset, ref int count)
    {
        if (count >= Block && IsVectorised)
        {
            int whole = count & -Block;
            register = Fold(register, data.AsSpan(offset, whole));
            offset += whole;
            count -= whole;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Fold(int register, ReadOnlySpan<byte> data)
    {
        var byBlock = Vector128.Create(X128, X192);
        Vector128<ulong> sum = Load(data, 0) ^ Vector128.Create(0, (ulong)register << 48);
        int at = Block;
        if (data.Length >= 2 * Lanes * Block)
        {
            // Four sums at once hide the multiplier's latency.
            var byLanes = Vector128.Create(X512, X576);
            Vector128<ulong> second = Load(data, Block), third = Load(data, 2 * Block), fourth = Load(data, 3 * Block);
            for (at = Lanes * Block; at + (Lanes * Block) <= data.Length; at += Lanes * Block)
            {
                sum = Advance(sum, byLanes) ^ Load(data, at);
                second = Advance(second, byLanes) ^ Load(data, at + Block);
                third = Advance(third, byLanes) ^ Load(data, at + (2 * Block));
                fourth = Advance(fourth, byLanes) ^ Load(data, at + (3 * Block));
            }

            sum = Advance(Advance(Advance(sum, byBlock) ^ second, byBlock) ^ third, byBlock) ^ fourth;
        }

        for (; at < data.Length; at += Block)
        {
            sum = Advance(sum, byBlock) ^ Load(data, at);
        }

        // The register is the sum times x^16: first down to 80 bits, then to 64, then to 16.
        sum = Advance(sum, Vector128.Create(X16, X80));
        ulong rest = sum[0] ^ Multiply(sum[1], X64)[0];
        Vector128<ulong> product = Multiply(rest >> 16, Reciprocal);
        ulong quotient = (product[0] >> 48) | (product[1] << 16);
        return (int)((rest ^ Multiply(quotient, Polynomial)[0]) & 0xFFFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Load(ReadOnlySpan<byte> data, int at) =>
        Vector128.Shuffle(Vector128.Create(data.Slice(at, Block)),
            Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)).AsUInt64();

    /// <summary>Each half of the block times its own factor, added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Advance(Vector128<ulong> block, Vector128<ulong> factors) => X86.Pclmulqdq.IsSupported
        ? X86.Pclmulqdq.CarrylessMultiply(block, factors, 0x00) ^ X86.Pclmulqdq.CarrylessMultiply(block, factors, 0x11)
        : Arm.Aes.PolynomialMultiplyWideningLower(block.GetLower(), factors.GetLower())
            ^ Arm.Aes.PolynomialMultiplyWideningUpper(block, factors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Multiply(ulong a, ulong b) => X86.Pclmulqdq.IsSupported
        ? X86.Pclmulqdq.CarrylessMultiply(Vector128.CreateScalar(a), Vector128.CreateScalar(b), 0x00)
        : Arm.Aes.PolynomialMultiplyWideningLower(Vector64.Create(a), Vector64.Create(b));
}

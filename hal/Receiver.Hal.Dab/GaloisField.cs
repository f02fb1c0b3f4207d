namespace Receiver.Hal.Dab;

/// <summary>The field of 256 elements with the polynomial 0x11D, which both of DAB's Reed-Solomon codes use. α is 2.</summary>
internal static class GaloisField
{
    public const int Order = 255;

    // Twice over, so that a sum of two logarithms needs no reduction.
    private static readonly byte[] Powers = new byte[2 * Order];
    private static readonly byte[] Logarithms = new byte[Order + 1];

    static GaloisField()
    {
        for (int i = 0, value = 1; i < Order; i++, value = (value << 1) ^ (value < 0x80 ? 0 : 0x11D))
        {
            Powers[i] = Powers[i + Order] = (byte)value;
            Logarithms[value] = (byte)i;
        }
    }

    public static byte Power(int exponent) => Powers[exponent % Order];

    public static byte Multiply(byte a, byte b) => a == 0 || b == 0 ? (byte)0 : Powers[Logarithms[a] + Logarithms[b]];

    public static byte Divide(byte a, byte b) => a == 0 ? (byte)0 : Powers[Logarithms[a] + Order - Logarithms[b]];

    /// <summary>The value at α^<paramref name="exponent"/> of a polynomial that has its lowest power first.</summary>
    public static byte Evaluate(ReadOnlySpan<byte> polynomial, int exponent)
    {
        byte sum = 0;
        int power = 0;
        foreach (byte coefficient in polynomial)
        {
            sum ^= coefficient == 0 ? (byte)0 : Powers[Logarithms[coefficient] + power];
            power += exponent;
            power -= Order & ((Order - 1 - power) >> 31);
        }

        return sum;
    }

    /// <summary>One coefficient of the product of two polynomials.</summary>
    public static byte Convolve(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, int power)
    {
        byte sum = 0;
        for (int i = 0; i <= power && i < first.Length; i++)
        {
            sum ^= Multiply(first[i], second[power - i]);
        }

        return sum;
    }
}

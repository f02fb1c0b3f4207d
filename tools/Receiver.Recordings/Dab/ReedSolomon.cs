using System.Buffers.Binary;

namespace Receiver.Recordings.Dab;

/// <summary>RS(204,188) over the field 0x11D with the roots α^0 to α^15, EN 300 401 5.3.5.1.</summary>
internal static class ReedSolomon
{
    public const int Length = 204;
    public const int DataLength = 188;
    public const int Uncorrectable = -1;

    private const int Roots = Length - DataLength;
    private const int MostErrors = Roots / 2;
    private const int Order = 255;

    // Twice over, so that a sum of two logarithms needs no reduction.
    private static readonly byte[] Powers = MakePowers();
    private static readonly byte[] Logarithms = [.. Enumerable.Range(0, 256).Select(value => (byte)Array.IndexOf(Powers, (byte)value))];

    // For each byte, its product with the generator polynomial less the leading term.
    private static readonly UInt128[] Feedback = MakeFeedback();

    /// <summary>Corrects a word in place and returns the number of wrong bytes. An uncorrectable word stays as it is.</summary>
    public static int Correct(Span<byte> word)
    {
        UInt128 remainder = 0;
        foreach (byte value in word)
        {
            remainder = (remainder << 8) ^ value ^ Feedback[(byte)(remainder >> 120)];
        }

        if (remainder == 0)
        {
            return 0;
        }

        // The remainder equals the word at each root, and is far shorter.
        Span<byte> terms = stackalloc byte[Roots];
        Span<byte> syndromes = stackalloc byte[Roots];
        BinaryPrimitives.WriteUInt128LittleEndian(terms, remainder);
        for (int root = 0; root < Roots; root++)
        {
            syndromes[root] = Evaluate(terms, root);
        }

        Span<byte> locator = stackalloc byte[Roots + 1];
        int errors = FindLocator(syndromes, locator);
        return errors <= MostErrors && Repair(word, syndromes, locator[..(errors + 1)]) ? errors : Uncorrectable;
    }

    /// <summary>Berlekamp and Massey. Returns the degree. Polynomials have their lowest power first.</summary>
    private static int FindLocator(ReadOnlySpan<byte> syndromes, Span<byte> locator)
    {
        Span<byte> previous = stackalloc byte[Roots + 1];
        Span<byte> saved = stackalloc byte[Roots + 1];
        locator[0] = previous[0] = 1;
        byte previousDiscrepancy = 1;
        int degree = 0;
        for (int step = 0, shift = 1; step < Roots; step++, shift++)
        {
            byte discrepancy = Convolve(locator[..(degree + 1)], syndromes, step);
            if (discrepancy == 0)
            {
                continue;
            }

            locator.CopyTo(saved);
            byte factor = Divide(discrepancy, previousDiscrepancy);
            for (int i = shift; i <= Roots; i++)
            {
                locator[i] ^= Multiply(factor, previous[i - shift]);
            }

            if (2 * degree <= step)
            {
                saved.CopyTo(previous);
                (degree, previousDiscrepancy, shift) = (step + 1 - degree, discrepancy, 0);
            }
        }

        return degree;
    }

    /// <summary>Chien's search and Forney's formula.</summary>
    private static bool Repair(Span<byte> word, ReadOnlySpan<byte> syndromes, ReadOnlySpan<byte> locator)
    {
        int errors = locator.Length - 1;
        Span<int> exponents = stackalloc int[MostErrors];
        int found = 0;
        for (int exponent = 0; exponent < Length && found < errors; exponent++)
        {
            if (Evaluate(locator, Order - exponent) == 0)
            {
                exponents[found++] = exponent;
            }
        }

        if (found < errors)
        {
            return false;
        }

        Span<byte> evaluator = stackalloc byte[errors];
        Span<byte> oddTerms = stackalloc byte[errors + 1];
        for (int i = 0; i < errors; i++)
        {
            evaluator[i] = Convolve(locator, syndromes, i);
            oddTerms[i + 1] = i % 2 == 0 ? locator[i + 1] : (byte)0;
        }

        foreach (int exponent in exponents[..errors])
        {
            word[Length - 1 - exponent] ^= Divide(Evaluate(evaluator, Order - exponent), Evaluate(oddTerms, Order - exponent));
        }

        return true;
    }

    private static byte Convolve(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, int power)
    {
        byte sum = 0;
        for (int i = 0; i <= power && i < first.Length; i++)
        {
            sum ^= Multiply(first[i], second[power - i]);
        }

        return sum;
    }

    /// <summary>The polynomial's value at α^<paramref name="exponent"/>.</summary>
    private static byte Evaluate(ReadOnlySpan<byte> polynomial, int exponent)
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

    private static byte Multiply(byte a, byte b) => a == 0 || b == 0 ? (byte)0 : Powers[Logarithms[a] + Logarithms[b]];

    private static byte Divide(byte a, byte b) => a == 0 ? (byte)0 : Powers[Logarithms[a] + Order - Logarithms[b]];

    private static byte[] MakePowers()
    {
        byte[] powers = new byte[2 * Order];
        for (int i = 0, value = 1; i < powers.Length; i++, value = (value << 1) ^ (value < 0x80 ? 0 : 0x11D))
        {
            powers[i] = (byte)value;
        }

        return powers;
    }

    private static UInt128[] MakeFeedback()
    {
        byte[] generator = [0x3B, 0x0D, 0x68, 0xBD, 0x44, 0xD1, 0x1E, 0x08, 0xA3, 0x41, 0x29, 0xE5, 0x62, 0x32, 0x24, 0x3B];
        return [.. Enumerable.Range(0, 256).Select(
            value => generator.Aggregate(UInt128.Zero, (sum, term) => (sum << 8) | Multiply(term, (byte)value)))];
    }
}

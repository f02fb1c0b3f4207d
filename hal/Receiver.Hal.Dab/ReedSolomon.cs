using System.Runtime.InteropServices;
using static Receiver.Hal.Dab.GaloisField;

namespace Receiver.Hal.Dab;

/// <summary>Corrects words of a Reed-Solomon code. A word has its highest power first, and ends with its parity.</summary>
internal sealed class ReedSolomon
{
    public const int Uncorrectable = -1;

    private readonly int _roots;
    private readonly int _firstRoot;

    // For each byte, its product with the generator polynomial less the leading term.
    private readonly byte[] _feedback;

    /// <summary>The code whose generator has so many roots, from α^<paramref name="firstRoot"/> on.</summary>
    private ReedSolomon(int roots, int firstRoot)
    {
        (_roots, _firstRoot) = (roots, firstRoot);
        Span<byte> generator = stackalloc byte[roots + 1];
        generator[0] = 1;
        for (int root = 0; root < roots; root++)
        {
            MultiplyByBinomial(generator, Power(firstRoot + root));
        }

        _feedback = new byte[256 * roots];
        for (int i = 0; i < _feedback.Length; i++)
        {
            _feedback[i] = Multiply((byte)(i / roots), generator[1 + (i % roots)]);
        }
    }

    /// <summary>RS(204,188) of packet mode, EN 300 401 5.3.5.1.</summary>
    public static ReedSolomon ForPackets() => new(16, 0);

    /// <summary>RS(255,207) of EDI's PFT, TS 102 821 7.3.1.</summary>
    public static ReedSolomon ForFragments() => new(48, 1);

    /// <summary>Corrects a word in place and returns the number of wrong bytes. An uncorrectable word stays as it is.</summary>
    /// <param name="word">The data and the parity.</param>
    /// <param name="missing">The places of bytes that are known to be lost. Each costs half as much as an error.</param>
    public int Correct(Span<byte> word, ReadOnlySpan<int> missing = default)
    {
        if (missing.Length > _roots)
        {
            return Uncorrectable;
        }

        // The remainder equals the word at each root, and is far shorter.
        Span<byte> remainder = stackalloc byte[word.Length];
        word.CopyTo(remainder);
        remainder = Reduce(remainder);
        if (!remainder.ContainsAnyExcept((byte)0))
        {
            return 0;
        }

        remainder.Reverse();
        Span<byte> syndromes = stackalloc byte[_roots];
        for (int root = 0; root < _roots; root++)
        {
            syndromes[root] = Evaluate(remainder, _firstRoot + root);
        }

        Span<byte> locator = stackalloc byte[_roots + 1];
        locator[0] = 1;
        foreach (int place in missing)
        {
            MultiplyByBinomial(locator, Power(word.Length - 1 - place));
        }

        int wrong = FindLocator(syndromes, locator, missing.Length);
        bool isWithinReach = (2 * wrong) - missing.Length <= _roots;
        return isWithinReach && Repair(word, syndromes, locator[..(wrong + 1)]) ? wrong : Uncorrectable;
    }

    /// <summary>Multiplies by 1 + <paramref name="factor"/> x.</summary>
    private static void MultiplyByBinomial(Span<byte> polynomial, byte factor)
    {
        for (int i = polynomial.Length - 1; i > 0; i--)
        {
            polynomial[i] ^= Multiply(polynomial[i - 1], factor);
        }
    }

    /// <summary>Berlekamp and Massey, from the locator of the missing bytes on. Returns the degree.</summary>
    private static int FindLocator(ReadOnlySpan<byte> syndromes, Span<byte> locator, int missing)
    {
        Span<byte> previous = stackalloc byte[locator.Length];
        Span<byte> saved = stackalloc byte[locator.Length];
        locator.CopyTo(previous);
        byte previousDiscrepancy = 1;
        int degree = missing;
        for (int step = missing, shift = 1; step < syndromes.Length; step++, shift++)
        {
            byte discrepancy = Convolve(locator[..(degree + 1)], syndromes, step);
            if (discrepancy == 0)
            {
                continue;
            }

            locator.CopyTo(saved);
            byte factor = Divide(discrepancy, previousDiscrepancy);
            for (int i = shift; i < locator.Length; i++)
            {
                locator[i] ^= Multiply(factor, previous[i - shift]);
            }

            if (2 * degree <= step + missing)
            {
                saved.CopyTo(previous);
                (degree, previousDiscrepancy, shift) = (step + 1 + missing - degree, discrepancy, 0);
            }
        }

        return degree;
    }

    /// <summary>Divides by the generator in place, and returns the remainder.</summary>
    private Span<byte> Reduce(Span<byte> word)
    {
        for (int i = 0; i < word.Length - _roots; i++)
        {
            Span<ulong> terms = MemoryMarshal.Cast<byte, ulong>(word.Slice(i + 1, _roots));
            ReadOnlySpan<ulong> product = MemoryMarshal.Cast<byte, ulong>(_feedback.AsSpan(word[i] * _roots, _roots));
            for (int part = 0; part < terms.Length; part++)
            {
                terms[part] ^= product[part];
            }
        }

        return word[^_roots..];
    }

    /// <summary>Chien's search and Forney's formula.</summary>
    private bool Repair(Span<byte> word, ReadOnlySpan<byte> syndromes, ReadOnlySpan<byte> locator)
    {
        int wrong = locator.Length - 1;
        Span<int> exponents = stackalloc int[wrong];
        int found = 0;
        for (int exponent = 0; exponent < word.Length && found < wrong; exponent++)
        {
            if (Evaluate(locator, Order - exponent) == 0)
            {
                exponents[found++] = exponent;
            }
        }

        if (found < wrong)
        {
            return false;
        }

        Span<byte> evaluator = stackalloc byte[wrong];
        Span<byte> oddTerms = stackalloc byte[wrong + 1];
        for (int i = 0; i < wrong; i++)
        {
            evaluator[i] = Convolve(locator, syndromes, i);
            oddTerms[i + 1] = i % 2 == 0 ? locator[i + 1] : (byte)0;
        }

        foreach (int exponent in exponents)
        {
            byte error = Divide(Evaluate(evaluator, Order - exponent), Evaluate(oddTerms, Order - exponent));
            word[word.Length - 1 - exponent] ^= Divide(error, Power(exponent * _firstRoot));
        }

        return true;
    }
}

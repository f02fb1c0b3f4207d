using CsCheck;

namespace Receiver.Testing;

public static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case; a failure is shrunk as
    /// usual.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, Action<T> property, uint count = 300)
    {
        for (uint stream = 1; stream <= count; stream++)
        {
            string seed = new PCG(stream, 0x7065_6774UL * stream).ToString();
            try
            {
                property(cases.Generate(PCG.Parse(seed), null, out _));
            }
            catch (Exception)
            {
                cases.Sample(property, seed: seed, iter: 500, threads: 1);
                throw;
            }
        }
    }
}

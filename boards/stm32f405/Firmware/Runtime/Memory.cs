namespace Internal.Runtime;

internal static unsafe class Memory
{
    /// <summary>The ranges may overlap. The M4 moves single words at any alignment.</summary>
    public static void Move(byte* to, byte* from, int count)
    {
        if (to > from && to < from + count)
        {
            while (--count >= 0)
            {
                to[count] = from[count];
            }

            return;
        }

        for (; count >= 4; count -= 4, to += 4, from += 4)
        {
            *(uint*)to = *(uint*)from;
        }

        while (--count >= 0)
        {
            *to++ = *from++;
        }
    }

    public static void Fill(byte* to, byte value, int count)
    {
        while (--count >= 0)
        {
            *to++ = value;
        }
    }
}

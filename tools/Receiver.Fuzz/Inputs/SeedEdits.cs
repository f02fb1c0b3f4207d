namespace Receiver.Fuzz.Inputs;

/// <summary>
/// Reads an input whose first bit is set as the number of a seed and edits to its bytes. afl-fuzz stays with one input for
/// thousands of runs, and would otherwise not come to most seeds within minutes.
/// </summary>
internal sealed class SeedEdits(byte[][] seeds)
{
    private const int Mark = 0x80;
    private const int HeaderBytes = 3;
    private const int EditBytes = 4;
    private const int MostEdits = 24;

    /// <summary>The seeds themselves, and an edited form of each.</summary>
    public IEnumerable<byte[]> Seeds => seeds.SelectMany((seed, number) =>
        (byte[][])[seed, [Mark, (byte)(number >> 8), (byte)number, 1, (byte)number, 0, 1, 2, 9, 1, 0]]);

    public byte[] Apply(byte[] input)
    {
        if (input is not [>= Mark, _, _, ..])
        {
            return input;
        }

        byte[] seed = seeds[((input[1] << 8) | input[2]) % seeds.Length];
        List<byte> edited = [.. seed];
        int end = Math.Min(input.Length, HeaderBytes + (MostEdits * EditBytes));
        for (int at = HeaderBytes; at + EditBytes <= end; at += EditBytes)
        {
            int place = ((input[at] << 8) | input[at + 1]) % edited.Count;
            byte value = input[at + 3];
            switch (input[at + 2] % 8)
            {
                case 0:
                    edited[place] ^= (byte)(1 << (value % 8));
                    break;
                case 1:
                    edited[place] += (byte)((value % 9) - 4);
                    break;
                case 2:
                    edited.Insert(place, value);
                    break;
                case 3:
                    edited.RemoveRange(place, Math.Min(1 + (value % 16), edited.Count - place - 1));
                    break;
                case 4:
                    edited.InsertRange(place, edited.GetRange(place, Math.Min(value, edited.Count - place)));
                    break;
                default:
                    edited[place] = value;
                    break;
            }
        }

        edited[0] &= Mark - 1;
        return [.. edited];
    }
}

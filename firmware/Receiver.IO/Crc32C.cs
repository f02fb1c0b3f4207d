using System.Buffers.Binary;
using System.Numerics;

namespace Receiver.IO;

/// <summary>CRC-32C, for which the processor has an instruction.</summary>
internal static class Crc32C
{
    /// <summary>Continues a CRC, which starts as 0.</summary>
    public static uint Update(uint crc, ReadOnlySpan<byte> data)
    {
        uint register = ~crc;
        for (; data.Length >= sizeof(ulong); data = data[sizeof(ulong)..])
        {
            register = BitOperations.Crc32C(register, BinaryPrimitives.ReadUInt64LittleEndian(data));
        }

        foreach (byte next in data)
        {
            register = BitOperations.Crc32C(register, next);
        }

        return ~register;
    }
}

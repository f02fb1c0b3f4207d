using System.Buffers.Binary;

namespace Receiver.Hal.Dab;

/// <summary>The fields of DAB's headers, which have three bytes as often as two.</summary>
internal static class BigEndian
{
    public static int UInt16At(byte[] data, int at) => BinaryPrimitives.ReadUInt16BigEndian(data.AsSpan(at));

    public static int UInt24At(byte[] data, int at) => (data[at] << 16) | UInt16At(data, at + 1);
}

using Receiver.Core.Framing;

namespace Receiver.Core.Tests.Framing;

public class Crc16Tests
{
    [Fact]
    public void Crc_of_the_digits_is_the_catalogue_value() => Assert.Equal(0xD64E, Crc16.Compute("123456789"u8.ToArray(), 0, 9));

    [Fact]
    public void Vectorised_twin_agrees_at_every_length_offset_and_register()
    {
        var random = new Random(1);
        byte[] data = new byte[66000];
        random.NextBytes(data);
        foreach (int count in Enumerable.Range(0, 700).Append(65535))
        {
            (int offset, int register) = (random.Next(64), random.Next(0x10000));

            Assert.Equal(Crc16.UpdatePortable(register, data, offset, count), Crc16.Update(register, data, offset, count));
        }
    }
}

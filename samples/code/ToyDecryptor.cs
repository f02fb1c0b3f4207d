using Receiver.Core;
using Receiver.Core.Decrypting;

namespace Receiver.SampleCipher;

/// <summary>
/// Shows how a cipher is joined to the receiver, with one that hides nothing. Whole frames have a fixed key. Single components
/// have
/// the key that the service's conditional-access component last sent. Drives and the rig use it too, so it is portable code.
/// </summary>
internal sealed class ToyDecryptor(int longestBytes) : Decryptor(longestBytes, longestBytes)
{
    public const int Indicator = 254;
    public const int FrameKey = 0x5A;

    private int _keySid = StreamListener.NoSid;
    private int _key;

    /// <summary>Encrypts and decrypts alike.</summary>
    public static void Apply(int key, byte[] data, int offset, int count, byte[] result)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = (byte)(data[offset + i] ^ (key + i));
        }
    }

    public override Access Check(int sid, int scid, int encryptionIndicator) =>
        encryptionIndicator != Indicator ? Access.Denied
        : scid == WholeFrame || sid == _keySid ? Access.Granted
        : Access.NotYet;

    public override int Decrypt(int sid, int scid, int encryptionIndicator, byte[] data, int offset, int count, byte[] plain)
    {
        Apply(scid == WholeFrame ? FrameKey : _key, data, offset, count, plain);
        return count;
    }

    public override void OnAccessComponent(Component component)
    {
        if (component.ContentLength == 2 && component.Data[component.ContentOffset] == Indicator)
        {
            _keySid = component.Sid;
            _key = component.Data[component.ContentOffset + 1];
        }
    }
}

using System;
using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core.Decrypting;

/// <summary>Puts a <see cref="Decrypting.Decryptor"/> to work on frames and components, if there is one.</summary>
internal sealed class Decryption
{
    private const int CrcLength = 2;

    private readonly AccessRows _access = new();
    private readonly FastTuningRows _rows = new();
    private readonly SniComponent _table = new();
    private readonly ByteReader _reader = new();

    public Decryptor? Decryptor { get; set; }

    /// <summary>Holds what <see cref="DecryptComponent"/> and <see cref="ClearIndicators"/> give, from its start.</summary>
    public byte[] PlainComponent => Decryptor!.PlainComponent;

    public bool MayRead(int sid, int scid, int encryptionIndicator) =>
        Decryptor != null && Decryptor.Check(sid, scid, Numbers.Max(encryptionIndicator, 0)) != Access.Denied;

    /// <summary>Whether GST6 names the component as one with conditional-access data.</summary>
    public bool IsAccessComponent(Service service, int scid)
    {
        bool found = false;
        for (_access.Open(service); !found && _access.Next();)
        {
            found = _access.ReferencedScid == scid;
        }

        return found;
    }

    /// <summary>Returns the length of the multiplex in the decryptor's frame buffer, or a negative number.</summary>
    public int DecryptFrame(int sid, int encryptionIndicator, byte[] data, int offset, int count) =>
        Decryptor == null ? Decryptor.Failed : Decrypt(sid, Decryptor.WholeFrame, encryptionIndicator, data, offset, count, 0);

    /// <summary>
    /// Makes a plain component frame of an encrypted one. A CRC that holds as sent was added after the encryption.
    /// </summary>
    public bool DecryptComponent(int sid, int encryptionIndicator, byte[] data, int at, bool crcHolds)
    {
        int count = ComponentHeader.DataLength(data, at) - (crcHolds ? CrcLength : 0);
        int length = Decryptor == null ? Decryptor.Failed : Decrypt(
            sid, data[at], encryptionIndicator, data, at + ComponentHeader.Length, count, ComponentHeader.Length + CrcLength);
        if (length < 0 || !(crcHolds || Crc16.Holds(PlainComponent, 0, length)))
        {
            return false;
        }

        length += crcHolds ? CrcLength : 0;
        Array.Copy(PlainComponent, 0, PlainComponent, ComponentHeader.Length, length);
        PlainComponent[0] = data[at];
        Put16(1, length);
        Seal();
        return true;
    }

    /// <summary>
    /// Makes a copy of an SNI frame whose GST1 calls the components plain that are delivered so. Otherwise a decoder further on,
    /// such as the head unit's, would leave them out. False if the frame is right as it is.
    /// </summary>
    public bool ClearIndicators(Component sni)
    {
        if (Decryptor == null || sni.FrameLength > PlainComponent.Length)
        {
            return false;
        }

        bool isChanged = false;
        Array.Copy(sni.Data, sni.FrameOffset, PlainComponent, 0, sni.FrameLength);
        _reader.Open(PlainComponent, sni.ContentOffset - sni.FrameOffset, sni.ContentLength);
        while (_reader.Remaining > 0)
        {
            var id = (SniId)_reader.UInt8();
            int length = _reader.UInt16();
            _table.Open(sni.Sid, 0, id, PlainComponent, _reader.Take(length), _reader.Failed ? 0 : length);
            for (_rows.Open(_table); _rows.Next();)
            {
                if (_rows.EncryptionIndicator > 0 && MayRead(sni.Sid, _rows.Scid, _rows.EncryptionIndicator))
                {
                    // The indicator is the last byte of its row.
                    PlainComponent[_rows.Reader.Position - 1] = 0;
                    isChanged = true;
                }
            }
        }

        if (isChanged)
        {
            Seal();
        }

        return isChanged;
    }

    private int Decrypt(int sid, int scid, int encryptionIndicator, byte[] data, int offset, int count, int reserve)
    {
        byte[] plain = scid == Decryptor.WholeFrame ? Decryptor!.PlainFrame : PlainComponent;
        int room = Numbers.Min(plain.Length - reserve, ushort.MaxValue - reserve);
        int length = count >= 0 && count <= room && Decryptor!.Check(sid, scid, encryptionIndicator) == Access.Granted
            ? Decryptor.Decrypt(sid, scid, encryptionIndicator, data, offset, count, plain)
            : Decryptor.Failed;
        return length <= room ? length : Decryptor.Failed;
    }

    // The header's CRC covers the start of the data, which in a short component includes the data's CRC.
    private void Seal()
    {
        int crcAt = ComponentHeader.Length + ComponentHeader.DataLength(PlainComponent, 0) - CrcLength;
        Put16(crcAt, Crc16.Compute(PlainComponent, ComponentHeader.Length, crcAt - ComponentHeader.Length));
        Put16(3, ComponentHeader.Crc(PlainComponent, 0));
    }

    private void Put16(int at, int value)
    {
        PlainComponent[at] = (byte)(value >> 8);
        PlainComponent[at + 1] = (byte)value;
    }
}

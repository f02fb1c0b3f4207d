using System.Diagnostics.CodeAnalysis;
using System.Text;
using Google.Protobuf;

namespace Receiver.Maps.Roads.Extracts;

/// <summary>
/// Walks the fields of a Protocol Buffers message without copying them. Generated classes would make an object of each node.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A reader of an array holds nothing to dispose of.")]
internal struct ProtoFields(ArraySegment<byte> message)
{
    private readonly CodedInputStream _input = new(message.Array!, message.Offset, message.Count);
    private WireFormat.WireType _type;
    private bool _isUnread;

    public int Number { get; private set; }

    /// <summary>Passes over the present field if it has not been read.</summary>
    public bool Next()
    {
        if (_isUnread)
        {
            _input.SkipLastField();
        }

        uint tag = _input.ReadTag();
        (Number, _type, _isUnread) = (WireFormat.GetTagFieldNumber(tag), WireFormat.GetTagWireType(tag), tag != 0);
        return tag != 0;
    }

    public long Integer() => Take(WireFormat.WireType.Varint).ReadInt64();

    public long SignedInteger() => Take(WireFormat.WireType.Varint).ReadSInt64();

    public string Text() => Encoding.UTF8.GetString(Bytes());

    public ArraySegment<byte> Bytes()
    {
        // The library can skip a field but not lend its bytes, so they are taken from behind their length.
        int start = (int)Take(WireFormat.WireType.LengthDelimited).Position - message.Offset;
        _input.SkipLastField();
        int end = (int)_input.Position - message.Offset;
        return message[(start + message.AsSpan(start).IndexOfAnyInRange((byte)0, (byte)0x7F) + 1)..end];
    }

    /// <summary>Appends the values of a repeated field, which may be packed or not.</summary>
    public void AddTo(List<long> values, bool isSigned)
    {
        if (_type == WireFormat.WireType.Varint)
        {
            values.Add(isSigned ? SignedInteger() : Integer());
            return;
        }

        int length = Take(WireFormat.WireType.LengthDelimited).ReadLength();
        for (long end = _input.Position + length; _input.Position < end;)
        {
            values.Add(isSigned ? _input.ReadSInt64() : _input.ReadInt64());
        }
    }

    private CodedInputStream Take(WireFormat.WireType expected)
    {
        _isUnread = false;
        return _type == expected ? _input : throw new InvalidDataException("a field has the wrong type");
    }
}

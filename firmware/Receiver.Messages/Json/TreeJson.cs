using Receiver.Core.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using static Receiver.Messages.Json.JsonValues;

namespace Receiver.Messages.Json;

/// <summary>Writes the members of any decoded message, without allocating.</summary>
internal readonly ref struct TreeJson(MessageTree tree, TextDecoder text, Span<byte> target)
{
    private readonly Span<byte> _target = target;

    /// <summary>Returns where the comma after the last member ends, or <see cref="NoRoom"/>.</summary>
    public int WriteMembers(int at, int parent = 0)
    {
        Node[] nodes = tree.Nodes;
        for (int index = parent + 1; index < nodes[parent].End; index = nodes[index].End)
        {
            at = HasRoom(_target, at) ? Write(at, index) : NoRoom;
            if (at == NoRoom)
            {
                return NoRoom;
            }

            at = Put(_target, at, ',');
        }

        return at;
    }

    private int Write(int at, int index)
    {
        Node node = tree.Nodes[index];
        if (node.Place != Place.Item)
        {
            at = node.Field.JsonKey.CopyTo(_target, at);
        }

        switch (node.Field.Kind)
        {
            case var _ when node.Place == Place.List:
                return Close(_target, WriteMembers(Put(_target, at, '['), index), ']');
            case >= FieldKind.Structure:
                return Close(_target, WriteMembers(Put(_target, at, '{'), index), '}');
            case FieldKind.ShortString or FieldKind.LongString:
                text.Open(tree.Data, node.Offset, node.Length, tree.CharacterEncoding);
                return Text(_target, at, text);
            case FieldKind.Bytes or FieldKind.Opaque:
                return Hex(_target, at, tree.Data.AsSpan(node.Offset, node.Length));
            default:
                return Number(_target, at, node.Field, node.Value);
        }
    }
}

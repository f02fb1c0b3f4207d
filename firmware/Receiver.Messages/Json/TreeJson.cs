using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using Receiver.Core.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;

namespace Receiver.Messages.Json;

/// <summary>
/// Writes a decoded message's members as UTF-8, without allocating. Flow data has a value for nearly every byte, so keys and
/// codes are copied ready-made.
/// </summary>
internal ref struct TreeJson(MessageTree tree, TextDecoder text, IBufferWriter<byte> output)
{
    /// <summary>More brackets than any layout can have open; none contains itself.</summary>
    public const int DeepestLevel = 48;

    // More than the longest key with the longest number, time or bracket.
    private const int Reserve = 128;

    private readonly Node[] _nodes = tree.Nodes;
    private Span<byte> _span;
    private int _at;

    /// <summary>Continues an object that already has a member.</summary>
    public void WriteMembers()
    {
        Need(1);
        Put(',');
        WriteNodes();
        output.Advance(_at);
    }

    // Nodes stand in the order of the output, so one pass with a stack of the open brackets writes them all.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteNodes()
    {
        Span<int> open = stackalloc int[DeepestLevel];
        Node[] nodes = _nodes;
        int depth = 0;
        int end = nodes[0].End;
        bool follows = false;
        for (int index = 1; ; index++)
        {
            for (; index == end; end = nodes[open[--depth]].End)
            {
                if (depth == 0)
                {
                    return;
                }

                Need(1);
                Put(nodes[open[depth]].Place == Place.List ? ']' : '}');
                follows = true;
            }

            ref Node node = ref nodes[index];
            Field field = node.Field;
            Need(Reserve);
            _span[_at] = (byte)',';
            _at += follows ? 1 : 0;
            if (node.Place != Place.Item)
            {
                Put(field.JsonKey);
            }

            follows = node.Place != Place.List && field.Kind < FieldKind.Structure;
            if (!follows)
            {
                Put(node.Place == Place.List ? '[' : '{');
                open[++depth] = index;
                end = node.End;
            }
            else if (field.Kind <= FieldKind.SignedMultiByte)
            {
                PutNumber(node.Value);
            }
            else if (field.Kind is FieldKind.Code or FieldKind.SubCode)
            {
                WriteCode(field.Table!.JsonOf((int)node.Value), node.Value & 0xFF);
            }
            else
            {
                WriteValue(node);
            }
        }
    }

    private void WriteValue(in Node node)
    {
        switch (node.Field.Kind)
        {
            case FieldKind.Flag:
                Put(node.Value != 0 ? "true"u8 : "false"u8);
                break;
            case FieldKind.Time:
                Put('"');
                PutFormatted(DateTime.UnixEpoch.AddTicks(node.Value * TimeSpan.TicksPerSecond), "s");
                Put("Z\""u8);
                break;
            case >= FieldKind.Longitude and <= FieldKind.LatitudeStep:
                Put(node.Value < 0 ? "-"u8 : default);
                PutNumber(Math.Abs(node.Value) / 1_000_000);
                Put('.');
                PutFormatted(Math.Abs(node.Value) % 1_000_000, "D6");
                break;
            case FieldKind.Float when float.IsFinite(BitConverter.UInt32BitsToSingle((uint)node.Value)):
                PutFormatted(BitConverter.UInt32BitsToSingle((uint)node.Value), default);
                break;
            case FieldKind.Float or FieldKind.Version or FieldKind.Sid or (>= FieldKind.ShortString and <= FieldKind.Opaque):
                Put('"');
                WriteString(node);
                Need(1);
                Put('"');
                break;
            default:
                PutNumber(node.Value);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteCode(byte[]? known, long code)
    {
        if (known != null)
        {
            Need(known.Length);
            Put(known);
        }
        else
        {
            Put("{\"code\":"u8);
            PutNumber(code);
            Put('}');
        }
    }

    private void WriteString(in Node node)
    {
        switch (node.Field.Kind)
        {
            case FieldKind.Float:
                PutFormatted(BitConverter.UInt32BitsToSingle((uint)node.Value), default);
                break;
            case FieldKind.Version:
                PutNumber(node.Value >> 4);
                Put('.');
                PutNumber(node.Value & 0xF);
                break;
            case FieldKind.Sid:
                _at += ServiceId.Format((int)node.Value, _span[_at..]);
                break;
            case FieldKind.Bytes or FieldKind.Opaque:
                Need(2 * node.Length);
                Convert.TryToHexString(tree.Data.AsSpan(node.Offset, node.Length), _span[_at..], out int written);
                _at += written;
                break;
            default:
                text.Open(tree.Data, node.Offset, node.Length, tree.CharacterEncoding);
                for (int character; (character = text.Next()) != TextDecoder.End;)
                {
                    WriteCharacter(character);
                }

                break;
        }
    }

    private void WriteCharacter(int character)
    {
        Need(Reserve);
        if (character is '"' or '\\' or '\n')
        {
            Put('\\');
            Put(character == '\n' ? 'n' : (char)character);
        }
        else if (TextDecoder.IsControl(character) || character is '<' or '>' or '&')
        {
            Put("\\u"u8);
            PutFormatted(character, "X4");
        }
        else
        {
            _at += new Rune(character).EncodeToUtf8(_span[_at..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutNumber(long value)
    {
        if (value is >= 0 and < 100)
        {
            uint tens = (uint)value / 10;
            _span[_at] = (byte)('0' + tens);
            _at += tens > 0 ? 1 : 0;
            Put((char)('0' + value - (10 * tens)));
            return;
        }

        Utf8Formatter.TryFormat(value, _span[_at..], out int written);
        _at += written;
    }

    private void PutFormatted<T>(T value, scoped ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(_span[_at..], out int written, format, CultureInfo.InvariantCulture);
        _at += written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Need(int bytes)
    {
        if (_span.Length - _at < bytes)
        {
            output.Advance(_at);
            _span = output.GetSpan(bytes);
            _at = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(char character) => _span[_at++] = (byte)character;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(scoped ReadOnlySpan<byte> bytes)
    {
        // Most pieces are 8 to 64 bytes, for which two overlapping moves beat a call.
        int length = bytes.Length;
        ref byte from = ref MemoryMarshal.GetReference(bytes);
        ref byte to = ref MemoryMarshal.GetReference(_span.Slice(_at, length));
        if (length is >= 16 and <= 32)
        {
            MoveEnds<Vector128<byte>>(ref from, ref to, length);
        }
        else if (length is >= 8 and < 16)
        {
            MoveEnds<ulong>(ref from, ref to, length);
        }
        else if (length is > 32 and <= 64)
        {
            MoveEnds<Vector256<byte>>(ref from, ref to, length);
        }
        else
        {
            bytes.CopyTo(_span[_at..]);
        }

        _at += length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveEnds<T>(ref byte from, ref byte to, int length)
        where T : unmanaged
    {
        int last = length - Unsafe.SizeOf<T>();
        Unsafe.WriteUnaligned(ref to, Unsafe.ReadUnaligned<T>(ref from));
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, last), Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref from, last)));
    }
}

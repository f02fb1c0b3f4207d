using System.Buffers.Binary;
using Receiver.Core.Framing;
using Receiver.Hal.Bridge;
using Receiver.Simulation.Devices;

namespace Receiver.Rig.Bridge;

/// <summary>
/// The rig's end of the bus bridge: finds requests in the line's bytes and answers them from a rack of chip models.
/// </summary>
internal sealed class BridgeServer(ChipRack rack)
{
    private const int LongestFrame =
        BridgeProtocol.RequestHeaderLength + BridgeProtocol.LongestTransfer + BridgeProtocol.CrcLength;
    private const int LongestStepMs = 10_000;
    private const int IdleTickMs = 50;

    private readonly Lock _gate = new();
    private readonly byte[] _frame = new byte[LongestFrame + 1];
    private int _length;
    private bool _escaped;
    private int? _boardMs;
    private long _elapsedMs;

    /// <summary>The board's time, summed over its restarts.</summary>
    public long ElapsedMs => Interlocked.Read(ref _elapsedMs);

    /// <summary>The version of a board that speaks another one than ours.</summary>
    public int? ForeignVersion { get; private set; }

    /// <summary>The slots of a board that keeps its state here.</summary>
    public MemoryStorage Storage { get; } = new();

    /// <summary>Works on the rack between two requests, which may arrive on another thread.</summary>
    public T With<T>(Func<ChipRack, T> work)
    {
        lock (_gate)
        {
            return work(rack);
        }
    }

    public void Replace(ChipRack next)
    {
        lock (_gate)
        {
            rack.Dispose();
            rack = next;
        }
    }

    /// <summary>Takes bytes from the board and returns those to send back. A damaged request gets no reply.</summary>
    public byte[] Take(ReadOnlySpan<byte> bytes)
    {
        byte[] replies = [];
        foreach (byte value in bytes)
        {
            if (value == BridgeProtocol.Flag)
            {
                replies = [.. replies, .. Answer()];
                _length = 0;
            }
            else if (value != BridgeProtocol.Escape && _length < _frame.Length)
            {
                _frame[_length++] = (byte)(_escaped ? value ^ BridgeProtocol.EscapeMask : value);
            }

            _escaped = value == BridgeProtocol.Escape;
        }

        return replies;
    }

    private static byte[] Frame(byte[] content)
    {
        int crc = Crc16.Compute(content, 0, content.Length);
        var line = new List<byte>(content.Length + 16) { BridgeProtocol.Flag };
        foreach (byte value in content.Append((byte)(crc >> 8)).Append((byte)crc))
        {
            bool special = value is BridgeProtocol.Flag or BridgeProtocol.Escape;
            line.AddRange(special ? [BridgeProtocol.Escape, (byte)(value ^ BridgeProtocol.EscapeMask)] : [value]);
        }

        return [.. line, BridgeProtocol.Flag];
    }

    private byte[] Answer()
    {
        if (_length is < BridgeProtocol.RequestHeaderLength + BridgeProtocol.CrcLength or > LongestFrame
            || !Crc16.Holds(_frame, 0, _length))
        {
            return [];
        }

        if (_frame[0] != BridgeProtocol.Version)
        {
            ForeignVersion = _frame[0];
            return [];
        }

        var request = (BridgeRequest)_frame[2];
        int argument = BinaryPrimitives.ReadInt32BigEndian(_frame.AsSpan(8));
        int replyLength = Math.Min((int)BinaryPrimitives.ReadUInt16BigEndian(_frame.AsSpan(12)), BridgeProtocol.LongestTransfer);
        byte[] sent = _frame[BridgeProtocol.RequestHeaderLength..(_length - BridgeProtocol.CrcLength)];
        byte[] received = new byte[replyLength];
        lock (_gate)
        {
            Advance(BinaryPrimitives.ReadInt32BigEndian(_frame.AsSpan(4)));
            bool done = request switch
            {
                BridgeRequest.Tick => true,
                BridgeRequest.ReadState => argument is 0 or 1 && Storage.ReadLikeFlash(argument, received),
                BridgeRequest.WriteState => argument is 0 or 1 && Storage.Write(argument, sent, sent.Length),
                _ => rack.Serve(_frame[3] >> 4, new BridgeCall(request, (BridgeChip)(_frame[3] & 0xF), argument, sent, received)),
            };
            byte quietMs = (byte)Math.Clamp(rack.NextEventMs - rack.Air.NowMs, 1, IdleTickMs);
            return Frame([_frame[1], done ? (byte)1 : (byte)0, rack.TakeEdges(), quietMs, .. received]);
        }
    }

    // A clock that goes back is a board that has restarted.
    private void Advance(int boardMs)
    {
        int stepMs = Math.Clamp(unchecked(boardMs - (_boardMs ?? boardMs)), 0, LongestStepMs);
        _boardMs = boardMs;
        Interlocked.Add(ref _elapsedMs, stepMs);
        rack.Advance(stepMs);
    }
}

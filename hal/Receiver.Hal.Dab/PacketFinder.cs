namespace Receiver.Hal.Dab;

/// <summary>Takes the intact data packet that starts at <paramref name="at"/>.</summary>
internal delegate void PacketHandler(byte[] data, int at);

/// <summary>
/// Finds the packets of a sub-channel. An intact packet is passed on at once. Only a damaged one waits for the end of its FEC
/// block, which is found in the data, because ensembles use FEC without saying so.
/// </summary>
/// <param name="step">How far apart packets may start: 1 in a dump, <see cref="Packet.Unit"/> in ETI.</param>
/// <param name="counters">Where packets and corrections are counted.</param>
/// <param name="onPacket">Takes each packet that is not padding.</param>
internal sealed class PacketFinder(int step, DabCounters counters, PacketHandler onPacket)
{
    private readonly ByteWindow _window = new(4 * FecBlock.Length);
    private readonly ReedSolomon _code = ReedSolomon.ForPackets();
    private long _next;
    private long _run = -FecBlock.Length;
    private long _searched;
    private long _damageEnd;
    private bool _inStep = true;

    public bool HasFec { get; set; }

    public void Reset()
    {
        _window.Clear();
        (_next, _run, _searched, _damageEnd, _inStep, HasFec) = (0, -FecBlock.Length, 0, 0, true, false);
    }

    public void Write(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            data = data[_window.Append(data, _next - FecBlock.DataLength)..];
            Read(atEnd: false);
        }
    }

    /// <summary>Takes what was recorded of the sub-channel's <paramref name="length"/> bytes in one ETI frame.</summary>
    public void WriteFrame(ReadOnlySpan<byte> recorded, int length, int framesLostBefore)
    {
        int whole = length - (length % Packet.Unit);
        int present = recorded.Length - (recorded.Length % Packet.Unit);
        Skip(framesLostBefore * whole);
        Write(recorded[..present]);
        Skip(whole - present);
    }

    public void Finish() => Read(atEnd: true);

    /// <summary>Holds the place of bytes that were not recorded, if FEC can restore them.</summary>
    private void Skip(int count)
    {
        if (HasFec && count is > 0 and <= FecBlock.LongestLoss)
        {
            Write(stackalloc byte[count]);
        }
    }

    private void Read(bool atEnd)
    {
        while (_window.End - _next >= Packet.Unit)
        {
            int at = _window.Index(_next);
            var packet = new Packet(_window.Bytes.AsSpan(at));
            bool isCutOff = packet.Length > _window.End - _next;
            if (isCutOff && !atEnd)
            {
                return;
            }

            if (Packet.Holds(_window.Bytes, at, _window.Index(_window.End)))
            {
                if (packet.Address != Packet.PaddingAddress)
                {
                    counters.Packets++;
                    onPacket(_window.Bytes, at);
                }

                Pass(packet.Length);
            }
            else if (_next >= _run && _next < _run + FecBlock.RunLength && (_next - _run) % Packet.Unit == 0)
            {
                PassFecPacket();
            }
            else if (MayBeInBlock() && FindRun())
            {
                continue;
            }
            else if (MayBeInBlock() && _searched <= _next + FecBlock.DataLength && !atEnd)
            {
                return;
            }
            else
            {
                GiveUp(packet, isCutOff);
            }
        }
    }

    private bool MayBeInBlock() => _next >= _run + FecBlock.RunLength && (HasFec || _next < FecBlock.Length);

    /// <summary>Looks for the run that ends the next packet's block, and corrects that block. No place is tried twice.</summary>
    private bool FindRun()
    {
        _searched = Math.Max(_searched, _next - (FecBlock.RunLength - Packet.Unit));
        for (; _searched <= _next + FecBlock.DataLength && _searched + FecBlock.RunLength <= _window.End; _searched += step)
        {
            if (FecBlock.IsRun(_window.Bytes.AsSpan(_window.Index(_searched))))
            {
                long start = _searched - FecBlock.DataLength;
                if (_searched > _next && start >= Math.Max(0, _run + FecBlock.RunLength))
                {
                    Span<byte> block = _window.Bytes.AsSpan(_window.Index(start), FecBlock.Length);
                    counters.CorrectedBytes += FecBlock.Correct(block, _code);
                }

                (_run, HasFec) = (_searched, true);
                _searched += FecBlock.RunLength;
                return true;
            }
        }

        return false;
    }

    private void GiveUp(Packet packet, bool isCutOff)
    {
        HasFec |= packet.IsFec;
        if (packet.IsFec && (_inStep || step == Packet.Unit))
        {
            PassFecPacket();
            return;
        }

        if (_next >= _damageEnd)
        {
            counters.BadPackets += isCutOff ? 0 : 1;
            _damageEnd = _next + packet.Length;
        }

        _inStep = false;
        _next += step;
    }

    private void PassFecPacket()
    {
        counters.FecPackets++;
        Pass(Packet.Unit);
    }

    private void Pass(int length)
    {
        _inStep = true;
        _next += length;
    }
}

namespace Receiver.Recordings.Dab;

/// <summary>
/// Reads a packet-mode sub-channel. An intact packet is passed on at once. Only a damaged one waits for the end of its FEC
/// block, which is found in the data, because ensembles use FEC without saying so.
/// </summary>
/// <param name="step">The distance between places where a packet may start: 1 in a dump, <see cref="Packet.Unit"/> in ETI.</param>
internal sealed class PacketReader(Reading reading, int step, Func<int, PacketChannel> openChannel) : BufferedReader(4 * FecBlock.Length)
{
    private static readonly byte[] Filler = new byte[FecBlock.LongestLoss];

    private readonly Dictionary<int, PacketChannel> _channels = [];
    private long _next;
    private long _run = -FecBlock.Length;
    private long _searched;
    private long _damageEnd;
    private bool _inStep = true;

    public bool HasFec { get; set; }

    protected override long KeepFrom => _next - FecBlock.DataLength;

    public static PacketReader ForDump(Reading reading) => new(reading, 1, _ => new PacketChannel(reading, null, 0));

    /// <summary>Holds the place of bytes that were not recorded, if FEC can restore them.</summary>
    public void Skip(int count)
    {
        if (HasFec && count <= Filler.Length)
        {
            Write(Filler, 0, count);
        }
    }

    public override Contents Finish()
    {
        Read(atEnd: true);
        foreach (PacketChannel channel in _channels.Values)
        {
            channel.Finish();
        }

        string held = Wording.List(_channels.OrderBy(entry => entry.Key).Select(entry => $"{entry.Value.Content} on address {entry.Key}"));
        return new Contents(RecordingFormat.Packets, $"a DAB packet dump: {(held == "" ? "padding" : held)}", "no TPEG frame");
    }

    protected override void Read(bool atEnd)
    {
        while (End - _next >= Packet.Unit)
        {
            var packet = new Packet(Held.AsSpan(Index(_next)));
            bool isCutOff = packet.Length > End - _next;
            if (isCutOff && !atEnd)
            {
                return;
            }

            if (Packet.Holds(Held, Index(_next), Index(End)))
            {
                Deliver(packet);
            }
            else if (_next >= _run && _next < _run + FecBlock.RunLength && (_next - _run) % Packet.Unit == 0)
            {
                Pass(Counted.FecPackets, Packet.Unit);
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

    private void Deliver(Packet packet)
    {
        if (packet.Address == Packet.PaddingAddress)
        {
            Pass(null, packet.Length);
            return;
        }

        if (!_channels.TryGetValue(packet.Address, out PacketChannel? channel) && reading.TakeChannel())
        {
            _channels[packet.Address] = channel = openChannel(packet.Address);
        }

        channel?.Take(Held, Index(_next));
        Pass(Counted.Packets, packet.Length);
    }

    /// <summary>Looks for the run that ends the block of the next packet, and corrects that block. No place is tried twice.</summary>
    private bool FindRun()
    {
        _searched = Math.Max(_searched, _next - (FecBlock.RunLength - Packet.Unit));
        for (; _searched <= _next + FecBlock.DataLength && _searched + FecBlock.RunLength <= End; _searched += step)
        {
            if (FecBlock.IsRun(Held.AsSpan(Index(_searched))))
            {
                long start = _searched - FecBlock.DataLength;
                if (_searched > _next && start >= Math.Max(0, _run + FecBlock.RunLength))
                {
                    reading.Tally[Counted.CorrectedBytes] += FecBlock.Correct(Held.AsSpan(Index(start), FecBlock.Length));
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
            Pass(Counted.FecPackets, Packet.Unit);
            return;
        }

        if (_next >= _damageEnd)
        {
            reading.Tally[Counted.BadPackets] += isCutOff ? 0 : 1;
            _damageEnd = _next + packet.Length;
        }

        _inStep = false;
        _next += step;
    }

    private void Pass(Counted? kind, int length)
    {
        if (kind != null)
        {
            reading.Tally[kind.Value]++;
        }

        _inStep = true;
        _next += length;
    }
}

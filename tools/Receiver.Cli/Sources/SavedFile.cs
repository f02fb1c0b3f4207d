using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>The file of <c>--save</c>. One that exists is replaced only when there is something to put in its place.</summary>
internal sealed class SavedFile : IDisposable
{
    private const int MostAddressesNamed = 64;

    private readonly FileStream _file;
    private readonly PacketAddress? _wanted;
    private readonly Terminal _terminal;
    private readonly List<PacketAddress> _seen = [];
    private PacketAddress? _chosen;
    private bool _hasBytes;

    /// <summary>With an <paramref name="address"/> it takes that one's DAB packets, and otherwise TPEG frames.</summary>
    public SavedFile(string path, PacketAddress? address, Terminal terminal)
    {
        (_wanted, _terminal) = (address, terminal);

        // Others may read it as it grows.
        _file = File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
    }

    /// <summary>Whether saving has stopped, as on a full disk. The decoding goes on.</summary>
    public bool HasFailed { get; private set; }

    public bool TakesPackets => _wanted != null;

    /// <summary>Why no packets were saved, if none were.</summary>
    public string? Complaint(string name) => _chosen != null ? null
        : _seen.Count == 0 ? $"{name} has no DAB packets to save"
        : $"{name} has no packets on address {Text(_wanted!.Value)}; it has {Wording.List(_seen.Select(Text))}";

    /// <summary>Says which packets were saved, if several sub-channels use the address.</summary>
    public string? Remark => _chosen is PacketAddress chosen && _seen.Count(IsWanted) > 1
        ? $"several sub-channels have address {chosen.Address}; saved {Text(chosen)} (choose with --address SUBCHANNEL:ADDRESS)"
        : null;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (HasFailed)
        {
            return;
        }

        try
        {
            if (!_hasBytes && _file.CanSeek && _file.Length > 0)
            {
                _file.SetLength(0);
            }

            _hasBytes = true;
            _file.Write(bytes);
        }
        catch (IOException error)
        {
            Fail(error);
        }
    }

    public void WritePacket(PacketAddress address, ReadOnlySpan<byte> packet)
    {
        if (_seen.Count < MostAddressesNamed && !_seen.Contains(address))
        {
            _seen.Add(address);
        }

        if (IsWanted(address) && (_chosen ??= address) == address)
        {
            Write(packet);
        }
    }

    public void Flush() => Try(HasFailed ? null : _file.Flush);

    public void Dispose() => Try(_file.Dispose);

    private static string Text(PacketAddress address) =>
        address.SubChannel is int subChannel ? $"{subChannel}:{address.Address}" : $"{address.Address}";

    private void Try(Action? work)
    {
        try
        {
            work?.Invoke();
        }
        catch (IOException error)
        {
            Fail(error);
        }
    }

    private void Fail(IOException error)
    {
        if (!HasFailed)
        {
            HasFailed = true;
            _terminal.Warn($"--save: {error.Message}; saving stops, and decoding goes on");
        }
    }

    private bool IsWanted(PacketAddress address) => address == _wanted || new PacketAddress(null, address.Address) == _wanted;
}

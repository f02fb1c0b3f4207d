using System.Globalization;
using System.Text;
using Receiver.Hal.Darc;

namespace Receiver.Recordings.Darc;

/// <summary>Looks for TPEG in the long messages to each address, and says what else a DARC station sends.</summary>
internal sealed class DarcMessages : MessageListener
{
    private readonly Reading _reading;
    private readonly Dictionary<int, TpegOutlet> _addresses = [];

    public DarcMessages(Reading reading)
    {
        _reading = reading;
        Blocks = new BlockDecoder(this);
    }

    public BlockDecoder Blocks { get; }

    // A gap is not passed on: it may have hit any address, and the framer finds a cut-off frame by itself.
    public override void OnLongMessage(int address, byte[] data, int offset, int count)
    {
        if (!_addresses.TryGetValue(address, out TpegOutlet? outlet) && _reading.TakeChannel())
        {
            _addresses[address] = outlet = new TpegOutlet(_reading) { Address = address };
        }

        _reading.Tally[Counted.LongMessages]++;
        outlet?.Write(data, offset, count, isUnit: true);
    }

    public Contents Finish(string format, string name)
    {
        foreach (TpegOutlet outlet in _addresses.Values)
        {
            outlet.Close();
        }

        string held = Wording.List(Held());
        return new Contents($"{name}{Network()}: {(held == "" ? "no messages" : held)}") { Format = format };
    }

    private string Network()
    {
        ServiceTables tables = Blocks.Tables;
        return (tables.NetworkNameLength == 0
            ? "" : $", network \"{Encoding.Latin1.GetString(tables.NetworkName, 0, tables.NetworkNameLength)}\"")
            + (tables.TunedKHz == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $" on {tables.TunedKHz / 1000.0} MHz"));
    }

    private IEnumerable<string> Held()
    {
        BlockCounters counters = Blocks.Counters;
        (int Count, string Noun)[] others =
        [
            (counters.Tables, "service table"), (counters.ShortMessages, "short message"),
                (counters.SkippedMessages, "command or scrambled message"),
            (counters.BlockMessages, "block message"), (counters.OtherBlocks, "unknown block"),
        ];
        return _addresses.OrderBy(entry => entry.Key).Select(
            entry => $"{(entry.Value.HasTpeg ? "TPEG" : "long messages")} on address {entry.Key}")
            .Concat(others.Where(other => other.Count > 0).Select(other => Wording.Count(other.Count, other.Noun)));
    }
}

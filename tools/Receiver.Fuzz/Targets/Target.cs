using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;

namespace Receiver.Fuzz.Targets;

/// <summary>Feeds inputs to a group of related parsers. Any exception that leaves it is a finding.</summary>
internal abstract class Target
{
    private static readonly Dictionary<string, Func<Target>> Makers = new()
    {
        ["framer"] = () => new FramerTarget(),
        ["inflater"] = () => new InflaterTarget(),
        ["sni"] = () => new SniTarget(),
        ["text"] = () => new TextTarget(),
        ["messages"] = () => new MessagesTarget(),
        ["saved-store"] = () => new SavedStoreTarget(),
        ["check"] = () => new CheckTarget(),
        ["sources"] = () => new SourcesTarget(),
        ["signal"] = () => new SignalTarget(),
        ["files"] = () => new FilesTarget(),
        ["drivers"] = () => new DriversTarget(),
        ["traces"] = () => new TracesTarget(),
        ["logs"] = () => new LogsTarget(),
        ["darc"] = () => new DarcTarget(),
        ["recordings"] = () => new RecordingsTarget(),
        ["dab"] = () => new DabTarget(),
        ["containers"] = () => new ContainersTarget(),
        ["live-dab"] = () => new LiveDabTarget(),
        ["tpegml"] = () => new TpegMlTarget(),
        ["console"] = () => new ConsoleTarget(),
        ["link"] = () => new LinkTarget(),
        ["spi"] = () => new SpiTarget(),
        ["flo"] = () => new FloTarget(),
        ["maps"] = () => new MapsTarget(),
        ["roads"] = () => new RoadsTarget(),
    };

    public static IEnumerable<string> Names => Makers.Keys;

    /// <summary>How often each inner layer was reached.</summary>
    public Dictionary<string, long> Layers { get; } = [];

    public static Target Create(string name) => Makers[name]();

    public abstract IEnumerable<byte[]> Seeds();

    public void Check(byte[] input)
    {
        try
        {
            Run(new Input(input));
        }
        catch (AllocationException)
        {
            // The runtime allocates when a type is first used, so only an allocation that comes again counts.
            Run(new Input(input));
        }
    }

    protected abstract void Run(Input input);

    protected void Note(string layer, bool reached) => Layers[layer] = Layers.GetValueOrDefault(layer) + (reached ? 1 : 0);
}

using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The store with all applications and each form of output. A piece starts with a byte that chooses the application, or an SNI
/// table or a step of the clock; the rest is messages.
/// </summary>
internal sealed class MessagesTarget : Target
{
    private const int FormMask = 3;
    private const int StoreOnly = 4;
    private const int All = 8;
    private const int Near = 16;
    private const int Details = 32;
    private const int Table = 4;
    private const int Clock = 5;
    private const int Kinds = 6;
    private const uint StartSeconds = 1772352000;

    private static readonly TimeZoneInfo Zone = TimeZoneInfo.CreateCustomTimeZone("west", TimeSpan.FromHours(-9.5), "", "");
    private static readonly Vehicle Lorry = new() { Kind = VehicleKind.Lorry, WeightKilograms = 8000 };

    private static readonly byte[] Tables = Service(1, SniWriter.Frame(SniWriter.FastTuning(
        0, Application.All.Select((application, index) => SniWriter.Row(index + 1, index, application.Id)))));

    private static readonly byte[][] Management =
    [
        [Table, (byte)SniId.NumberOfMessages, 0, 1, 0, 0, 0, 1], [Table, (byte)SniId.Versioning, 0, 3, 9, 0], [Clock, 30],
        [Table, (byte)SniId.ComponentReset, 0, 1, 0x69, 0xA4, 0, 0, 0], [Clock, 99],
    ];

    /// <summary>For each innermost component of each layout, a stream with a message that has it.</summary>
    public static IEnumerable<byte[]> DrawnStreams => Drawn().Select(piece => (byte[])[.. Tables, .. Step(piece).Frame]);

    public override IEnumerable<byte[]> Seeds()
    {
        IEnumerable<byte[]> sent =
            from found in Samples.Streams.SelectMany(Samples.ComponentsOf)
            let kind = Array.IndexOf(Application.All, Application.Find(found.ApplicationId))
            where kind >= 0
            from form in Enumerable.Range(0, 3)
            select Input.Of(form, [[(byte)kind, .. found.Content.Take(1500)], .. Management]);
        return [.. sent.Take(45), .. Drawn().Select((piece, index) => Input.Of(index % 3, piece))];
    }

    protected override void Run(Input input)
    {
        var form = (Form)((input.Mode & FormMask) % 3);
        var options = new PrintOptions
        {
            Limits = Printed.SmallStore,
            StoreOnly = input.Has(StoreOnly) && form != Form.GeoJson,
            All = input.Has(All),
            Details = input.Has(Details),
            ChosenZone = Zone,
            Near = input.Has(Near) ? (new Position(52.5, 13.4), 1e7) : null,
        };
        (byte[] Frame, uint Seconds)[] steps = [(Tables, 0), .. input.Pieces().Where(piece => piece.Length > 1).Select(Step)];
        string output = Printed.By(form, options, (printer, _) =>
        {
            var decoder = new StreamDecoder(printer, new Limits { InflatedBytes = 0, Services = 1, SniBytes = 1024 });
            foreach ((byte[] frame, uint seconds) in steps)
            {
                decoder.Write(frame, 0, frame.Length);
                printer.Store.SetTime(seconds);
            }

            printer.PrintSummary(decoder.Counters, null);
        });
        Note("GeoJSON lines", form == Form.GeoJson && output.Contains("LineString"));
        Store(steps);
    }

    private static IEnumerable<byte[]> Drawn()
    {
        var random = new Random(1);
        return from entry in Application.All.Index()
               from body in entry.Item.Message.Children.SelectMany(child => Branches(child, random))
               select (byte[])[(byte)entry.Index, .. Nest(0, [], [.. Nest(1, [1, 0, 0x70, 0, 0, 0, 0], []), .. body])];
    }

    /// <summary>The components that lead to each innermost one, with attributes that are mostly small numbers.</summary>
    private static IEnumerable<byte[]> Branches(Field child, Random random) =>
        child.Layout!.Children.SelectMany(inner => Branches(inner, random)).DefaultIfEmpty([])
            .Select(children => Nest(child.Id, random.GetItems<byte>([0, 0, 0, 1, 1, 2, 0x40, 0x20], 28), children));

    private static byte[] Nest(int id, byte[] attributes, byte[] children)
    {
        int length = 1 + attributes.Length + children.Length;
        return [(byte)id, (byte)(0x80 | (length >> 7)), (byte)(length & 0x7F), (byte)attributes.Length, .. attributes,
            .. children];
    }

    private static (byte[] Frame, uint Seconds) Step(byte[] piece)
    {
        int kind = piece[0] % Kinds;
        if (kind >= Table)
        {
            return kind == Clock
                ? ([], StartSeconds + (uint)(piece[1] * piece[1] * piece[1]))
                : (Service(1, SniWriter.Frame(SniWriter.Item((SniId)piece[1], piece[2..]))), 0);
        }

        FrameVariant variant = Applications.Variant(Application.All[kind].Id);
        byte[] prefix = new byte[variant == FrameVariant.PrioritisedCounted ? 2 : variant == FrameVariant.Protected ? 0 : 1];
        return (Service(1, Component(kind + 1, [.. prefix, .. piece.AsSpan(1)])), 0);
    }

    private void Store((byte[] Frame, uint Seconds)[] steps)
    {
        var events = new Events();
        var store = new MessageStore(events, Printed.SmallStore);
        var decoder = new StreamDecoder(new Feeder(store), new Limits { InflatedBytes = 0, Services = 1, SniBytes = 1024 });
        Finding.UnlessAllocationFree(() =>
        {
            foreach ((byte[] frame, uint seconds) in steps)
            {
                decoder.Write(frame, 0, frame.Length);
                if (seconds != 0)
                {
                    store.SetTime(seconds);
                }
            }
        });

        int listed = 0;
        foreach (Message message in store)
        {
            listed++;
            Printed.CheckText(message.ToString());
            Answer answer = message.Decode().AppliesTo(Lorry, DateTimeOffset.FromUnixTimeSeconds(StartSeconds));
            Note("messages that apply", answer == Answer.Yes);
        }

        Finding.Unless(listed == store.Count && listed == events.Valid, "the store's count, its list and its events disagree");
        Array.ForEach(Application.All, application => Note(application.Name, (events.Applications & (1 << application.Id)) != 0));
        Note("merged parts", events.HasAssembled);
        Note("removals", events.HasRemoved);
    }

    private sealed class Feeder(MessageStore store) : StreamListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }

    private sealed class Events : StoreListener
    {
        public int Valid { get; private set; }

        public int Applications { get; private set; }

        public bool HasAssembled { get; private set; }

        public bool HasRemoved { get; private set; }

        public override void OnMessage(Message message, MessageChange change)
        {
            Valid += change == MessageChange.New ? 1 : 0;
            Applications |= 1 << message.Application.Id;
            HasAssembled |= message.IsAssembled;
        }

        public override void OnRemoved(Message message, RemovalReason reason) => (Valid, HasRemoved) = (Valid - 1, true);
    }
}

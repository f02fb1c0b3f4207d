using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Store;
using Receiver.Recordings;
using Receiver.Simulation;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>
/// Feeds a message store with what the firmware delivers, and shows both. The store counts as firmware; the printing does
/// not, and keeps out of the allocation count.
/// </summary>
internal abstract class Printer : ReceiverListener, IDisposable
{
    private readonly HashSet<(Problem, int Sid, int Detail)> _encrypted = [];
    private readonly LogoFiles _logos = new();

    protected Printer(PrintOptions options)
    {
        Options = options;
        Store = new MessageStore(new StoreEvents(this), options.Limits);
        Store.SetTime(options.UtcSeconds);
    }

    public MessageStore Store { get; }

    /// <summary>Is given each message that is new, with its content.</summary>
    public Action<Message, MessageContent>? OnNewMessage { get; set; }

    /// <summary>Messages that a filter by distance left out because they have no coordinates.</summary>
    public long Unplaced { get; private set; }

    /// <summary>Messages that have become valid so far, whether or not a filter let them through.</summary>
    public long NewMessages { get; private set; }

    public string? LogoFault => _logos.Fault;

    /// <summary>Says where a recording's frames came, for a printer that shows that.</summary>
    public virtual FrameTracker? Frames => null;

    protected PrintOptions Options { get; }

    protected bool All => Options.All;

    /// <summary>The components that a receiver has delivered, which leaves out those of its candidates.</summary>
    protected long Delivered { get; private set; }

    /// <summary>Messages shown so far.</summary>
    protected long Messages { get; private set; }

    /// <summary>Null while a recording is decoded.</summary>
    protected ReceptionLog? Drive { get; private set; }

    /// <summary>Call before a drive or a replay, and <see cref="AfterPoll"/> during it.</summary>
    public virtual void BeginDrive(string label, string heading, ReceptionLog drive) => Drive = drive;

    public void AfterPoll() => Store.SetTime(Drive!.Receiver.UtcSeconds);

    /// <summary>Ends the output. If only the store is asked for, its messages come first.</summary>
    public void PrintSummary(StreamCounters counters, DriveResult? drive)
    {
        if (Options.StoreOnly)
        {
            PrintStore();
        }

        if (ListRoute() is RouteListing route)
        {
            IEnumerable<string> lines = Options.StoreOnly ? [] : route.Lines(Options.Zone);
            WriteNote("route", route.WriteMembers, "route", lines.Prepend(route.Total.ToString()));
        }

        PrintEnd(counters, drive);
        Flush();
    }

    /// <summary>Shows something that is no part of TPEG, such as what a recording holds.</summary>
    public void PrintNote(string eventName, Action<Utf8JsonWriter> writeFields, string label, IEnumerable<string> texts)
    {
        if (!Options.StoreOnly)
        {
            WriteNote(eventName, writeFields, label, texts);
        }
    }

    public abstract void Flush();

    public abstract void Dispose();

    public sealed override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        using var _ = AllocationMeter.Exclude();
        if (!Options.StoreOnly)
        {
            PrintDirectory(data, offset, serviceCount);
        }
    }

    public sealed override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        if (Drive == null && Shows(sid))
        {
            PrintFrame(sid, encryptionIndicator, length);
        }
    }

    public sealed override void OnSni(SniComponent component, bool changed)
    {
        using var _ = AllocationMeter.Exclude();
        if (changed && component.Id == SniId.Logo && Options.LogoFolder != null && Options.ShowsService(component.Sid))
        {
            _logos.Save(Options.LogoFolder, component);
        }

        if ((changed || All) && Shows(component.Sid))
        {
            PrintSni(component);
        }
    }

    public sealed override void OnComponent(Component component)
    {
        Delivered++;
        using (AllocationMeter.Exclude())
        {
            if (Shows(component.Sid) && (component.Scid == 0 || Options.Shows(component.Sid, component.ApplicationId)))
            {
                PrintComponent(component);
            }
        }

        Store.SetTime(Drive?.Receiver.UtcSeconds ?? Options.UtcSeconds);
        Store.Add(component);
    }

    public sealed override void OnProblem(Problem problem, int sid, int detail)
    {
        const int MostRemembered = 1024;
        using var _ = AllocationMeter.Exclude();
        if (_encrypted.Count == MostRemembered)
        {
            _encrypted.Clear();
        }

        bool isEncryption = problem is Problem.EncryptedService or Problem.EncryptedComponent;
        if (Shows(sid) && (All || !isEncryption || _encrypted.Add((problem, sid, detail))))
        {
            PrintProblem(problem, sid, detail);
        }
    }

    public sealed override void OnDecision(Decision decision)
    {
        using var _ = AllocationMeter.Exclude();
        PrintDecision(decision);
    }

    protected MessageContent Decode(Message message)
    {
        MessageContent content = message.Decode();
        uint utcSeconds = Drive?.Receiver.UtcSeconds ?? Options.UtcSeconds;
        content.Now = utcSeconds != 0 ? DateTimeOffset.FromUnixTimeSeconds(utcSeconds)
            : Drive == null ? DateTimeOffset.UtcNow
            : null;
        Options.Place?.Invoke(content);
        return content;
    }

    protected void PrintStore()
    {
        Unplaced = 0;
        if (ListRoute() is RouteListing route)
        {
            foreach (int slot in route.Slots)
            {
                Show(Store.At(slot)!, null, Novelty.News);
            }

            return;
        }

        foreach (Message message in Store)
        {
            Show(message, null, Novelty.News);
        }
    }

    /// <summary>Null without a route.</summary>
    protected RouteListing? ListRoute() => Options.Route == null ? null : new RouteListing(
        Options.Route, Store,
        message => Options.Shows(message.Sid, message.ApplicationId) && IsNear(message, counts: false) ? Decode(message) : null);

    protected abstract void PrintEnd(StreamCounters counters, DriveResult? drive);

    protected virtual void WriteNote(
        string eventName, Action<Utf8JsonWriter> writeFields, string label, IEnumerable<string> texts)
    {
    }

    protected virtual void PrintDirectory(byte[] data, int offset, int serviceCount)
    {
    }

    protected virtual void PrintFrame(int sid, int encryptionIndicator, int length)
    {
    }

    protected virtual void PrintSni(SniComponent component)
    {
    }

    protected virtual void PrintComponent(Component component)
    {
    }

    protected virtual void PrintProblem(Problem problem, int sid, int detail)
    {
    }

    protected virtual void PrintDecision(Decision decision)
    {
    }

    /// <summary><paramref name="change"/> is null for what is shown as sent, and for the store's content at the end.</summary>
    protected virtual void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
    }

    protected virtual void PrintRemoved(Message message, RemovalReason reason)
    {
    }

    protected virtual void PrintComplete(Carousel carousel)
    {
    }

    protected virtual void PrintUnknownVersion(Carousel carousel, int major, int minor)
    {
    }

    private bool Shows(int sid) => !Options.StoreOnly && Options.ShowsService(sid);

    private bool IsNear(Message message, bool counts)
    {
        if (Options.Route != null && Decode(message).Location.Passage == null)
        {
            return false;
        }

        if (Options.Near is not var (centre, radiusMetres))
        {
            return true;
        }

        double? metres = Decode(message).Location.DistanceMetres(centre);
        Unplaced += metres == null && counts ? 1 : 0;
        return metres <= radiusMetres;
    }

    private void Show(Message message, MessageChange? change, Novelty novelty)
    {
        bool counts = change == MessageChange.New
            || (change == null && novelty == Novelty.News && !message.IsPiece && !message.Header.IsCancellation);
        if (Options.Shows(message.Sid, message.ApplicationId) && IsNear(message, counts))
        {
            Messages += message.IsPiece ? 0 : 1;
            PrintMessage(message, change, novelty);
        }
    }

    private sealed class StoreEvents(Printer printer) : StoreListener
    {
        public override void OnMessage(Message message, MessageChange change)
        {
            using var _ = AllocationMeter.Exclude();
            if (change == MessageChange.New)
            {
                printer.NewMessages++;
                printer.OnNewMessage?.Invoke(message, printer.Decode(message));
            }

            if (!printer.Options.StoreOnly)
            {
                printer.Show(message, change, Novelty.News);
            }
        }

        public override void OnRemoved(Message message, RemovalReason reason)
        {
            using var _ = AllocationMeter.Exclude();
            if (Shows(message.Sid, message.ApplicationId) && printer.IsNear(message, counts: false))
            {
                printer.PrintRemoved(message, reason);
            }
        }

        public override void OnComplete(Carousel carousel)
        {
            using var _ = AllocationMeter.Exclude();
            if (Shows(carousel.Sid, carousel.ApplicationId))
            {
                printer.PrintComplete(carousel);
            }
        }

        public override void OnUnknownVersion(Carousel carousel, int major, int minor)
        {
            using var _ = AllocationMeter.Exclude();
            if (printer.Options.Shows(carousel.Sid, carousel.ApplicationId))
            {
                printer.PrintUnknownVersion(carousel, major, minor);
            }
        }

        // A whole message that is news comes through OnMessage.
        internal override void OnReceived(Message message, Novelty novelty)
        {
            if (!printer.Options.StoreOnly
                && (novelty == Novelty.News ? message.IsPiece || message.Header.IsCancellation : printer.All))
            {
                using var _ = AllocationMeter.Exclude();
                printer.Show(message, null, novelty);
            }
        }

        private bool Shows(int sid, int applicationId) => !printer.Options.StoreOnly && printer.Options.Shows(sid, applicationId);
    }
}

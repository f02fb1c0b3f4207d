using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Maps;
using Receiver.Recordings;

namespace Receiver.Cli.Serving;

/// <summary>
/// Keeps the line at the top of the live page: what the sources are receiving, and first which of them are in trouble. It watches
/// the bytes on their way to each reader, and the components on their way to <paramref name="feed"/>.
/// </summary>
internal sealed class ReceptionStatus(TrafficMap map, StreamListener feed, Func<long> nowMs) : StreamListener
{
    private readonly Lock _lock = new();
    private readonly List<SourceState> _running = [];
    private SourceState? _inTurn;
    private string? _failure;
    private bool _hasEnded;

    /// <summary><paramref name="open"/> makes the source's reader, which is given a way to pass on a board's own words.</summary>
    public ISourceReader Watch(Source source, Func<Action<string, bool>, ISourceReader> open)
    {
        var state = new SourceState(source, nowMs());
        Change(() => _running.Add(state));
        return new Watcher(this, state, open((text, isTrouble) => Change(() => state.Report = (text, isTrouble))));
    }

    public void Fail(string complaint) => Change(() => _failure = complaint);

    /// <summary>All sources have ended.</summary>
    public void End() => Change(() => _hasEnded = true);

    /// <summary>Call it a few times a second, since silence brings no event.</summary>
    public void Refresh()
    {
        lock (_lock)
        {
            List<(string Text, bool IsTrouble)> parts = [.. _running.Select(state => state.Describe(nowMs()))];
            if (_failure != null)
            {
                parts.Add(($"{(_hasEnded ? "the" : "a")} source has failed: {_failure}", true));
            }
            else if (_hasEnded)
            {
                parts.Add(("the source has ended", false));
            }

            IEnumerable<string> texts = parts.OrderBy(part => !part.IsTrouble).Select(part => part.Text).Distinct();
            map.SetStatus(string.Join("; ", texts), parts.Exists(part => part.IsTrouble));
        }
    }

    public override void OnSni(SniComponent component, bool changed)
    {
        if (component.Id == SniId.ServiceInformation)
        {
            string name = TextDecoder.Decode(
                component.Data, component.Offset + 1, component.Data[component.Offset], component.CharacterEncoding);
            NoteService(component.Sid, string.IsNullOrWhiteSpace(name) ? null : TextDecoder.Printable(name));
        }
    }

    public override void OnComponent(Component component)
    {
        NoteService(component.Sid, null);
        feed.OnComponent(component);
    }

    private void NoteService(int sid, string? name)
    {
        lock (_lock)
        {
            _inTurn?.NoteService(sid, name);
        }
    }

    private void Change(Action change)
    {
        lock (_lock)
        {
            change();
            Refresh();
        }
    }

    private void BeginTurn(SourceState state, bool hasData)
    {
        lock (_lock)
        {
            _inTurn = state;
            if (hasData)
            {
                state.NoteData(nowMs());
            }
        }
    }

    private sealed class Watcher(ReceptionStatus status, SourceState state, ISourceReader reader) : ISourceReader
    {
        public bool Write(byte[] data, int count)
        {
            status.BeginTurn(state, hasData: true);
            return reader.Write(data, count);
        }

        public void Tick() => reader.Tick();

        public PartEnd EndPart(bool isWhole)
        {
            status.BeginTurn(state, hasData: false);
            PartEnd end = reader.EndPart(isWhole);
            if (!isWhole)
            {
                status.Change(state.NoteCutOff);
            }

            return end;
        }

        public string? Finish()
        {
            status.BeginTurn(state, hasData: false);
            string? complaint = reader.Finish();
            status.Change(() => status._running.Remove(state));
            return complaint;
        }
    }
}

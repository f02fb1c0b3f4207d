using System.Text;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Rig.Simulator;

namespace Receiver.Rig.Running;

/// <summary>The rig as the board's head unit. It only listens until a step connects the library's client.</summary>
internal sealed class HeadUnitPort : BoardListener
{
    private readonly Target _target;
    private readonly Action<char, string> _log;

    public HeadUnitPort(Target target, Action<char, string> log)
    {
        (_target, _log, Log) = (target, log, new HeadUnitLog(log));
        target.OnHeadUnit = Take;
        target.OnPause = () => Client?.Poll(target.NowMs);
    }

    public HeadUnitLog Log { get; }

    public BoardClient? Client { get; private set; }

    /// <summary>So many of the board's next bytes are thrown away.</summary>
    public int BytesToLose { get; set; }

    /// <summary>Starts a client that knows nothing, as a head unit does when it is switched on.</summary>
    public BoardClient Connect()
    {
        // A test's files hold whatever expiry they like, so the client keeps all until the board says otherwise.
        var store = new MessageStore(new SilentStoreListener(), new StoreLimits { Grows = true });
        return Client = new BoardClient(store, this, Send) { Clock = () => 0 };
    }

    public void Disconnect() => (Client, BytesToLose) = (null, 0);

    public void Send(byte[] bytes)
    {
        _log('}', Encoding.Latin1.GetString(bytes).Trim('\n'));
        _target.SendAsHeadUnit(bytes);
    }

    private void Take(byte[] bytes)
    {
        int lost = Math.Min(BytesToLose, bytes.Length);
        BytesToLose -= lost;
        Log.Take(bytes[lost..]);
        Client?.Receive(bytes.AsSpan(lost), _target.NowMs);
    }
}

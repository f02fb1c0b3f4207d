using System.Net.Sockets;
using Receiver.Messages;
using Receiver.Messages.Link;

namespace Receiver.Samples;

internal static class HeadUnitSamples
{
    public static void Listen(Socket port, StoreListener listener, CancellationToken stop)
    {
        var store = new MessageStore(listener);
        var client = new BoardClient(store, new Display(), bytes => port.Send(bytes));
        client.Send("applications tec eaw", reply => Console.WriteLine(reply.Error ?? "done"));
        byte[] buffer = new byte[4096];
        while (!stop.IsCancellationRequested)
        {
            int count = port.Poll(TimeSpan.FromMilliseconds(250), SelectMode.SelectRead) ? port.Receive(buffer) : -1;
            if (count == 0)
            {
                break;
            }

            client.Receive(buffer.AsSpan(0, Math.Max(count, 0)), Environment.TickCount64);
        }
    }

    private sealed class Display : BoardListener
    {
        public override void OnHeartbeat(BoardStatus status) => Console.WriteLine(status.Services[0].State);

        public override void OnSilence() => Console.WriteLine("the receiver is silent");
    }
}

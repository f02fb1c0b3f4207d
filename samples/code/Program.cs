using Receiver.Core;
using Receiver.Messages;

var store = new MessageStore(new JsonPrinter());
var decoder = new StreamDecoder(new Feed(store), new Limits());
byte[] recording = File.ReadAllBytes(args[0]);
decoder.Write(recording, 0, recording.Length);
decoder.Flush();

sealed class Feed(MessageStore store) : ReceiverListener
{
    public override void OnComponent(Component component) => store.Add(component);
}

sealed class JsonPrinter : StoreListener
{
    public override void OnMessage(Message message, MessageChange change) => Console.WriteLine(message.ToJson());
}

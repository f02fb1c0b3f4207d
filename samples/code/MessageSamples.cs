using Receiver.Maps;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Samples;

internal static class MessageSamples
{
    public static void ShowIfItApplies(Message message)
    {
        var lorry = new Vehicle { Kind = VehicleKind.Lorry, WeightKilograms = 12000 };
        MessageContent content = message.Decode();
        if (content.AppliesTo(lorry, DateTimeOffset.Now) != Answer.No)
        {
            Console.WriteLine(content.ToString(TimeZoneInfo.Local));
        }
    }

    public static void WriteMap(Action<MessageStore> receive, Stream output)
    {
        using var map = new TrafficMap(LocationTables.Load("table.zip"));
        receive(new MessageStore(map));
        map.WritePage(output, "Traffic");   // or WriteGeoJson, or WriteTraff
    }
}

using Receiver.Boards.Linux.Saving;
using Receiver.Core;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.IO;
using Receiver.Messages;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The Linux board's saved messages. An input is a whole file, or else its records, which get a header, lengths and a trailer.
/// </summary>
internal sealed class SavedStoreTarget : Target
{
    private const int WholeFile = 1;
    private const int WithTime = 2;
    private const uint UtcSeconds = 1772352000;

    private readonly byte[] _buffer = new byte[SavedStore.LongestRecordBytes];

    public override IEnumerable<byte[]> Seeds() => Samples.Streams.Select(RecordsOf).Where(records => records.Count > 0)
        .SelectMany(records =>
            (byte[][])[Input.Of(0, records), Input.Of(WithTime, records), Input.Of(WholeFile, FileOf(records))]);

    protected override void Run(Input input)
    {
        using var file = new MemoryStream(input.Has(WholeFile) ? input.Body : FileOf(input.Pieces()));
        if (SavedStore.Check(file, _buffer) == null)
        {
            Finding.Unless(input.Has(WholeFile), "a whole file is taken for a damaged one");
            return;
        }

        var store = new MessageStore(new Silence(), Printed.SmallStore);
        store.SetTime(input.Has(WithTime) ? UtcSeconds : 0);
        SavedStore.Restore(file, _buffer, store);
        int listed = 0;
        foreach (Message message in store)
        {
            listed++;
            Finding.Unless(message.IsRestored, "a saved message is not marked as restored");
            Printed.CheckText(message.ToString());
            Printed.CheckJsonLine(message.ToJson());
        }

        Finding.Unless(listed == store.Count, "the store's count and its list disagree");
        Note("messages", listed > 0);
    }

    private static byte[] FileOf(IEnumerable<byte[]> records)
    {
        byte[] header = new byte[SavedStore.HeaderBytes];
        byte[] trailer = new byte[SavedStore.TrailerBytes];
        SavedStore.WriteHeader(header, 1);
        List<byte> file = [.. header];
        foreach (byte[] record in records)
        {
            if (record.Length - SavedStore.NotesBytes is > 0 and <= ushort.MaxValue and int length)
            {
                file.AddRange([(byte)(length >> 8), (byte)length, .. record]);
            }
        }

        SavedStore.WriteTrailer(trailer, new SaveTime(UtcSeconds, UtcSeconds), Crc32C.Update(0, [.. file]));
        return [.. file, .. trailer];
    }

    private List<byte[]> RecordsOf(byte[] stream)
    {
        var store = new MessageStore(new Silence(), Printed.SmallStore);
        new StreamDecoder(new Feeder(store), new Limits()).Write(stream, 0, stream.Length);
        List<byte[]> records = [];
        for (int slot = 0; slot < store.UsedSlots; slot++)
        {
            if (SavedStore.WriteRecord(_buffer, store, slot, keepsRestored: true) is > 0 and int end)
            {
                records.Add(_buffer[SavedStore.LengthBytes..end]);
            }
        }

        return records;
    }

    private sealed class Silence : StoreListener;

    private sealed class Feeder(MessageStore store) : StreamListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }
}

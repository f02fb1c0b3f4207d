using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell.Commands;

internal sealed class ServicesCommand(Firmware firmware) : ConsoleCommand("services", "", "Lists the services heard so far.")
{
    public static void WriteEncryption(Encryption encryption, ConsoleWriter output) =>
        output.Text("encrypted", encryption == Encryption.None ? null : encryption == Encryption.Part ? "part" : "all");

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        StationList stations = firmware.Receiver.Stations;
        if (index < stations.Count)
        {
            Station station = stations.At(index);
            output.Begin("station").Sid("sid", station.Sid).Place(station.Channel)
                .Text("serviceName", station.Name, 0, station.NameLength, station.CharacterEncoding);
            if (station.SeenAtMs != 0)
            {
                output.Number("marginDb", station.MarginDb);
            }

            WriteEncryption(station.Encryption, output);
            if (station.Worth is not (WorthScale.Unknown or WorthScale.TechnicalTest))
            {
                output.Flag("usable", station.Worth >= WorthScale.Usable);
            }

            return true;
        }

        ServiceList injected = firmware.Injected.Services;
        index -= stations.Count;
        if (index < injected.Capacity && injected.At(index).Sid != StreamListener.NoSid)
        {
            output.Begin("station").Sid("sid", injected.At(index).Sid).Flag("injected", true);
            SniCommand.WriteName(injected.At(index), false, output);
        }

        return index < injected.Capacity;
    }
}

internal sealed class MessagesCommand(ComponentTally tally)
    : ConsoleCommand("messages", "", "Counts the messages in each component; the head unit decodes them.")
{
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        if (index >= tally.Count)
        {
            return false;
        }

        output.Begin(Name).Sid("sid", tally.SidAt(index)).Number("scid", tally.ScidAt(index))
            .Application(tally.ApplicationAt(index));
        if (tally.MessageCountAt(index) != Component.Absent)
        {
            output.Number("messageCount", tally.MessageCountAt(index));
        }

        return true;
    }
}

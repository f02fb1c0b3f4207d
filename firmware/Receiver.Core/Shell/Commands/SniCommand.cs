using Receiver.Core.Boards;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell.Commands;

internal sealed class SniCommand(Firmware firmware) : ConsoleCommand("sni", "[SID]", "Lists a service's tables and their rows.")
{
    private readonly SniComponent _table = new();
    private readonly TableRowLines _rows = new();
    private int _sid;

    /// <summary>The two short strings of CurrentServiceInformation.</summary>
    public static void WriteName(Service? service, bool withDescription, ConsoleWriter output)
    {
        if (service == null || service.Tables.LengthOf(SniId.ServiceInformation) == 0)
        {
            return;
        }

        byte[] data = service.Tables.Data;
        int at = service.Tables.OffsetOf(SniId.ServiceInformation);
        int end = at + service.Tables.LengthOf(SniId.ServiceInformation);
        output.Text("serviceName", data, at + 1, data[at], service.CharacterEncoding);
        at += 1 + data[at];
        if (withDescription && at < end)
        {
            output.Text("serviceDescription", data, at + 1, Numbers.Min(data[at], end - at - 1), service.CharacterEncoding);
        }
    }

    public override string? Run(ConsoleArguments arguments)
    {
        _sid = firmware.InjectedSid != StreamListener.NoSid ? firmware.InjectedSid : firmware.Receiver.LastSid;
        bool named = !arguments.IsAtEnd;
        if (named && !(arguments.TakeSid(out _sid) && arguments.IsAtEnd))
        {
            return WrongUsage;
        }

        return named && Find() == null ? "no tables of this service have arrived" : null;
    }

    // The service is looked up for each line, since it may be gone before a slow port has taken the reply.
    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Service? service = Find();
        if (service == null)
        {
            return false;
        }

        if (index >= TableStore.Slots)
        {
            return _rows.Write(service, index - TableStore.Slots, output);
        }

        WriteTable(service, TableStore.IdOf(index), output);
        return true;
    }

    private void WriteTable(Service service, SniId id, ConsoleWriter output)
    {
        if (!service.TryGet(id, _table))
        {
            return;
        }

        output.Begin(Name).Sid("sid", _sid).Text("name", SniComponent.NameOf(id)).Number("length", _table.Length);
        if (SniComponent.IsVersioned(id))
        {
            output.Number("tableVersion", service.VersionOf(id));
        }
        else if (id == SniId.ServiceInformation)
        {
            WriteName(service, true, output);
        }
        else if (id is SniId.FreeText or SniId.Help)
        {
            output.Text("text", _table.Data, _table.Offset + 1, _table.Data[_table.Offset], service.CharacterEncoding);
        }
    }

    private Service? Find()
    {
        if (_sid == StreamListener.NoSid)
        {
            return null;
        }

        Service? injected = firmware.Injected.FindService(_sid);
        return (_sid == firmware.InjectedSid ? injected : null) ?? firmware.Receiver.FindTables(_sid) ?? injected;
    }
}

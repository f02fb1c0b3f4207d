using Receiver.Core;
using Receiver.IO;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Encoder.Rules;

/// <summary>The rules that one message, master or part can break on its own.</summary>
internal sealed class MessageRules(Breaches found)
{
    private readonly Carousel _carousel = new(0);
    private readonly Message _message = new();
    private readonly MessageTree _tree = new();
    private readonly ValueRules _values = new(found);
    private readonly ParkingRules _parking = new(found);

    /// <summary>False, with the reason among the breaches, if the component is no message that a receiver could manage.</summary>
    public bool TryReadHeader(Application application, byte[] data, Extent whole, out MessageHeader header)
    {
        header = default;
        if (data[whole.Start] != Application.MessageId)
        {
            found.Add(Rule.UnknownContent, $"component {data[whole.Start]} stands among the messages, and was not checked");
        }
        else if (whole.Id != Application.MessageId)
        {
            found.Add(Rule.MalformedMessage, "the attributes of a message are longer than the message");
        }
        else if (MessageHeader.TryRead(application, data, whole, out header))
        {
            return true;
        }
        else
        {
            found.Add(Rule.ManagementMissing, "a message has no management container that can be read");
        }

        return false;
    }

    /// <summary>Returns the decoded message, which holds until the next call.</summary>
    public Element Check(Application application, byte[] data, in MessageHeader header, int characterEncoding)
    {
        _carousel.Open(application, application.Id, 0, 0);
        _message.Open(_carousel, data, header, characterEncoding);
        _tree.Read(_message);
        CheckManagement(application, data, header);
        _values.Check(_tree, application);
        if (application.Id == Applications.Pki)
        {
            _parking.Check(_tree.Root);
        }

        return _tree.Root;
    }

    private void CheckManagement(Application application, byte[] data, in MessageHeader header)
    {
        if (header.IsCancellation && header.Management.End - header.Management.Start < header.Whole.End - header.Whole.ChildStart)
        {
            found.Add(Rule.CancellationWithBody, "a cancellation must have no body");
        }

        if (header.ExpiryTime < header.GenerationTime)
        {
            found.Add(
                Rule.ExpiryBeforeGeneration,
                $"it expires at {IsoTime.Format(header.ExpiryTime)}, "
                + $"before it was made at {IsoTime.Format(header.GenerationTime)}");
        }

        for (Cursor children = header.Whole.Children(data); children.Next(out Extent child);)
        {
            if (application.RoleOf(child.Id) != MessageRole.None && child.Start != header.Whole.ChildStart)
            {
                found.Add(Rule.ManagementMisplaced, "a message must have one management container, as its first component");
            }
        }

        if (header.Role != MessageRole.Whole)
        {
            CheckPieceList(data.AsSpan(header.ListStart..header.ListEnd), header.Role);
        }
    }

    // A master lists pairs of a part's id and type, and a part lists its master's versions.
    private void CheckPieceList(ReadOnlySpan<byte> list, MessageRole role)
    {
        int count = role == MessageRole.Master ? list.Length / 2 : list.Length;
        if (count > byte.MaxValue)
        {
            found.Add(Rule.ItemCount, $"a management container lists {count} items; the standard allows 255");
        }

        Span<bool> seen = stackalloc bool[256];
        for (int at = 0; role == MessageRole.Master && at < list.Length; at += 2)
        {
            if (seen[list[at]])
            {
                found.Add(Rule.PartIdTwice, $"a master lists part {list[at]} twice");
            }

            seen[list[at]] = true;
        }
    }
}

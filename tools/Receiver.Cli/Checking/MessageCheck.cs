using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Encoder.Rules;
using Receiver.IO;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;
using Receiver.Messages.Tables;

namespace Receiver.Cli.Checking;

/// <summary>Checks the messages of a component frame, and each against its earlier sendings (ISO/TS 18234-7 Annex B).</summary>
internal sealed class MessageCheck(Findings findings, Breaches found, MessageHistory history)
{
    private readonly MessageRules _rules = new(found);
    private readonly ParkingRules _parking = new(found);
    private readonly VersionRows _versions = new();

    public void Add(Component component, Place place, ServiceCheck service, ComponentCheck check)
    {
        if (ApplicationOf(component, place) is not Application application)
        {
            return;
        }

        var frame = new Frame(component, application, place, service.UtcSeconds ?? 0);
        int count = 0;
        int? otherPriority = null;
        var cursor = new Cursor(component.Data, component.ContentOffset, component.ContentOffset + component.ContentLength);
        for (; cursor.Next(out Extent whole); count++)
        {
            if (!_rules.TryReadHeader(application, component.Data, whole, out MessageHeader header))
            {
                findings.Add(found.Take(), place);
                continue;
            }

            var key = new MessageKey(check, check.Generation, header.MessageId, header.PartId);
            SentMessage message = history.Use(key, place);
            CheckSending(frame, header, key, message);
            Count(message, header, check, service.Timing.Seconds);
            check.Count.Add(message, header.Role == MessageRole.Part, place);
            otherPriority ??= header.Priority != 0 && header.Priority != component.GroupPriority ? header.Priority : null;
        }

        CheckFrame(component, cursor.Failed ? null : count, otherPriority);
        findings.Add(found.Take(), place);
    }

    private static void Count(SentMessage message, in MessageHeader header, ComponentCheck check, double seconds)
    {
        if (message.Sendings++ == 0)
        {
            message.FirstSeconds = message.LastSeconds = seconds;
            if (header.Role != MessageRole.Part)
            {
                check.NoteNewMessage();
            }
        }
        else if (seconds > message.LastSeconds)
        {
            (message.LastSeconds, message.Rounds) = (seconds, message.Rounds + 1);
        }
    }

    private static uint HashOfContent(byte[] data, in MessageHeader header) => Crc32C.Update(
        Crc32C.Update(0, data.AsSpan(header.Whole.AttributeStart..header.Management.Start)),
        data.AsSpan(header.Management.End..header.Whole.End));

    private Application? ApplicationOf(Component component, Place place)
    {
        var application = Application.Find(component.ApplicationId, component.Service.IsFromDocument);
        bool isOtherVersion = application is { IsInDocuments: false }
            && _versions.Open(component.Service) && _versions.Seek(component.Scid) && _versions.Major != application.MajorVersion;
        if (application != null && !isOtherVersion)
        {
            return application;
        }

        string name = Applications.Name(component.ApplicationId) ?? $"application {component.ApplicationId}";
        string version = isOtherVersion ? $" {_versions.Major}.{_versions.Minor}" : "";
        findings.Add(Rule.UnknownApplication, $"the content of {name}{version} is unknown to us, and was not checked", place);
        return null;
    }

    /// <summary><paramref name="count"/> is null if the messages could not be told apart.</summary>
    private void CheckFrame(Component component, int? count, int? otherPriority)
    {
        if (count == null)
        {
            found.Add(Rule.MalformedMessage, "a message is longer than the rest of its component frame");
        }
        else if (component.MessageCount == Component.Absent)
        {
            found.Add(Rule.MessageCount, "a component frame is too short to have a count of messages");
        }
        else if (count != component.MessageCount)
        {
            found.Add(
                Rule.MessageCount, $"a component frame's count of messages is {component.MessageCount}, and it has {count}");
        }

        if (component.GroupPriority > 0 && CommonTables.Priority.WordOf(component.GroupPriority) == null)
        {
            found.Add(Rule.UnknownCode, $"\"groupPriority\" is {component.GroupPriority}, which its table lacks");
        }
        else if (component.GroupPriority > 0 && otherPriority != null)
        {
            found.Add(
                Rule.GroupPriority,
                $"a frame of group priority {component.GroupPriority} has a message of priority {otherPriority}");
        }
    }

    private void CheckSending(in Frame frame, in MessageHeader header, MessageKey key, SentMessage message)
    {
        uint contentHash = HashOfContent(frame.Component.Data, header);
        bool isNew = message.Sendings == 0;
        if (!isNew)
        {
            CheckAgainstEarlier(header, contentHash, message, frame.UtcSeconds);
            findings.Add(found.Take(), frame.Place, header.MessageId);
        }

        if (isNew || contentHash != message.ContentHash || header.Hash != message.ManagementHash)
        {
            message.FormerVersion = isNew || header.Version == message.Version ? message.FormerVersion : message.Version;
            (message.Version, message.ExpiryTime) = (header.Version, header.ExpiryTime);
            message.IsCancellation = header.IsCancellation;
            (message.ContentHash, message.ManagementHash) = (contentHash, header.Hash);
            Decode(frame, header, message);
        }

        findings.Add(message.Breaches, frame.Place, header.MessageId);
        if (header.ExpiryTime < frame.UtcSeconds)
        {
            found.Add(Rule.Expired, $"it is on air after its expiry time, {IsoTime.Format(header.ExpiryTime)}");
        }

        if (message.Piece is SentPiece piece && !header.IsCancellation)
        {
            CheckAgainstOtherPieces(key, piece);
        }

        findings.Add(found.Take(), frame.Place, header.MessageId);
    }

    private void Decode(in Frame frame, in MessageHeader header, SentMessage message)
    {
        byte[] data = frame.Component.Data;
        int encoding = frame.Application.IsInDocuments ? TextDecoder.Utf8 : frame.Component.Service.CharacterEncoding;
        Element root = _rules.Check(frame.Application, data, header, encoding);
        if (header is { Role: MessageRole.Whole, IsCancellation: false } && !HasLocation(frame.Application, root))
        {
            found.Add(Rule.LocationMissing, "it has no location");
        }

        message.Breaches = found.Take();
        message.Piece = header.Role == MessageRole.Whole ? null : new SentPiece(
            frame.Place, header.Role == MessageRole.Master ? data[header.ListStart..header.ListEnd] : [],
            ParkingRules.CapacityOf(root), frame.Application.Id == Applications.Pki ? ParkingRules.MostSpacesOf(root) : null);
    }

    private static bool HasLocation(Application application, Element root)
    {
        foreach (Field child in application.Message.Children)
        {
            if (child.Layout!.IsLocation)
            {
                return root[child.Name].Exists || (application.Id == Applications.Eaw && root["alertInfo"]["affectedArea"].Exists);
            }
        }

        return true;
    }

    private void CheckAgainstEarlier(in MessageHeader header, uint contentHash, SentMessage earlier, uint utcSeconds)
    {
        // The id of a message that has ended is free for another.
        bool hasEnded =
            earlier.ExpiryTime < Math.Max(utcSeconds, header.GenerationTime) && header.ExpiryTime > earlier.ExpiryTime;
        bool isSameContent = contentHash == earlier.ContentHash;
        bool haveContent = !header.IsCancellation && !earlier.IsCancellation;
        if (header.Version == earlier.Version)
        {
            if (haveContent && !isSameContent && !hasEnded)
            {
                found.Add(Rule.ContentChanged, $"its content changes while its version stays {header.Version}");
            }
            else if (haveContent && isSameContent && earlier.ExpiryTime < utcSeconds && header.ExpiryTime >= utcSeconds)
            {
                found.Add(Rule.RenewedLate, $"it expired at {IsoTime.Format(earlier.ExpiryTime)}, before it was renewed");
            }
        }
        else if (header.Version < earlier.Version && header.ExpiryTime <= earlier.ExpiryTime)
        {
            found.Add(Rule.OldVersion, $"version {header.Version} follows {earlier.Version} without a later expiry time");
        }
        else if (header.Version == earlier.FormerVersion && !hasEnded && !earlier.IsCancellation)
        {
            found.Add(Rule.OldVersion, $"versions {header.Version} and {earlier.Version} are on air together");
        }
        else if (header.Version == (byte)(earlier.Version + 1) && haveContent && isSameContent
            && header.Role != MessageRole.Master)
        {
            found.Add(Rule.NeedlessVersion, $"version {header.Version} has the same content as version {earlier.Version}");
        }
    }

    private void CheckAgainstOtherPieces(MessageKey key, SentPiece piece)
    {
        if (history.Find(key.Master) is not { IsCancellation: false } head)
        {
            return;
        }

        byte[] directory = head.Piece?.Directory ?? [];
        int? capacity = head.Piece?.Capacity;
        bool isListed = key == key.Master;
        bool needsCapacity = piece is { MostSpaces: not null, Capacity: null };
        for (int at = 0; at < directory.Length; at += 2)
        {
            isListed |= directory[at] == key.PartId;
            capacity = (needsCapacity ? history.Find(key with { PartId = directory[at] })?.Piece?.Capacity : null) ?? capacity;
        }

        if (!isListed)
        {
            found.Add(Rule.UnlistedPart, $"its master does not list part {key.PartId}, so receivers ignore that");
        }
        else if (needsCapacity)
        {
            _parking.CheckSpaces(piece.MostSpaces, capacity);
        }
    }

    /// <summary><paramref name="UtcSeconds"/> is 0 without a clock.</summary>
    private readonly record struct Frame(Component Component, Application Application, Place Place, uint UtcSeconds);
}

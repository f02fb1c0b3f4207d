using Receiver.Messages;

namespace Receiver.Maps.Output;

/// <summary>
/// A message's key as text, such as "TEC:38.51.34:1:7". It stays the same through updates, handovers and restarts.
/// </summary>
internal static class MessageIds
{
    public static string Of(Message message) => Of(
        message.ApplicationId == message.Application.Id ? message.Application.Name : $"{message.ApplicationId}",
        message.OriginatorSid, message.ContentId, message.MessageId);

    private static string Of(string application, int originatorSid, int contentId, uint messageId) =>
        $"{application}:{ServiceId.Format(originatorSid)}:{contentId}:{messageId}";
}

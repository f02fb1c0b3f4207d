using System.Text;
using Receiver.Core.Shell;
using Receiver.Messages.Json;

namespace Receiver.Messages.Shell;

/// <summary>The console's <c>messages</c> on a board that has a store.</summary>
internal sealed class MessagesCommand(MessageStore store) : TextCommand("messages", "[PKI|TEC|TFP|EAW]", "Lists the valid messages.")
{
    protected override string? Reply(string[] words, bool json, List<string> lines)
    {
        string? only = words.FirstOrDefault()?.ToUpperInvariant();
        if (words.Length > 1 || (only != null && !Layouts.Application.All.Any(application => application.Name == only)))
        {
            return WrongUsage;
        }

        using var buffer = new MemoryStream();
        using var writer = new JsonLines(buffer);
        List<(string Application, int Sid, uint Id, string Line)> found = [];
        foreach (Message message in store)
        {
            if (only == null || message.Application.Name == only)
            {
                found.Add((message.Application.Name, message.Sid, message.MessageId, json ? Json(message) : Text(message)));
            }
        }

        lines.AddRange(found.OrderBy(entry => entry.Application, StringComparer.Ordinal)
            .ThenBy(entry => ((long)entry.Sid << 32) | entry.Id).Select(entry => entry.Line));
        return null;

        string Json(Message message)
        {
            buffer.SetLength(0);
            writer.WriteMessage(message);
            writer.Flush();
            return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length - 1);
        }
    }

    private static string Text(Message message) =>
        $"message sid={ServiceId.Format(message.Sid)} application={message.Application.Name} "
        + $"messageID={message.MessageId} versionID={message.VersionId}: {message}";
}

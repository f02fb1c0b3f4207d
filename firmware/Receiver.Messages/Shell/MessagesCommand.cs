using Receiver.Core.Shell;
using Receiver.Messages.Layouts;

namespace Receiver.Messages.Shell;

/// <summary>The console's <c>messages</c> on a board that has a store.</summary>
internal sealed class MessagesCommand(MessageStore store)
    : TextCommand("messages", $"[{string.Join('|', Application.All.Select(known => known.Name))}]", "Lists the valid messages.")
{
    protected override string? Reply(string[] words, bool json, List<string> lines)
    {
        string? only = words.FirstOrDefault()?.ToUpperInvariant();
        if (words.Length > 1 || (only != null && !Application.All.Any(application => application.Name == only)))
        {
            return WrongUsage;
        }

        List<(string Application, int Sid, uint Id, string Line)> found = [];
        foreach (Message message in store)
        {
            if (only == null || message.Application.Name == only)
            {
                found.Add((message.Application.Name, message.Sid, message.MessageId, json ? message.ToJson() : Text(message)));
            }
        }

        lines.AddRange(found.OrderBy(entry => entry.Application, StringComparer.Ordinal)
            .ThenBy(entry => ((long)entry.Sid << 32) | entry.Id).Select(entry => entry.Line));
        return null;
    }

    private static string Text(Message message) =>
        $"message sid={ServiceId.Format(message.Sid)} application={message.Application.Name} "
        + $"messageID={message.MessageId} versionID={message.VersionId}: {message}";
}

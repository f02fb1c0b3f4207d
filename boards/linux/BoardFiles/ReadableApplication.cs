using System.Globalization;
using Receiver.Core.Following;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Boards.Linux.BoardFiles;

/// <summary>An application that the head unit reads, with a major version or <see cref="ApplicationList.AnyVersion"/>.</summary>
internal sealed record ReadableApplication(int ApplicationId, int MajorVersion)
{
    /// <summary>What the board's own store decodes.</summary>
    public static IReadOnlyList<ReadableApplication> OfStore { get; } =
        [.. Application.All.Select(application => new ReadableApplication(application.Id, application.MajorVersion))];

    /// <summary>Each entry has the words of the console's <c>applications</c>, such as "tec 3", "eaw" or "aid 20 1".</summary>
    public static IReadOnlyList<ReadableApplication> ReadList(JsonField list) =>
        list.AsList().Count is 0 or > ApplicationList.Capacity
            ? throw list.Error($"must list 1 to {ApplicationList.Capacity} applications")
            : [.. list.AsList().Select(Read)];

    public static void Apply(IEnumerable<ReadableApplication> applications, ApplicationList list)
    {
        list.Clear();
        foreach (ReadableApplication application in applications)
        {
            list.Add(application.ApplicationId, application.MajorVersion);
        }
    }

    private static ReadableApplication Read(JsonField entry)
    {
        string[] words = entry.AsString().ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        (int? id, string[] rest) = words switch
        {
            ["AID", string number, .. string[] more] => (Number(number, 1, ushort.MaxValue), more),
            [string name, .. string[] more] => (Array.Find(Application.All, known => known.Name == name)?.Id, more),
            _ => (null, words),
        };
        int? version = rest switch
        {
            [] => ApplicationList.AnyVersion,
            [string number] => Number(number, 0, byte.MaxValue),
            _ => null,
        };
        return id != null && version != null
            ? new ReadableApplication(id.Value, version.Value)
            : throw entry.Expected("tec, tfp, pki, eaw, or aid and its number, and perhaps a major version, such as \"tec 3\"");
    }

    private static int? Number(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : null;
}

using System.Runtime.InteropServices;
using Receiver.Encoder.Rules;
using Receiver.Messages.Store;

namespace Receiver.Cli.Checking;

/// <summary>What the later sendings of a message, master or part are compared with.</summary>
internal sealed class SentMessage
{
    public long Sendings { get; set; }

    /// <summary>Orders the messages by when they were last heard.</summary>
    public long LastUse { get; set; }

    public int Version { get; set; }

    /// <summary>The version before this one, or -1.</summary>
    public int FormerVersion { get; set; } = -1;

    public uint ExpiryTime { get; set; }

    public bool IsCancellation { get; set; }

    public int ManagementHash { get; set; }

    public uint ContentHash { get; set; }

    /// <summary>What it breaks on its own, so that a repeat need not be decoded.</summary>
    public Breach[] Breaches { get; set; } = [];

    /// <summary>Null for a whole message.</summary>
    public SentPiece? Piece { get; set; }

    public double FirstSeconds { get; set; }

    public double LastSeconds { get; set; }

    /// <summary>How often it came again at a later time.</summary>
    public int Rounds { get; set; }

    // For AnnouncedCount.
    public int Stretch { get; set; }

    public int SendingsInStretch { get; set; }

    public bool IsProofOfExcess { get; set; }
}

/// <summary>What the other pieces of a message need to know of a master or part.</summary>
/// <param name="Place">Where this version of it first came.</param>
/// <param name="Directory">A master's pairs of part id and part type.</param>
/// <param name="Capacity">The car park's, if this piece gives it.</param>
/// <param name="MostSpaces">The greatest number of spaces that this piece gives.</param>
internal sealed record SentPiece(Place Place, byte[] Directory, int? Capacity, int? MostSpaces);

internal readonly record struct MessageKey(ComponentCheck Component, int Generation, uint MessageId, int PartId)
{
    public MessageKey Master => this with { PartId = MessageHeader.Head };
}

/// <summary>The messages that have been heard. Of too many, the half that was heard longest ago is forgotten.</summary>
internal sealed class MessageHistory(Findings findings, int limit)
{
    public const int UsualLimit = 100_000;

    private const int Mandatory = 1;

    private readonly Dictionary<MessageKey, SentMessage> _sent = [];
    private long _uses;
    private bool _hasForgotten;

    public int Count => _sent.Count;

    public SentMessage? Find(MessageKey key) => _sent.GetValueOrDefault(key);

    /// <summary>The message's record, which has no sendings if it is new.</summary>
    public SentMessage Use(MessageKey key, Place place)
    {
        if (_sent.Count >= limit && !_sent.ContainsKey(key))
        {
            findings.Add(Rule.OverLimit, $"more than {limit} messages; those heard longest ago were forgotten", place);
            ForgetOlderHalf();
        }

        SentMessage message = CollectionsMarshal.GetValueRefOrAddDefault(_sent, key, out _) ??= new SentMessage();
        message.LastUse = ++_uses;
        return message;
    }

    public void Finish()
    {
        foreach ((MessageKey key, SentMessage message) in _sent)
        {
            NotePeriod(key, message);

            // A feed of documents may send its masters only once a session.
            if (message is { Piece: { Place.Frame: not null } piece, IsCancellation: false } && !_hasForgotten)
            {
                CheckOtherPieces(key, piece);
            }
        }
    }

    private static void NotePeriod(MessageKey key, SentMessage message)
    {
        if (message.Rounds > 0)
        {
            key.Component.NotePeriod((message.LastSeconds - message.FirstSeconds) / message.Rounds);
        }
    }

    private void CheckOtherPieces(MessageKey key, SentPiece piece)
    {
        Place place = piece.Place with { MessageId = key.MessageId };
        if (!_sent.ContainsKey(key.Master))
        {
            findings.Add(Rule.MasterMissing, $"part {key.PartId} came, and its master never did", place);
        }

        for (int at = 0; at < piece.Directory.Length; at += 2)
        {
            if (piece.Directory[at + 1] == Mandatory && !_sent.ContainsKey(key with { PartId = piece.Directory[at] }))
            {
                findings.Add(Rule.PartMissing, $"mandatory part {piece.Directory[at]} never came", place);
            }
        }
    }

    private void ForgetOlderHalf()
    {
        long[] uses = [.. _sent.Values.Select(message => message.LastUse)];
        Array.Sort(uses);
        _hasForgotten = true;
        foreach ((MessageKey key, SentMessage message) in _sent)
        {
            if (message.LastUse <= uses[uses.Length / 2])
            {
                NotePeriod(key, message);
                _sent.Remove(key);
            }
        }
    }
}

using System.Buffers;
using Receiver.Cli.Serving;
using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>Passes each part of a source to the reader of a board's JSON lines, or else to that of recordings.</summary>
internal sealed class BoardOrRecording(BoardLines board, ISourceReader recording) : ISourceReader
{
    private readonly ArrayBufferWriter<byte> _head = new();
    private bool? _isBoard;
    private bool _hasBeenBoard;

    /// <summary>Is called when JSON lines are first seen.</summary>
    public Action? OnBoard { get; init; }

    public bool Write(byte[] data, int count)
    {
        if (_isBoard != null)
        {
            return Pass(data, count);
        }

        _head.Write(data.AsSpan(0, count));
        _isBoard = BoardLines.Starts(_head.WrittenSpan);
        return _isBoard == null || PassHead();
    }

    public PartEnd EndPart(bool isWhole)
    {
        EndLines();
        return recording.EndPart(isWhole);
    }

    public string? Finish()
    {
        EndLines();
        string? complaint = recording.Finish();
        return _hasBeenBoard ? null : complaint;
    }

    /// <summary>The board has begun a session, which brings again all that its lines have brought.</summary>
    public void Abandon()
    {
        _head.ResetWrittenCount();
        board.Forget();
    }

    private void EndLines()
    {
        PassHead();
        board.EndLine();
        _isBoard = null;
    }

    private bool PassHead()
    {
        byte[] head = _head.WrittenSpan.ToArray();
        _head.ResetWrittenCount();
        return head.Length == 0 || Pass(head, head.Length);
    }

    private bool Pass(byte[] data, int count)
    {
        if (_isBoard != true)
        {
            return recording.Write(data, count);
        }

        if (!_hasBeenBoard)
        {
            _hasBeenBoard = true;
            OnBoard?.Invoke();
        }

        board.Write(data.AsSpan(0, count));
        return true;
    }
}

namespace Receiver.Hal.Dab.Tuning;

/// <summary>A demodulator that writes one block's ETI and cannot be retuned. No member blocks or allocates.</summary>
internal interface IEtiProgram
{
    /// <summary>Null until it has ended and all its output is read. Negative if a signal ended it.</summary>
    int? ExitStatus { get; }

    /// <summary>Starts it on one of the <see cref="DabBlocks"/>. False if it is missing or may not be run.</summary>
    bool TryStart(int block);

    /// <summary>Takes the output that is there.</summary>
    int Read(Span<byte> buffer);

    /// <summary>Takes the error output that is there.</summary>
    int ReadErrors(Span<byte> buffer);

    /// <summary>Sends SIGINT, on which eti-cmdline closes its stick and ends, provided that its frames are flowing.</summary>
    void Interrupt();

    /// <summary>Sends SIGTERM, which ends eti-cmdline at once.</summary>
    void AskToEnd();

    void Kill();
}

namespace Receiver.Recordings.Dab;

/// <summary>Reads a dump of FIBs. It lists services, and has none of their data.</summary>
internal sealed class FicReader(Reading reading, int firstFib) : BufferedReader(1 << 12)
{
    private const int FibsPerAnnouncement = 3 * Multiplex.MostHeldFrames;

    private readonly Fic _fic = new(reading);
    private long _next = firstFib % Fic.FibLength;
    private long _fibs;

    protected override long KeepFrom => _next;

    public override Contents Finish()
    {
        _fic.Announce();
        return _fic.Describe(RecordingFormat.Fic, "a DAB FIC dump", "but no TPEG data, since the FIC only lists services");
    }

    protected override void Read(bool atEnd)
    {
        for (; _next + Fic.FibLength <= End; _next += Fic.FibLength)
        {
            while (!_fic.TryTake(Held, Index(_next)))
            {
                _fic.Announce();
                _fic.BeginEnsemble();
            }

            if (++_fibs % FibsPerAnnouncement == 0)
            {
                _fic.Announce();
            }
        }
    }
}

namespace Receiver.Recordings.Dab;

/// <summary>Reads a dump of FIBs. It lists services, and has none of their data.</summary>
internal sealed class FicReader(Reading reading, int firstFib) : BufferedReader(1 << 12)
{
    private const int FibsPerAnnouncement = 3 * Multiplex.MostHeldFrames;

    private readonly Fic _fic = new(reading);
    private long _next = firstFib % Fic.FibLength;
    private long _fibs;
    private int _badInARow;

    protected override long KeepFrom => _next;

    // Three bad FIBs in a row are more likely dropped bytes than bad reception.
    private bool IsOutOfStep => _badInARow == 3;

    public override Contents Finish()
    {
        _fic.Announce();
        return _fic.Describe(RecordingFormat.Fic, "a DAB FIC dump", "but no TPEG data, since the FIC only lists services");
    }

    protected override void Read(bool atEnd)
    {
        while (_next + (IsOutOfStep ? 2 * Fic.FibLength : Fic.FibLength) <= End)
        {
            if (IsOutOfStep && !(IsIntact(_next) && IsIntact(_next + Fic.FibLength)))
            {
                _next++;
                continue;
            }

            _badInARow = IsIntact(_next) ? 0 : _badInARow + 1;
            while (!_fic.TryTake(Held, Index(_next)))
            {
                _fic.Announce();
                _fic.BeginEnsemble();
            }

            if (++_fibs % FibsPerAnnouncement == 0)
            {
                _fic.Announce();
            }

            _next += Fic.FibLength;
        }
    }

    private bool IsIntact(long position) => Fic.Check(Held, Index(position)) != Counted.BadFibs;
}

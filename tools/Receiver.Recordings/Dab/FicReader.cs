using Receiver.Hal.Dab;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Dab;

/// <summary>FIBs end to end, from any byte on.</summary>
internal sealed class FicFormat : Format
{
    private readonly UnitRuns _runs = new();
    private int _found;

    public override int Find(DetectionWindow window)
    {
        if (!window.IsThorough)
        {
            return NotFound;
        }

        var fib = new FibWindow(window.Bytes, window.From);
        for (int end = window.From + 1; end <= window.To; end++)
        {
            _runs.Begin(end);
            if (fib.Advance() && _runs.Proves(end - Fib.Length, end, isAll: end == window.Count && end <= 2 * Fib.Length))
            {
                return _found = end - Fib.Length;
            }
        }

        return NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new FicReader(reading, _found);
}

/// <summary>Reads a dump of FIBs. It lists services, and has none of their data.</summary>
internal sealed class FicReader : BufferedReader
{
    private const int FibsPerAnnouncement = 3 * Multiplex.MostHeldFrames;

    private readonly Reading _reading;
    private readonly DabCounters _counters = new();
    private readonly EnsembleDirectory _directory;
    private long _fibs;
    private int _badInARow;

    public FicReader(Reading reading, int firstFib)
        : base(1 << 12)
    {
        (_reading, _directory) = (reading, new EnsembleDirectory(reading, _counters));
        Next = firstFib % Fib.Length;
    }

    // Three bad FIBs in a row are more likely dropped bytes than bad reception.
    private bool IsOutOfStep => _badInARow == 3;

    public override Contents Finish()
    {
        _directory.Announce();
        _reading.Tally.Add(_counters);
        return _directory.Describe("fic", "a DAB FIC dump", "but no TPEG data, since the FIC only lists services");
    }

    protected override void Read(bool atEnd)
    {
        while (Next + (IsOutOfStep ? 2 * Fib.Length : Fib.Length) <= End)
        {
            if (IsOutOfStep && !(IsIntact(Next) && IsIntact(Next + Fib.Length)))
            {
                Next++;
                continue;
            }

            _badInARow = IsIntact(Next) ? 0 : _badInARow + 1;
            while (!_directory.TryTake(Held, Index(Next)))
            {
                _directory.Announce();
                _directory.BeginEnsemble();
            }

            if (++_fibs % FibsPerAnnouncement == 0)
            {
                _directory.Announce();
            }

            Next += Fib.Length;
        }
    }

    private bool IsIntact(long position) => Fib.IsIntact(Held, Index(position));
}

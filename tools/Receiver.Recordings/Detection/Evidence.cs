namespace Receiver.Recordings.Detection;

/// <summary>Shows a growing window to the formats, and keeps the best that was found. No place is looked at twice.</summary>
internal sealed class Evidence(DetectionWindow window, Format[] formats, Format? known = null)
{
    /// <summary>More than an ETI frame or an FEC block: a container would have shown itself by then.</summary>
    public const int ConclusiveDistance = 1 << 13;

    private int _best = Array.IndexOf(formats, known);
    private int _firstProofAt;

    public Format? Best => _best < 0 ? null : formats[_best];

    public bool IsProven => Best is { Certainty: > Certainty.Guess };

    public bool IsConclusive => IsProven
        && (Best!.Certainty == Certainty.Final || window.To > _firstProofAt + ConclusiveDistance)
        && Array.FindIndex(formats, _best + 1, format => format.IsUndecided) < 0;

    public void Scan()
    {
        while (!IsConclusive && window.Advance())
        {
            AskFormats();
        }
    }

    public void ScanToEnd()
    {
        Scan();
        if (!IsConclusive)
        {
            window.End();
            AskFormats();
        }
    }

    private void AskFormats()
    {
        for (int index = formats.Length - 1; index > _best; index--)
        {
            int offset = formats[index].Find(window);
            if (offset != Format.NotFound)
            {
                if (!IsProven)
                {
                    _firstProofAt = offset;
                }

                _best = index;
            }
        }
    }
}

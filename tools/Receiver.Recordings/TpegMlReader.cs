using System.Text;
using Receiver.Encoder;
using Receiver.IO.Xml;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings;

/// <summary>XML that names tpegML's root or one of its namespaces, other than on a web page.</summary>
internal sealed class TpegMlFormat : Format
{
    private bool _isXml;
    private bool _isInPage;

    public override Certainty Certainty => Certainty.Final;

    public override int Find(DetectionWindow window)
    {
        _isXml |= window.HasNewStart && XmlText.LooksLikeXml(window.All);
        if (!_isXml)
        {
            return NotFound;
        }

        // Without its zeros, the ASCII in UTF-16 and UTF-32 is ASCII.
        string text = Encoding.Latin1.GetString(window.All[window.BeforeFrom..window.To]).Replace("\0", "");
        int mark = text.IndexOf(TpegMl.NamespaceStart, StringComparison.Ordinal) is >= 0 and int found
            ? found
            : text.IndexOf("TPEGDocument", StringComparison.Ordinal);
        ReadOnlySpan<char> before = mark < 0 ? text : text.AsSpan(0, mark);
        int pageStart = before.LastIndexOf("<html", StringComparison.OrdinalIgnoreCase);
        int pageEnd = before.LastIndexOf("</html", StringComparison.OrdinalIgnoreCase);
        _isInPage = pageStart == pageEnd ? _isInPage : pageStart > pageEnd;
        return mark >= 0 && !_isInPage ? window.From : NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new TpegMlReader(reading);
}

/// <summary>Reads tpegML, a message at a time.</summary>
internal sealed class TpegMlReader : FormatReader
{
    private const string Name = "tpegML";

    private readonly Reading _reading;
    private readonly DocumentOutlet _outlet;
    private readonly DocumentSplitter _splitter;

    public TpegMlReader(Reading reading)
    {
        (_reading, _outlet) = (reading, new DocumentOutlet(reading));
        var source = new TpegMlSource(_outlet.Remarks, _outlet.Write)
        {
            OnFrameEnd = _outlet.EndFrame,
            OnDocumentEnd = EndDocument,
            NumberReference = reading.NumberReference,
        };
        _splitter = new DocumentSplitter(Name, _outlet.Remarks, source);
    }

    public override void Write(byte[] data, int offset, int count) => _splitter.Write(data.AsSpan(offset, count));

    public override Contents Finish()
    {
        _splitter.Finish();
        _outlet.Finish();
        return new Contents(Name, "but no table or message in it can be read") { Format = Contents.Tpeg };
    }

    private void EndDocument(DocumentEnd end)
    {
        _outlet.EndDocument();
        _reading.Tally[Counted.Documents]++;
        _reading.Tally[Counted.CutDocuments] += end == DocumentEnd.CutOff ? 1 : 0;
        _reading.Tally[Counted.FullRepositories] += end == DocumentEnd.FullRepository ? 1 : 0;
    }
}

using System.Text;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.IO.Files;
using Receiver.IO.Xml;

namespace Receiver.Recordings;

/// <summary>
/// Reads tpegML. Each document is encoded when it ends, in a form that also holds what has no binary one, and is then
/// decoded like any stream.
/// </summary>
internal sealed class TpegMlReader : FormatReader
{
    private const string Name = "tpegML";

    private readonly StreamDecoder? _decoder;
    private readonly StreamEncoder _encoder;
    private readonly DocumentSplitter _splitter;
    private bool _isGivenUp;

    public TpegMlReader(Reading reading)
    {
        _decoder = reading.TakeDecoder();
        for (int i = 0; i < _decoder?.Services.Capacity; i++)
        {
            _decoder.Services.At(i).IsFromDocument = true;
        }

        _encoder = new StreamEncoder
        {
            InDocuments = true,
            Remarks = new Remarks(reading.Warn) { IsLenient = true, ChecksRules = false },
        };
        _splitter = new DocumentSplitter(Name, _encoder.Remarks, Decode);
    }

    public static bool Starts(ReadOnlySpan<byte> head)
    {
        if (!XmlText.LooksLikeXml(head))
        {
            return false;
        }

        // Without its zeros, the ASCII in UTF-16 and UTF-32 is ASCII.
        string text = Encoding.Latin1.GetString(head).Replace("\0", "");
        return (text.Contains(TpegMl.NamespaceStart) || text.Contains("TPEGDocument"))
            && !text.Contains("<html", StringComparison.OrdinalIgnoreCase);
    }

    public override void Write(byte[] data, int offset, int count)
    {
        try
        {
            if (!_isGivenUp)
            {
                _splitter.Write(data.AsSpan(offset, count));
            }
        }
        catch (InputException error)
        {
            _isGivenUp = true;
            _encoder.Remarks.Warn(error.Message);
        }
    }

    public override Contents Finish()
    {
        if (!_isGivenUp)
        {
            _splitter.Finish();
        }

        return new Contents(Name, "but no table or message in it can be read") { Format = Contents.Tpeg };
    }

    private void Decode(string name, byte[] document) => _encoder.Remarks.Attempt("document", () =>
    {
        foreach (byte[] frame in _encoder.Encode(name, TpegMlSource.Read(name, document, _encoder.Remarks)))
        {
            _decoder?.Write(frame, 0, frame.Length);
        }
    });
}

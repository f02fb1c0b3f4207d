using Receiver.Recordings.Captures;
using Receiver.Recordings.Containers;
using Receiver.Recordings.Dab;
using Receiver.Recordings.Darc;
using Receiver.Recordings.Detection;
using Receiver.Recordings.Logs;
using Receiver.Recordings.Text;

namespace Receiver.Recordings;

/// <summary>
/// Every format that a recording may have. A new one is its reader and one line here. Where the input shows signs of
/// several formats, the later one wins, so a format stands after all those that can be seen inside it.
/// </summary>
internal static class Formats
{
    public static Format[] All() => [.. Text(), .. Binary()];

    /// <summary>The formats whose presence proves that some text was decoded in the right way.</summary>
    public static Format[] Binary() =>
    [
        new JoinedHttpFormat(),
        TpegFormat.Instance,
        Format.BySync(QtDabReader.Find, reading => new QtDabReader(reading)),
        new GroupDumpFormat(),
        new FicFormat(),
        new PacketDumpFormat(),
        new BitStreamFormat(),
        new BlockDumpFormat(),
        Format.BySync(EdiReader.Find, reading => new EdiReader(reading)),
        Format.BySync(PftReader.Find, reading => new PftReader(reading)),
        new EtiFormat(),
        new TextModeFormat(),
        new TpegMlFormat(),
        Format.BySync(ReceiverLogReader.Find, reading => new ReceiverLogReader(reading)),
        Format.ByStart(TransportStream.Starts, reading => new Refusal(reading, TransportStream.Name)),
        Format.ByStart(LengthPrefixedGzipReader.Starts, reading => new LengthPrefixedGzipReader(reading)),
        Format.ByStart(GzipReader.Starts, reading => new GzipReader(reading)),
        Format.ByStart(ZipReader.Starts, reading => new ZipReader(reading)),
        Format.ByStart(HttpReader.Starts, reading => new HttpReader(reading)),
        Format.ByStart(PcapReader.Starts, reading => new PcapReader(reading)),
        Format.ByStart(PcapNgReader.Starts, reading => new PcapNgReader(reading)),
    ];

    private static Format[] Text() =>
    [
        Format.ByGuess(window => window.IsText, (reading, _) => new LogReader(reading)),
        Format.ByGuess(window => window.Statistics.IsBits, (reading, window) => new BitPacker(reading, window.IsText)),
        new PrintedBytesFormat(() => new Base64Decoder(3)),
        new PrintedBytesFormat(() => new Base64Decoder(2)),
        new PrintedBytesFormat(() => new Base64Decoder(1)),
        new PrintedBytesFormat(() => new Base64Decoder(0)),
        new PrintedBytesFormat(() => new NumberListDecoder(16)),
        new PrintedBytesFormat(() => new NumberListDecoder(10)),
        new PrintedBytesFormat(() => new PythonBytesDecoder()),
        new GroupLinesFormat(),
        new ReferenceLinesFormat(),
        Format.BySync(RecordLine.Find, reading => new LogReader(reading)),
    ];
}

using System.Text;

namespace Receiver.Recordings.Dab;

/// <summary>The text of a FIG type 1 label, in the character sets of TS 101 756 table 1.</summary>
internal static class Label
{
    public const int Length = 16;

    private const int Utf16 = 6;
    private const int Utf8 = 15;

    // Annex C, with spaces for the control codes.
    private const string EbuLatin =
        " ĘĮŲĂĖĎȘȚĊ  ĠĹŻŃąęįųăėďșțċŇĚġĺż  !\"#ł%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[Ů]Ł_Ąabcdefghijklmnopqrstuvwxyz«ů»ĽĦ"
        + "áàéèíìóòúùÑÇŞß¡ŸâäêëîïôöûüñçşğıÿĶŅ©ĢĞěňőŐ€£$ĀĒĪŪķņĻģļİńűŰ¿ľ°āēīū"
        + "ÁÀÉÈÍÌÓÒÚÙŘČŠŽÐĿÂÄÊËÎÏÔÖÛÜřčšžđŀÃÅÆŒŷÝÕØÞŊŔĆŚŹŤðãåæœŵýõøþŋŕćśźťħ";

    public static string Decode(ReadOnlySpan<byte> text, int charset) => (charset switch
    {
        Utf16 => Encoding.BigEndianUnicode.GetString(text),
        Utf8 => Encoding.UTF8.GetString(text),
        _ => string.Concat(text.ToArray().Select(code => EbuLatin[code])),
    }).Trim(' ', '\0');
}

using System;
using System.Linq;

namespace Receiver.Core.Dab;

/// <summary>DAB's character set 0, the complete EBU Latin based repertoire (TS 101 756 annex C).</summary>
public static class EbuLatin
{
    private const string Letters =
        "\0ĘĮŲĂĖĎȘȚĊ  ĠĹŻŃąęįųăėďșțċŇĚġĺż  !\"#ł%&'()*+,-./0123456789:;<=>?"
        + "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[Ů]Ł_Ąabcdefghijklmnopqrstuvwxyz«ů»ĽĦ"
        + "áàéèíìóòúùÑÇŞß¡ŸâäêëîïôöûüñçşğıÿĶŅ©ĢĞěňőŐ€£$ĀĒĪŪķņĻģļİńűŰ¿ľ°āēīū"
        + "ÁÀÉÈÍÌÓÒÚÙŘČŠŽÐĿÂÄÊËÎÏÔÖÛÜřčšžđŀÃÅÆŒŷÝÕØÞŊŔĆŚŹŤðãåæœŵýõøþŋŕćśźťħ";

    /// <summary>The text of a label.</summary>
    public static string Decode(ReadOnlySpan<byte> text) => string.Concat(text.ToArray().Select(code => Letters[code]));
}

namespace Receiver.Testing;

public static class Hex
{
    /// <summary>Bytes from hex digits; spaces and bars may group them.</summary>
    public static byte[] Bytes(string digits) => Convert.FromHexString(string.Concat(digits.Where(c => !char.IsWhiteSpace(c) && c != '|')));
}

using Receiver.Core;

namespace Receiver.Messages.Tests;

/// <summary>
/// Hex for messages, written out from ISO/TS 18234-7. Only the lengths are counted for the test; the encoder has no part.
/// </summary>
internal static class Wire
{
    public const int Mandatory = 1;
    public const int Additional = 2;
    public const int ReplaceTopLevel = 1;
    public const int ReplaceAttributes = 2;
    public const int AddInformation = 3;

    /// <summary>2026-03-01T08:00:00Z.</summary>
    public const uint Eight = 0x69A3F200;

    public const uint Later = Eight + 3600;

    public static string C(int id, string attributes, params string[] children) =>
        $"{id:X2}" + Counted(Counted(attributes) + string.Concat(children));

    public static string Whole(int id, int version, uint expiry, params string[] body) =>
        C(0, "", [C(1, Head(id, version, expiry) + "00"), .. body]);

    public static string WithPriority(int id, int priority, uint expiry = Later) =>
        C(0, "", C(1, Head(id, 0, expiry) + $"10 {priority:X2}"));

    public static string Cancel(int id, int version, uint expiry) => C(0, "", C(1, Head(id, version, expiry) + "40"));

    public static string Master(int version, (int Id, int Type)[] parts, params string[] body) => C(
        0, "", [C(2, Head(1, version, Later) + "00" + MultiByte(parts.Length)
            + string.Concat(parts.Select(part => $"{part.Id:X2}{part.Type:X2}"))), .. body]);

    public static string Part(int partId, int mode, string body, int version = 0, uint expiry = Later, int? forMaster = null) =>
        C(0, "", C(3, Head(1, version, expiry) + (forMaster == null ? "00" : "08") + $"{partId:X2}{mode:X2}"
            + (forMaster == null ? "" : $"01{forMaster:X2}")), body);

    public static string Spaces(int count) => C(6, $"20 {count:X4}");

    public static string Advice(int code) => C(24, $"{code:X2}");

    /// <summary>A list of one LocalisedShortString, in English.</summary>
    public static string English(string text) => "01 26" + Text(text);

    public static string Text(string text) =>
        $"{System.Text.Encoding.UTF8.GetByteCount(text):X2}" + Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(text));

    public static string Named(string name) => C(5, "", C(12, "20" + English(name)));

    public static byte[] ComponentData(int applicationId, int groupPriority, params string[] messages) =>
        [.. applicationId == Applications.Eaw ? [] : (byte[])[(byte)groupPriority], (byte)messages.Length,
            .. Hex.Bytes(string.Concat(messages))];

    private static string Head(int id, int version, uint expiry) => MultiByte(id) + $"{version:X2}{expiry:X8}";

    private static string Counted(string hex) => MultiByte(Hex.Bytes(hex).Length) + hex;

    private static string MultiByte(int value) =>
        (value >= 1 << 14 ? $"{0x80 | (value >> 14):X2}" : "") + (value >= 1 << 7 ? $"{0x80 | ((value >> 7) & 0x7F):X2}" : "")
            + $"{value & 0x7F:X2}";
}

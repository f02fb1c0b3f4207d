using System.Text;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux.HeadUnit;

/// <summary>
/// A serial line does not tell when the head unit has started, so the head unit says "resend". All else is ignored.
/// </summary>
internal sealed class HeadUnitRequests(LineReader reader)
{
    private readonly byte[] _recent = new byte["resend".Length];

    public bool TakeResend()
    {
        bool asked = false;
        Span<byte> input = stackalloc byte[256];
        foreach (byte next in input[..reader.Take(input)])
        {
            // Noise from a head unit that is powering up may come before the word.
            asked |= next is (byte)'\r' or (byte)'\n' && Ascii.EqualsIgnoreCase(_recent, "resend"u8);
            _recent.AsSpan(1).CopyTo(_recent);
            _recent[^1] = next;
        }

        return asked;
    }
}

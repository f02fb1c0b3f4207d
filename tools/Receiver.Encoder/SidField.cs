using Receiver.IO.Files;
using Receiver.Messages;

namespace Receiver.Encoder;

internal static class SidField
{
    public static int AsSid(this JsonField field) =>
        ServiceId.TryParse(field.Text, out int sid) ? sid : throw field.Expected("a service id such as \"38.51.34\"");
}

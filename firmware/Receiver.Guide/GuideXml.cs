using System.Xml.Linq;
using Receiver.IO.Files;
using Receiver.IO.Xml;

namespace Receiver.Guide;

/// <summary><see cref="SafeXml"/>, with its refusals as the <see cref="GuideException"/> that this library promises.</summary>
internal static class GuideXml
{
    public static XElement Load(ReadOnlySpan<byte> bytes, WarningList warnings, NameBudget? names = null)
    {
        try
        {
            return SafeXml.Load(bytes, warnings.Source, warnings.Add, names);
        }
        catch (InputException error)
        {
            throw new GuideException(error.Message);
        }
    }

    public static void CheckSize(long bytes, string source)
    {
        try
        {
            SafeXml.CheckSize(bytes, source);
        }
        catch (InputException error)
        {
            throw new GuideException(error.Message);
        }
    }
}

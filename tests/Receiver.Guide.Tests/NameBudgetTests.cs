using System.Xml.Linq;
using Receiver.IO.Xml;

namespace Receiver.Guide.Tests;

public class NameBudgetTests
{
    [Fact]
    public void Names_beyond_the_allowance_are_replaced_and_the_formats_own_never_are()
    {
        var budget = new NameBudget(["epg", "id"], allowanceBytes: 250);

        XElement root = SafeXml.Load("<a><b/>\n<c unnamed2='0' d='1' id='2'><epg/><b/></c></a>"u8, "x", names: budget);

        Assert.Equal(
            """<a><b /><unnamed unnamed1="0" unnamed2="1" id="2"><epg /><b /></unnamed></a>""",
            root.ToString(SaveOptions.DisableFormatting));
        Assert.Equal(2, root.Elements().Last().Line());
    }
}

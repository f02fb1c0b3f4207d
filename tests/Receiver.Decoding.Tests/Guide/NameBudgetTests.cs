using System.Xml.Linq;
using Receiver.IO.Xml;

namespace Receiver.Guide.Tests;

// It spends the budget of the process, after which other tests' unknown names would not be what they wrote.
[CollectionDefinition(nameof(NameBudgetTests), DisableParallelization = true)]
[Collection(nameof(NameBudgetTests))]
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

    [Fact]
    public void Flo_keeps_no_more_unknown_names_than_its_budget_and_still_reads_its_own()
    {
        var guide = new Guide.Flo.FloGuide();
        string unknown = string.Concat(Enumerable.Range(0, 5000).Select(number => $"<name{number}/>"));

        IReadOnlyList<GuideWarning> warnings =
            guide.Add(System.Text.Encoding.UTF8.GetBytes($"<event_block start_time='0'>{unknown}</event_block>"), "a");
        guide.Add(File.ReadAllBytes(Repository.PathOf("samples/flo/services.xml")), "b");

        Assert.Contains(warnings, warning => warning.Message.Contains("no room for more unknown names"));
        Assert.Equal("Harbour News", guide.At(DateTimeOffset.UtcNow).For(new()).Services[0].Name);
    }
}

using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Tests.Spi;

public class MisplacedElementTests
{
    private const string Legacy = "http://www.worlddab.org/schemas/epgSI/15";

    [Theory]
    [InlineData(Legacy)]
    [InlineData(Samples.Namespace)]
    public void Any_element_inside_any_other_leaves_the_service_readable(string space)
    {
        string[] names = [.. SpiSchema.Elements.Keys, .. LegacyForm.Vocabulary];
        string all = string.Concat(names.Select(name => $"<{name} id='e1.ce15.c221.0'/>"));
        string list = space == Legacy ? "ensemble" : "services";

        Assert.All(names, outer => Assert.Equal("Harbour", Samples.Load(
            $"<serviceInformation xmlns='{space}'><{list} id='e1.ce15'>{Samples.Service("Harbour", $"<{outer}>{all}</{outer}>")}"
            + $"</{list}></serviceInformation>").Services[0].Name()));
    }
}

using Receiver.Messages.Json;
using Receiver.Messages.Layouts;

namespace Receiver.Messages.Tests;

public class LayoutDepthTests
{
    // A level may take three brackets: "additional", its item, and the component. Unknown parts take two more at the end.
    [Fact]
    public void Json_writer_has_room_for_the_deepest_layout() => Assert.All(
        Application.All, application => Assert.InRange((3 * Depth(application.Message)) + 3, 9, TreeJson.DeepestLevel - 1));

    private static int Depth(Layout layout) =>
        layout == null ? 0 : 1 + layout.Attributes.Concat(layout.Children).Select(field => Depth(field.Layout)).DefaultIfEmpty().Max();
}

using System.Text.Json.Nodes;
using CsCheck;
using Receiver.Core;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>Messages that have the components of a layout, with attributes that are mostly nonsense.</summary>
public class RandomMessageTests
{
    private static readonly Gen<string> Noise =
        Gen.Frequency((3, Gen.Byte[0, 2]), (1, Gen.Int[0, 6].Select(index => (byte)(0x40 >> index))), (1, Gen.Byte))
            .Array[0, 30].Select(Convert.ToHexString);

    private static Gen<string> ChildrenOf(Layout layout) => layout.Children.Length == 0
        ? Gen.Frequency((9, Gen.Const("")), (1, Noise))
        : Gen.OneOf([.. layout.Children.Select(
            child => Gen.Select(Noise, ChildrenOf(child.Layout), (attributes, children) => C(child.Id, attributes, children)))])
            .Array[0, 3].Select(children => string.Concat(children));

    private static void ReadEverything(HeadUnit unit)
    {
        Assert.Equal(1, (int)Assert.Single(unit.Json)["messageID"]);
        MessageContent content = Assert.Single(unit.Each(message => message.Decode()));
        Assert.DoesNotContain(content.ToString(), char.IsControl);
        Assert.All(Sentences.DetailsOf(content), Assert.NotEmpty);
        Assert.NotEmpty(AttributeText.Of(content, TimeZoneInfo.Utc));
        Assert.All(
            [DateTimeOffset.MinValue, DateTimeOffset.FromUnixTimeSeconds(Eight), DateTimeOffset.MaxValue],
            time => Assert.InRange(content.AppliesTo(new Vehicle(), time), Answer.No, Answer.Yes));
        Assert.All(content.SidePlaces().Select(side => side.Place).Append(content.Location), place =>
            Assert.InRange(place.DistanceMetres(new Position(50, 10)) ?? 0, 0, 20.1e6));
    }

    [Theory]
    [InlineData(Applications.Pki)]
    [InlineData(Applications.Tec)]
    [InlineData(Applications.Tfp)]
    [InlineData(Applications.Eaw)]
    [Trait("Speed", "Slow")]
    public void Any_content_gives_valid_json_and_a_printable_sentence(int applicationId) =>
        ChildrenOf(Application.Find(applicationId).Message)
            .Check(body => ReadEverything(new HeadUnit(applicationId).Hear(Whole(1, 0, Later, body))));

    [Fact]
    public void Any_parts_are_merged_into_a_readable_message() =>
        ChildrenOf(PkiLayouts.Message).Array[4].Check(bodies => ReadEverything(new HeadUnit().Hear(
        [Master(0, [(1, Mandatory), (2, Mandatory), (3, Mandatory)], bodies[0]),
            .. Enumerable.Range(1, 3).Select(mode => Part(mode, mode, bodies[mode]))])));

    [Fact]
    public void Any_flow_message_survives_decoding_and_encoding() => ChildrenOf(TfpLayouts.Message.Children[0].Layout).Check(vectors =>
    {
        JsonNode first = new HeadUnit(Applications.Tfp).Hear(Whole(1, 0, Later, C(6, "69A3F200 00 00", vectors))).Json[0];
        string encoded = Convert.ToHexString(LayoutCheck.Encode(Applications.Tfp, first.ToJsonString()));

        Assert.Equal(first.ToJsonString(), new HeadUnit(Applications.Tfp).Hear(encoded).Json[0].ToJsonString());
    });

    [Fact]
    public void Count_of_four_thousand_million_ends_with_the_bytes() => Assert.Equal(
        "parkingSiteDescription: {parkingInfo: {undecodedAttributes: 208FFFFFFF7F0000}}",
        new HeadUnit().Hear(Whole(1, 0, Later, C(5, "", C(12, "20 8FFFFFFF7F 0000")))).Body);
}

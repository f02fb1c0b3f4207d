using System.Xml.Linq;
using Receiver.Guide.Flo;
using Receiver.Testing;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

public class BadInputTests
{
    private const long SampleTime = 1772352600;

    private static string[] Samples =>
        [.. Directory.GetFiles(Repository.PathOf("samples/flo"), "*.xml").Select(File.ReadAllText)];

    [Theory]
    [InlineData("<guide/>", "is not a message of FLO system information")]
    [InlineData("<event_block xmlns='urn:other'/>", "is in the namespace \"urn:other\"")]
    [InlineData("<event_block version='1' start_time='soon'/>", "needs a start_time")]
    [InlineData("<marketplace_content_retailer version='1'/>", "needs a content_retailer_id")]
    [InlineData("<!DOCTYPE a><service_definition/>", "DTD")]
    public void Refusal_names_the_cause_and_keeps_what_is_held(string xml, string cause)
    {
        Network network = new Network().Services(Service(1));

        Assert.Contains(cause, Assert.Throws<GuideException>(() => network.Add(xml)).Message);
        Assert.Single(network.At().Services);
    }

    [Theory]
    [InlineData("<service_record/>", "has no service_id", 1)]
    [InlineData("<service_record service_id='65536'/>", "\"65536\", which is not a whole number from 0 to 65535", 1)]
    [InlineData("<service_record service_id='2' validity_time='01/02/2026'/>", "validity_time \"01/02/2026\"", 1)]
    [InlineData("<service_record service_id='1'/>", "is defined a second time", 1)]
    [InlineData("<service_record service_id='0x02'/>", "read as 2", 2)]
    [InlineData("<service_record service_id='2' validity_time='1970-01-01T01:00:00+01:00'/>", "read as 0", 2)]
    [InlineData("<service_record service_id='2'><available_areas/></service_record>", "available nowhere", 2)]
    [InlineData("<service_record service_id='2'><rating/></service_record>", "has no level", 2)]
    [InlineData(
        "<service_record service_id='2'><flow_record flow_id='1048576' routing_type='1'/></service_record>", "20 bits", 2)]
    public void Bad_record_is_reported_with_its_line_and_costs_no_other(string record, string cause, int services)
    {
        Network network = new Network().Services(Service(1), record);

        Assert.Contains(network.Warnings, warning => warning.Line == 3 && warning.Message.Contains(cause));
        Assert.Equal(services, network.At().Services.Count);
    }

    [Theory]
    [InlineData("4,99")]
    [InlineData("1,000")]
    [InlineData("NaN")]
    [InlineData("-1")]
    [InlineData("1E99")]
    public void Amount_is_never_guessed(string amount)
    {
        Network network = Selling(Package(1, $"<price_method subscription_method='urn:m' currency='EUR' amount='{amount}'/>"));

        Assert.Contains("not a price such as 4.99", network.Warnings.Single().Message);
        Assert.Empty(network.For().Offer(1).Prices);
    }

    [Theory]
    [InlineData("192.0.2.1")]
    [InlineData("239.1.010.1")]
    [InlineData("239.1")]
    [InlineData("2001:db8::1")]
    public void Datacast_address_must_be_multicast_and_written_plainly(string address)
    {
        Network network = new Network().Services(
            Service(
                1,
                $"<flow_record flow_id='1' routing_type='6'><flo:ip_datacast_address ip_address='{address}' port='1'/></flow_record>"));

        Assert.Contains("not a multicast address", network.Warnings.Single().Message);
        Assert.Null(network.At().Services[1].Flows.Single().IpDatacastAddress);
    }

    [Fact]
    public void Mark_that_says_false_counts_and_is_pointed_out()
    {
        Network network =
            Selling(Package(1, Traits(marks: "<closed>false</closed>")), Channel(1, attributes: "excludability='0'"));

        Assert.Equal(2, network.Warnings.Count(warning => warning.Message.Contains("counts by being there")));
        Assert.True(network.For().Offer(1).Package.IsClosed && network.For().Listing(1).Channel.IsExcludable);
    }

    [Fact]
    public void Check_finds_what_contradicts_across_records()
    {
        const string Flow = "<flow_record flow_id='1' routing_type='1'/>";
        Network network = new Network().Common(Provider(1, 1, 2), Provider(2, 3))
            .Services(Service(1, Flow), Service(2, Flow, attributes: "genre=':g:1'"))
            .Retailer(1, Package(1, Tiers(9) + Each("bcs_provider_id", 2)), Tier(1, [8]), Channel(1, 7))
            .Retailer(2, Package(2, weight: 1)).Retailer(3, Package(3, weight: 1)).Retailer(4)
            .Block(0, Title("A", 0, 9, service: 6)).Block(60).Block(180);

        Assert.Equal(
            [
                "a title names service 6, which no record in effect defines",
                "channel 1 is in no tier (4.1.4.1)",
                "channel 1 names service 7, which no record in effect defines",
                "no billing provider carries retailer 4 (6.2.1)",
                "no classification scheme table has the alias \"g\"",
                "package 1 names provider 2, which does not carry its retailer (6.2.6.14)",
                "package 1 names tier 9, which no record in effect defines",
                "package 2 has the weight 1, as package 1:1 does",
                "service 2 uses flow 1, which is in use already (9.3.1.1)",
                "starts 120 s after the event block before it, though blocks last 60 s at most (8.1)",
                "tier 1 names channel 8, which no record in effect defines",
            ],
            network.At().Check().Select(warning => warning.Message).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Sample_network_is_clean()
    {
        Network network = Samples.Aggregate(new Network(), (all, xml) => all.Add(xml));

        Assert.Empty(network.Warnings.Concat(network.At(SampleTime).Check()));
        Assert.Equal("Harbour News", network.For(seconds: SampleTime).Usable());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damage_to_any_part_of_the_samples_gives_a_guide_or_a_refusal()
    {
        string[] samples = Samples;
        string[] values = ["", "0", "1", "10", "20", "103", "65535", "4294967295", "-1", "x", ":", "::", ":pay:"];
        var random = new Random(51);
        int guides = 0;
        for (int round = 0; round < 300; round++)
        {
            var network = new Network();
            try
            {
                Array.ForEach(samples, xml => network.Add(Damaged(xml)));
            }
            catch (GuideException)
            {
                continue;
            }

            guides += AskEverything(network.For(Holding(20, 30), SampleTime)) > 0 ? 1 : 0;
        }

        Assert.InRange(guides, 200, 300);

        string Damaged(string xml)
        {
            var root = XElement.Parse(xml);
            foreach (XElement element in random.GetItems<XElement>([.. root.Descendants()], 4).Where(one => one.Parent != null))
            {
                switch (random.Next(4))
                {
                    case 0:
                        element.Remove();
                        break;
                    case 1:
                        element.AddAfterSelf(new XElement(element));
                        break;
                    case 2 when element.HasAttributes:
                        random.GetItems<XAttribute>([.. element.Attributes()], 1)[0].Value = Pick();
                        break;
                    default:
                        element.Value = Pick();
                        break;
                }
            }

            return root.ToString();
        }

        string Pick() => values[random.Next(values.Length)];
    }

    [Fact]
    public void Limits_are_reported_and_keep_the_rest()
    {
        string many =
            string.Concat(Enumerable.Range(0, 300).Select(i => Text("service", "n", $"l{i}") + $"<rating level='{i}'/>"));
        Network network = new Network().Services(Service(1, many, new string('x', 9000)));
        FloService service = network.At().Services[1];

        Assert.Equal((64, 256, 8192, 3),
            (service.Texts.Count, service.Ratings.Count, service.Texts[0].Name.Length, network.Warnings.Count));
    }

    [Fact]
    public void Number_of_messages_is_limited()
    {
        var network = new Network();
        for (int i = 0; i <= FloGuide.MostEventBlocks; i++)
        {
            network.Block(i, Title("T", i, 1)).Retailer(i % FloGuide.MostRetailers);
        }

        Assert.Contains("the earliest is dropped", network.Warnings.Single().Message);
        Assert.Equal(Time(1), network.At().Titles[0].Start);
        Assert.Contains("256 content retailers", Assert.Throws<GuideException>(() => network.Retailer(999)).Message);
    }

    /// <summary>Allocation stands in for work, as it does not depend on the machine's load.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void Work_grows_in_step_with_a_network_in_which_everything_names_everything()
    {
        double growth = (double)BytesFor(4000) / BytesFor(1000);

        Assert.InRange(growth, 3, 5);

        static long BytesFor(int count)
        {
            int[] ids = [.. Enumerable.Range(1, count)];
            string sold = string.Concat(
                ids.Select(id => $"<event_info event_id='{id}'/><channel_specific_info channel_reference='{id}'/>"));
            long before = GC.GetAllocatedBytesForCurrentThread();
            FloView view = new Network().Common([.. ids.Select(id => Provider(id, 1))]).Services(Service(1))
                .Retailer(1, [
                    Package(0, Traits(ids, ids, "<auto_subscribe/>")), Tier(1, ids),
                    .. ids.Select(id => Channel(id, 1, weight: 1)),
                    .. ids.Select(id => Package(id, Tiers(1) + Traits(id == count ? [] : [id + 1], marks: "<auto_subscribe/>")))])
                .Block(0, [
                    Title(
                        "T", 0, 1,
                        $"<content_retailer_specific_info content_retailer_reference='1'>{sold}</content_retailer_specific_info>"),
                    .. ids.Select(id => Title("T", id, 1))])
                .For();
            Assert.Equal(count, view.Packages.Count(offer => offer.IsSubscribed.Outcome == FloOutcome.Yes));
            Assert.True(AskEverything(view) > count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static int AskEverything(FloView view) =>
        view.ToServiceGuide().Services.Count + view.Downloads.Count
        + view.Services.Concat(view.Channels)
            .Sum(listing => listing.Flows.Count + view.Now(listing).Count + (view.Next(listing) == null ? 0 : 1));
}

using Receiver.Guide.Flo;
using static Receiver.Guide.Tests.Flo.Network;

namespace Receiver.Guide.Tests.Flo;

public class VersionTests
{
    private readonly Network _network = new();

    private static string Named(string name, long? from = null, int id = 1) =>
        Service(id, name: name, attributes: from == null ? "" : $"validity_time='{from}'");

    private static string Table(string name, string alias, string href, string attributes = "") =>
        $"<{name}><classification_scheme_alias alias='{alias}' href='{href}' {attributes}/></{name}>";

    private Network Version(int version, params string[] records) =>
        _network.Message("service_definition", $"version='{version}'", records);

    private string Names(long time = 0) => string.Join(' ', _network.For(seconds: time).Services.Select(service => service.Name));

    [Theory]
    [InlineData(1, 2, "v2")]
    [InlineData(2, 1, "v2")]
    [InlineData(65535, 0, "v0")]
    [InlineData(3, 65530, "v3")]
    public void Newest_version_wins_in_any_order_and_across_the_wrap(int first, int second, string expected)
    {
        Version(first, Named($"v{first}"));
        Version(second, Named($"v{second}"));

        Assert.Equal(expected, Names());
    }

    [Fact]
    public void Announced_value_waits_for_its_time_while_the_rest_changes_at_once()
    {
        Version(2, Named("new", 100), Named("now", id: 2), Named("added", 200, 4));
        Version(1, Named("old"), Named("was", id: 2), Named("removed", id: 3));

        Assert.Equal(["old now", "new now", "new now added"], [Names(99), Names(100), Names(200)]);
    }

    [Fact]
    public void One_message_may_hold_the_present_value_and_later_ones()
    {
        Version(1, Named("third", 200), Named("first"), Named("second", 100));

        Assert.Equal(["first", "second", "third"], [Names(0), Names(199), Names(200)]);
        Assert.Empty(_network.Warnings);
    }

    [Fact]
    public void Announcement_that_is_put_off_never_takes_effect_and_a_removed_value_never_returns()
    {
        Version(1, Named("old"), Named("removed", id: 2));
        Version(2, Named("put off", 300));
        Version(3, Named("new", 200), Named("back", 200, 2));

        Assert.Equal(["old", "new back"], [Names(100), Names(300)]);
    }

    [Fact]
    public void Old_value_outlasts_any_number_of_versions_that_announce_its_end()
    {
        Version(1, Named("old"));
        for (int version = 2; version < 10 * MessageHistory.MostVersions; version++)
        {
            Version(version, Named($"v{version}", 100));
        }

        Assert.Equal(["old", "v79"], [Names(99), Names(100)]);
    }

    [Fact]
    public void Signalled_version_is_used_though_a_newer_one_is_on_air()
    {
        Version(1, Named("one"));
        Version(3, Named("three"));
        string[] seen = [.. new ushort[] { 0, 1, 2, 3 }.Select(version =>
        {
            _network.Guide.SetCurrentVersion(FloMessageKind.ServiceDefinition, version);
            return Names();
        })];

        Assert.Equal(["", "one", "one", "three"], seen);
    }

    [Fact]
    public void Network_that_signals_a_new_start_of_its_count_is_followed()
    {
        for (int version = 500; version < 520; version++)
        {
            Version(version, Named("stale"));
        }

        _network.Guide.SetCurrentVersion(FloMessageKind.ServiceDefinition, 1);
        Version(1, Named("fresh"));

        Assert.Equal("fresh", Names());
    }

    [Fact]
    public void Copy_is_silent_and_a_change_without_a_new_version_is_reported()
    {
        Version(1, "<service_record service_id='1' abbreviated_name='A'/>");
        _network.Add("<s:service_definition version='1' xmlns:s='urn:tia:tr47.1:si'>"
            + "<s:service_record abbreviated_name='A' service_id='1'/></s:service_definition>");
        Assert.Empty(_network.Warnings);

        Version(1, "<service_record service_id='1' abbreviated_name='B'/>");

        Assert.Contains("a change needs a new version", _network.Warnings.Single().Message);
        Assert.Equal("A", Names());
    }

    [Fact]
    public void Each_retailer_and_each_block_counts_its_own_versions()
    {
        FloSnapshot snapshot = _network
            .Message("marketplace_content_retailer", "content_retailer_id='1' version='9'").Retailer(2)
            .Message("event_block", "start_time='0' version='9'", Title("A", 0, 5)).Block(0, Title("stale", 5, 5))
            .Block(60, Title("B", 60, 5))
            .At();

        Assert.Equal([9, 1], snapshot.Retailers.Values.Select(retailer => (int)retailer.Version));
        Assert.Equal(["A", "B"], snapshot.Titles.Select(title => title.Texts[0].Name));
    }

    [Fact]
    public void Blocks_that_are_over_can_be_freed()
    {
        _network.Block(0, Title("A", 0, 60)).Block(60, Title("B", 60, 60)).Block(120, Title("C", 120, 60));

        _network.Guide.RemoveEventBlocksBefore(Time(119));

        Assert.Equal(["B", "C"], _network.At().Titles.Select(title => title.Texts[0].Name));
    }

    [Fact]
    public void Alias_is_looked_up_with_the_retailer_then_the_provider_then_the_network()
    {
        FloSnapshot snapshot = _network
            .Common(
                Table("classification_scheme_table", "a", "urn:net"),
                $"<bcs_record bcs_provider_id='1' terms_of_use=':a:t'>{Each("content_retailer_reference", 1, 2)}"
                + $"{Table("bcs_classification_scheme_table", "a", "https://bcs.example/cs")}</bcs_record>")
            .Retailer(1, Table("cr_classification_scheme_table", "a", "urn:cr:"), "<basic_info name='R' eula=':a:e'/>", Package(
                1, "<eula>:a:p</eula>"))
            .Retailer(2, Package(2, "<eula>:a:p</eula>")).At();

        Assert.Equal(["https://bcs.example/cs#t", "urn:cr:e", "urn:cr:p"], snapshot.For(new()).Offer(1).Agreements);
        Assert.Equal(["https://bcs.example/cs#t", "https://bcs.example/cs#p"], snapshot.For(new()).Offer(2).Agreements);
        Assert.Equal(
            ["urn:net:1.2", ":b:1", "urn:x:a:1"], new[] { ":a:1.2", ":b:1", "urn:x:a:1" }.Select(term => snapshot.Resolve(term)));
    }

    [Fact]
    public void Alias_that_names_itself_is_not_followed() =>
        Assert.Equal(":a:x#1", _network.Common(Table("classification_scheme_table", "a", ":a:x")).At().Resolve(":a:1"));

    [Theory]
    [InlineData(99, "urn:v1:x")]
    [InlineData(100, "urn:v2:x")]
    public void Alias_changes_at_its_validity_time_in_a_providers_table_too(long time, string expected)
    {
        foreach ((int version, string from) in new[] { (1, ""), (2, "validity_time='100'") })
        {
            _network.Message(
                "marketplace_common", $"version='{version}'", Table("classification_scheme_table", "n", $"urn:v{version}", from),
                $"<bcs_record bcs_provider_id='1'>{Table("bcs_classification_scheme_table", "p", $"urn:v{version}", from)}</bcs_record>");
        }

        FloSnapshot snapshot = _network.At(time);

        Assert.Equal((expected, expected), (snapshot.Resolve(":n:x"), snapshot.Resolve(":p:x", null, snapshot.Providers[1])));
    }
}

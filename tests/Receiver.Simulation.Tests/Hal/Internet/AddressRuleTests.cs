using System.Net;
using Receiver.IO.Net;

namespace Receiver.Hal.Tests.Internet;

/// <summary>The rule as a pure function: nothing here opens a socket.</summary>
public class AddressRuleTests
{
    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("0.0.0.0")]
    [InlineData("10.1.2.3")]
    [InlineData("100.127.255.255")]
    [InlineData("169.254.1.1")]
    [InlineData("172.31.0.1")]
    [InlineData("192.168.0.1")]
    [InlineData("224.0.0.1")]
    [InlineData("255.255.255.255")]
    [InlineData("::")]
    [InlineData("::1")]
    [InlineData("::10.0.0.1")]
    [InlineData("::ffff:192.168.0.1")]
    [InlineData("64:ff9b::10.0.0.1")]
    [InlineData("2002:7f00:1::")]
    [InlineData("2001:0:1::1")]
    [InlineData("fd00::1")]
    [InlineData("fe80::1%1")]
    [InlineData("ff02::1")]
    public void Local_and_private_addresses_are_not_public(string address) => Assert.False(AddressRule.IsPublic(IPAddress.Parse(address)));

    [Theory]
    [InlineData("11.0.0.0")]
    [InlineData("100.128.0.0")]
    [InlineData("172.32.0.0")]
    [InlineData("::ffff:11.0.0.0")]
    [InlineData("64:ff9b::11.0.0.0")]
    [InlineData("2a00::1")]
    public void Addresses_just_outside_those_blocks_are_public(string address) =>
        Assert.True(AddressRule.IsPublic(IPAddress.Parse(address)));

    [Theory]
    [InlineData("https://tpeg.example/a?b", true)]
    [InlineData("HTTP://tpeg.example:8080", true)]
    [InlineData("file:///etc/passwd", false)]
    [InlineData("/etc/passwd", false)]
    [InlineData("ftp://tpeg.example/", false)]
    [InlineData("http://user:word@tpeg.example/", false)]
    [InlineData("http://tpeg.example/\r\nHost: other", false)]
    public void Only_plain_web_addresses_are_taken(string url, bool taken) => Assert.Equal(taken, AddressRule.ParseWebUrl(url) != null);
}

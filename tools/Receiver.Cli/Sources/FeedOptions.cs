using System.CommandLine;
using System.CommandLine.Parsing;
using Receiver.Cli.Commands;
using Receiver.IO.Files;
using Receiver.IO.Net;
using Receiver.Messages;

namespace Receiver.Cli.Sources;

/// <summary>The options for http and https sources.</summary>
/// <param name="usualIntervalSeconds">0 if an address is fetched once unless an interval is given.</param>
internal sealed class FeedOptions(int usualIntervalSeconds)
{
    /// <summary>The store tells so many apart, beside all the sources that are not polled.</summary>
    public const int MostPolled = MessageStore.MostSources - 1;

    private const int LongestIntervalSeconds = 86400;

    private readonly Option<int?> _interval = new("--interval")
    {
        Description = "Fetch an http or https source again after this pause; 0 fetches it once. "
            + $"The default is {usualIntervalSeconds}.",
        HelpName = "SECONDS",
        CustomParser = result =>
            int.TryParse(result.Tokens[0].Value, out int seconds) && seconds is >= 0 and <= LongestIntervalSeconds
                ? seconds
                : FilterOptions.Refuse<int>(result, $"a whole number of seconds up to {LongestIntervalSeconds}"),
    };

    private readonly Option<string> _headerFile = new("--header-file")
    {
        Description = "Send the lines of this file, such as \"X-Api-Key: VALUE\", as headers to the source's host.",
        HelpName = "FILE",
    };

    private readonly Option<string> _headerVariable = new("--header-env")
    {
        Description = "The same, from this environment variable.",
        HelpName = "NAME",
    };

    public static bool IsAddress(string source) =>
        source.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || source.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public void AddTo(Command command)
    {
        command.Options.Add(_interval);
        command.Options.Add(_headerFile);
        command.Options.Add(_headerVariable);
    }

    /// <summary>What is wrong with the call, or null. It quotes nothing that may be a secret.</summary>
    public string? Check(CommandResult call, string[] addresses)
    {
        Uri?[] urls = Array.ConvertAll(addresses, AddressRule.ParseWebUrl);
        Option? header = call.GetResult(_headerFile)?.Option ?? call.GetResult(_headerVariable)?.Option;
        Option? any = header ?? call.GetResult(_interval)?.Option;
        return Array.Exists(urls, url => url == null)
                ? "an http or https source is malformed, or has a password (put that in --header-file)"
            : urls.Length == 0 && any != null ? $"{any.Name} is for an http or https source"
            : urls.Length > MostPolled ? $"at most {MostPolled} http or https sources can be read at once"
            : header != null && urls.DistinctBy(url => FeedClient.OriginOf(url!)).Count() > 1
                ? $"{header.Name} is for one host, and the sources have several"
            : null;
    }

    public FeedHeaders ReadHeaders(ParseResult call)
    {
        var headers = new FeedHeaders();
        if (call.GetValue(_headerFile) is string path)
        {
            // Someone may give the header itself where its file or variable belongs.
            headers.Add(File.Exists(path) ? TextFile.Read(path) : throw new InputException("--header-file: no such file"), path);
        }

        if (call.GetValue(_headerVariable) is string name)
        {
            headers.Add(
                Environment.GetEnvironmentVariable(name) ?? throw new InputException("--header-env: no such variable"), name);
        }

        return headers;
    }

    public FeedSource Open(string address, FeedHeaders headers, int? retrySeconds, ParseResult call, Terminal terminal)
    {
        Uri url = AddressRule.ParseWebUrl(address)!;
        if (!headers.IsEmpty && url.Scheme == Uri.UriSchemeHttp && !url.IsLoopback)
        {
            terminal.Warn($"{FeedSource.NameOf(url)}: the header is sent unencrypted; use https if the server has it");
        }

        int pause = call.GetValue(_interval) ?? usualIntervalSeconds;
        return new FeedSource(url, headers, terminal)
        {
            Interval = pause > 0 ? TimeSpan.FromSeconds(pause) : null,
            RetryTime = retrySeconds is int seconds ? TimeSpan.FromSeconds(seconds) : null,
        };
    }
}

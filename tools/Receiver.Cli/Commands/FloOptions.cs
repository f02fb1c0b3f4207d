using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Receiver.Guide.Flo;
using Receiver.IO.Files;

namespace Receiver.Cli.Commands;

/// <summary>The FLO side of <c>tpeg guide</c>: the options that describe a device.</summary>
internal sealed class FloOptions
{
    private readonly Option<ushort?> _loi = Number<ushort>("--loi", "ID", "the local area that the device is in");
    private readonly Option<ushort?> _woi = Number<ushort>("--woi", "ID", "the wide area that the device is in");
    private readonly Option<ushort?> _profile = Number<ushort>("--profile", "ID", "the device's profile");
    private readonly Option<uint?> _storage = Number<uint>("--storage", "KB", "the memory that the device has for one service");

    private readonly Option<ushort[]> _providers = List(
        "--provider", "ID", "the device's billing providers", "a provider's id, from 0 to 65535", Parse<ushort>);

    private readonly Option<Reference[]> _subscribed = List(
        "--subscribed", "RETAILER:PACKAGE", "the packages that the user holds",
        "a package such as 1:20, or 1:20@3 with its version", text => Reference.Parse(text, mayHaveVersion: true));

    private readonly Option<Reference[]> _hidden = List(
        "--hide", "RETAILER:CHANNEL", "the channels that the user wants out of the guide",
        "a channel such as 1:2", text => Reference.Parse(text, mayHaveVersion: false));

    private readonly Option<Currency[]> _currencies = List<Currency>(
        "--currency", "CODE", "the currencies that the device supports", "a currency code such as EUR",
        text => text.Length == 3 && text.All(char.IsAsciiLetter) ? new Currency(text) : null);

    private Option[] All => [_loi, _woi, _profile, _storage, _providers, _subscribed, _hidden, _currencies];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    /// <summary>The name of one of these options that the call has, if any.</summary>
    public string? FirstGiven(ParseResult call) =>
        All.FirstOrDefault(option => call.GetResult(option) is { Implicit: false })?.Name;

    /// <exception cref="InputException">An option names what the documents do not define.</exception>
    public FloView ViewOf(ParseResult call, FloSnapshot snapshot, string? language) =>
        snapshot.For(DeviceOf(call, snapshot) with { Language = language });

    private FloDevice DeviceOf(ParseResult call, FloSnapshot snapshot)
    {
        ushort[] providers = call.GetValue(_providers) ?? [];
        if (providers.Where(id => snapshot.HasProviders && !snapshot.Providers.ContainsKey(id)).ToArray() is [ushort unknown, ..])
        {
            throw Undefined($"{_providers.Name} {unknown}", "provider", snapshot.Providers.Keys.Select(id => $"{id}"));
        }

        return new()
        {
            LoiId = call.GetValue(_loi),
            WoiId = call.GetValue(_woi),
            Profile = call.GetValue(_profile),
            StorageKB = call.GetValue(_storage),
            ProviderIds = providers,
            Currencies = [.. (call.GetValue(_currencies) ?? []).Select(currency => currency.Code)],
            Subscriptions =
            [
                .. (call.GetValue(_subscribed) ?? []).Select(held =>
                    new FloSubscription(
                        RetailerOf(held, _subscribed, "package", retailer => retailer.Packages), held.Id, held.Version)),
            ],
            HiddenChannels =
            [
                .. (call.GetValue(_hidden) ?? []).Select(hidden =>
                    (RetailerOf(hidden, _hidden, "channel", retailer => retailer.Channels), hidden.Id)),
            ],
        };

        ushort RetailerOf<T>(
            Reference named, Option option, string kind, Func<FloRetailer, IReadOnlyDictionary<ushort, T>> records)
        {
            IEnumerable<FloRetailer> retailers = snapshot.Retailers.Values;
            ushort[] found =
                [.. retailers.Where(one => (named.RetailerId ?? one.Id) == one.Id && records(one).ContainsKey(named.Id))
                    .Select(one => one.Id)];
            return found switch
            {
                [ushort id] => id,
                [] => throw Undefined(
                    $"{option.Name} {named.Text}", kind,
                    retailers.SelectMany(one => records(one).Keys.Select(id => $"{one.Id}:{id}"))),
                _ => throw new InputException(
                    $"{option.Name} {named.Text}: several retailers have such a {kind}; write "
                    + Wording.List(found.Select(id => $"{id}:{named.Id}"), "or")),
            };
        }

        InputException Undefined(string given, string kind, IEnumerable<string> known) => new(
            $"{given}: no such {kind} is in effect at {Wording.Time(snapshot.Time)}; "
            + $"the files have {(known.Any() ? Wording.List(known, "and") : "none")}");
    }

    private static Option<T?> Number<T>(string name, string helpName, string description)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => new(name)
        {
            HelpName = helpName,
            Description = $"FLO: {description}.",
            CustomParser = result => Checked(result, result.Tokens[0].Value, $"a whole number from 0 to {T.MaxValue}", Parse<T>),
        };

    private static Option<T[]> List<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = helpName,
            Description = $"FLO: {description}. Repeat it, or separate with commas.",
            CustomParser = result =>
            [
                .. result.Tokens.SelectMany(
                    token => token.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                    .Select(text => Checked(result, text, expected, parse)).OfType<T>(),
            ],
        };

    private static T? Checked<T>(ArgumentResult result, string text, string expected, Func<string, T?> parse)
        where T : struct
    {
        T? value = parse(text);
        if (value == null)
        {
            result.AddError($"{((OptionResult)result.Parent!).Option.Name}: \"{text}\" is not {expected}");
        }

        return value;
    }

    private static T? Parse<T>(string text)
        where T : struct, IBinaryInteger<T> =>
            T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out T value) ? value : null;

    private readonly record struct Currency(string Code);

    /// <summary>A package or a channel. The retailer may be left out where only one has the id.</summary>
    private readonly record struct Reference(string Text, ushort? RetailerId, ushort Id, ushort? Version)
    {
        public static Reference? Parse(string text, bool mayHaveVersion)
        {
            string[] parts = text.Split('@', mayHaveVersion ? 2 : 1);
            ushort? version = parts.Length == 2 ? Parse<ushort>(parts[1]) : null;
            return (parts.Length == 2 && version == null ? [] : parts[0].Split(':').Select(Parse<ushort>).ToArray()) switch
            {
                [{ } id] => new(text, null, id, version),
                [{ } retailer, { } id] => new(text, retailer, id, version),
                _ => null,
            };
        }
    }
}

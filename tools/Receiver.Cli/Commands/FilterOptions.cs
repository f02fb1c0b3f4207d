using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Receiver.Cli.Output;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;

namespace Receiver.Cli.Commands;

/// <summary>The filters and the store's size, for every command that shows messages.</summary>
/// <param name="storeGrows">Whether the store may allocate as it fills. In a drive it stands for a board's, and may not.</param>
internal sealed class FilterOptions(bool storeGrows = false)
{
    /// <summary>Seven times what the largest known feed needs.</summary>
    private const int UsualGrowingMessages = 1_000_000;
    private const double DefaultRadiusKm = 25;
    private const int MostMessages = 4_000_000;
    private const int BytesPerMessage = 256;

    private readonly Option<int[]> _services = new("--service")
    {
        Description = "Show only this service. May be repeated.",
        HelpName = "SID",
        CustomParser = result =>
            Each<int>(result, text => ServiceId.TryParse(text, out int sid) ? sid : null, "a service id such as 38.51.34"),
    };

    private readonly Option<int[]> _applications = new("--application")
    {
        Description = "Show only this application, such as TEC. May be repeated.",
        HelpName = "NAME",
        CustomParser = result => Each(
            result,
            text => Array.Find(Application.All, known => known.Name.Equals(text, StringComparison.OrdinalIgnoreCase))?.Id,
            $"one of {string.Join(", ", Application.All.Select(known => known.Name))}"),
    };

    private readonly Option<Position?> _near = new("--near")
    {
        Description = "Show only messages near this position, in degrees.",
        HelpName = "LAT,LON",
        CustomParser = result => result.Tokens[0].Value.Split(',') is [string north, string east]
            && Number(north) is >= -90 and <= 90 and double latitude && Number(east) is >= -180 and <= 180 and double longitude
                ? new Position(latitude, longitude)
                : Refuse<Position>(result, "latitude and longitude such as 52.52,13.40"),
    };

    private readonly Option<double?> _within = new("--within")
    {
        Description = $"How far --near reaches. The default is {DefaultRadiusKm}.",
        HelpName = "KM",
        CustomParser = result =>
            Number(result.Tokens[0].Value) is >= 0 and double km ? km : Refuse<double>(result, "kilometres, such as 2.5"),
    };

    private readonly Option<int?> _room = new("--max-messages")
    {
        Description = $"The most that the message store holds. The default is {UsualRoom(storeGrows)}.",
        HelpName = "N",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out int count) && count is > 0 and <= MostMessages
            ? count
            : Refuse<int>(result, $"a whole number from 1 to {MostMessages}"),
    };

    /// <summary>Reports an option's value as a wrong call.</summary>
    public static T? Refuse<T>(ArgumentResult result, string expected)
        where T : struct
    {
        string option = ((OptionResult)result.Parent!).Option.Name;
        result.AddError($"{option} is \"{string.Join(' ', result.Tokens)}\"; expected {expected}");
        return null;
    }

    public void AddTo(Command command)
    {
        foreach (Option option in (Option[])[_services, _applications, _near, _within, _room])
        {
            command.Options.Add(option);
        }

        command.Validators.Add(result =>
        {
            if (result.GetResult(_within) != null && result.GetResult(_near) == null)
            {
                result.AddError("--within needs --near");
            }
        });
    }

    public PrintOptions Read(ParseResult call)
    {
        int room = call.GetValue(_room) ?? UsualRoom(storeGrows);
        return new PrintOptions
        {
            Sids = call.GetValue(_services) ?? [],
            ApplicationIds = call.GetValue(_applications) ?? [],
            Near = call.GetValue(_near) is Position centre ? (centre, 1000 * (call.GetValue(_within) ?? DefaultRadiusKm)) : null,
            Limits = new StoreLimits
            {
                Messages = room,
                Bytes = Math.Max(new StoreLimits().Bytes, room * BytesPerMessage),
                Grows = storeGrows,
            },
        };
    }

    /// <summary>NaN for a text that is no number.</summary>
    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>The values of an option that may be repeated, or take a list with commas.</summary>
    public static T[] Each<T>(ArgumentResult result, Func<string, T?> parse, string expected)
        where T : struct =>
    [
        .. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))
            .Select(text => parse(text) ?? Refuse<T>(result, expected) ?? default),
    ];

    private static int UsualRoom(bool grows) => grows ? UsualGrowingMessages : new StoreLimits().Messages;
}

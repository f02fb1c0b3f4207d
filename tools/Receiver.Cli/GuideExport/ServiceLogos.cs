using System.Text;
using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Maps.Page;

namespace Receiver.Cli.GuideExport;

/// <summary>Each service's logo, or its initials in a colour of its own, and the id of its card.</summary>
internal sealed class ServiceLogos(IEnumerable<GuideService> services, Func<GuideService, Image?> logoOf)
{
    private readonly Dictionary<GuideService, (int Number, Image? Logo)> _known =
        services.Index().ToDictionary(one => one.Item, one => (one.Index, logoOf(one.Item)));

    /// <summary>As a style, a logo is in the file once however many days show it.</summary>
    public IEnumerable<Html> Styles => _known.Values.Where(known => known.Logo != null)
        .Select(known => Html.Of($".logo.s{known.Number} {{ background-image: url({known.Logo!.DataUrl}); }}\n"));

    public string IdOf(GuideService service) => $"s{_known[service].Number}";

    public Html Of(GuideService service)
    {
        (int number, Image? logo) = _known[service];
        string initials = string.Concat(service.Name.Split(' ').Select(word => word.EnumerateRunes().FirstOrDefault())
            .Where((letter, index) => Rune.IsLetterOrDigit(letter) && (index == 0 || !Rune.IsLower(letter))).Take(3));
        int hue = (210 + (number * 137)) % 360;
        return logo != null
            ? Html.Of($"<span class=\"logo s{number}\"></span>")
            : Html.Of($"<span class=\"logo initials\" aria-hidden=\"true\" style=\"--hue: {hue}\">{initials}</span>");
    }
}

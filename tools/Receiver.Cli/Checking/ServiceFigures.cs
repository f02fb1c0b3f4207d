using Receiver.Core;

namespace Receiver.Cli.Checking;

/// <summary>What the reports say of a component. A figure is null where the source cannot give it.</summary>
internal sealed record ComponentFigures(int Scid, int ApplicationId, long Messages, double? Kbps, double? CarouselSeconds)
{
    public string? Application => ApplicationId == Applications.Unknown ? null : Applications.Name(ApplicationId);
}

/// <summary>What the reports say of a service, once its check has finished.</summary>
internal sealed class ServiceFigures(ServiceCheck service)
{
    public Place Place => service.FirstPlace;

    public string? Name => service.Sni.ServiceName;

    /// <summary>ISO/TS 18234-7 A.3.4.2.</summary>
    public bool HasTestSid => service.Sid >> 16 == 0;

    public long? Frames => service.IsDocument ? null : service.Frames;

    public double? Seconds => service.Timing.Seconds > 0 ? service.Timing.Seconds : null;

    public double? Kbps => service.Timing.KbpsOf(service.Timing.Frames);

    public double? PaddingKbps => service.Timing.PaddingKbps;

    public int? SubChannelKbps => service.SubChannelKbps;

    public double? SniPeriodSeconds => service.Timing.SniPeriodSeconds;

    public double? LongestSniGapSeconds => service.Timing.WaitForGst1?.WorstSeconds;

    public Wait? FirstMessage => service.Timing.WaitForMessage;

    /// <summary>The wait for GST1, and then one round of the slowest carousel.</summary>
    public Wait? AllMessages
    {
        get
        {
            ComponentFigures[] carousels = [.. Components.Where(component => component.Messages > 0)];
            return service.Timing.WaitForGst1 is Wait wait && carousels.All(component => component.CarouselSeconds != null)
                && carousels.Max(component => component.CarouselSeconds) is double round
                ? new Wait(wait.MeanSeconds + round, wait.WorstSeconds + round)
                : null;
        }
    }

    public IEnumerable<ComponentFigures> Components =>
        from component in service.Components
        where component.IsRead
        select new ComponentFigures(
            component.Scid, component.ApplicationId, component.Messages, service.Timing.KbpsOf(component.Rate),
            component.CarouselSeconds);
}

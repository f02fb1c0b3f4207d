using System.Diagnostics.CodeAnalysis;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Guide;
using Receiver.Guide.Spi;

namespace Receiver.Boards.Linux;

/// <summary>Decodes the service guide on the thread pool until it is disposed.</summary>
internal sealed class GuideWorker : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly SpiClient? _online;

    public GuideWorker(GuideSettings settings, Action<string> warn)
    {
        Guide = new GuideReceiver(settings.Language);
        _online = settings.RadioDns ? new SpiClient(new SpiClientOptions { Language = settings.Language }) : null;
        CancellationToken stop = _stop.Token;
        _ = Guide.RunAsync(_online, stop).ContinueWith(
            failed => warn($"the guide has stopped: {failed.Exception?.GetBaseException().Message}"),
            stop, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
    }

    /// <summary>A constant to the native compiler, which then drops the guide's code.</summary>
    [FeatureSwitchDefinition("Receiver.WithoutGuide")]
    public static bool IsLeftOut => AppContext.TryGetSwitch("Receiver.WithoutGuide", out bool isLeftOut) && isLeftOut;

    public GuideReceiver Guide { get; }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _online?.Dispose();
    }
}

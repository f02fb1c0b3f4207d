using Receiver.Core.Boards;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Spi;
using Receiver.Hal.Linux.Guide;
using Receiver.Hal.Si468x;

namespace Receiver.Samples;

internal static class GuideSamples
{
    public static GuideProgramme? ReadSpi(byte[] si, byte[] pi)
    {
        var guide = new SpiGuide([SpiDocument.Load(si, "SI.xml"), SpiDocument.Load(pi, "PI.xml")], language: "de");
        var heard = BearerUri.Parse("dab:de0.1001.d301.0");
        GuideProgramme? now = BearerChoice.NowOn(guide.Match(heard)[0], DateTimeOffset.Now, heard);
        return now;
    }

    public static Task ReceiveSpi(Si468xOptions chipOptions, FirmwareOptions firmwareOptions, Firmware firmware, CancellationToken stopping)
    {
        var guide = new GuideReceiver(language: "de");
        chipOptions.Guide = new DataGroupForwarder(guide.Write);   // one for each DAB tuner
        firmwareOptions.Commands = [guide.CreateCommand()];
        Task worker = guide.RunAsync(online: null, stopping);      // or a SpiClient
        guide.Advise(firmware.Receiver);                           // after each Poll
        return worker;
    }

    public static void ReadFlo(string path)
    {
        var guide = new FloGuide();
        guide.Add(File.ReadAllBytes(path), path);
        FloView view = guide.At(DateTimeOffset.UtcNow).For(new FloDevice { WoiId = 1, Profile = 2, ProviderIds = [1] });
        foreach (FloOffer offer in view.Packages)
        {
            Console.WriteLine($"{offer.Name}: {offer.MayBuy}");
        }
    }
}

using System.Device.Gpio;
using System.Device.Spi;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Saving;
using Receiver.Core.Tuning;
using Receiver.Hal;
using Receiver.Hal.Buses;
using Receiver.Hal.Darc;
using Receiver.Hal.Linux;
using Receiver.Hal.Si468x;

namespace Receiver.Samples;

internal static class BoardSamples
{
    public static void Receive(SpiBus spi, Si468xImages images, OutputPin reset, ReceiverListener listener, Action<long> sleepUntil)
    {
        var tuner = new Si468xTuner(spi, images, new Si468xOptions { Reset = reset });
        var receiver = new TpegReceiver([tuner], listener, new Limits());
        while (true)
        {
            sleepUntil(receiver.Poll(Environment.TickCount64));
        }
    }

    public static void FollowTwo(TpegReceiver receiver, int trafficSid, int warningSid)
    {
        receiver.Follow(trafficSid, null);
        receiver.FollowAlso(warningSid, null);
        receiver.Alongside = Alongside.Warnings;
    }

    public static (SpiBus, OutputPin) OpenOnLinux()
    {
        var spi = new DeviceSpiBus(SpiDevice.Create(new SpiConnectionSettings(0, 0)));
        var reset = new GpioOutputPin(new GpioController(), 25, initiallyHigh: false);
        return (spi, reset);
    }

    public static Tuner CreateSi468x(SpiBus spi, Si468xImages images, OutputPin reset, InterruptPin interrupt)
    {
        Si468xOptions options = Si468xModule.Raspiaudio().CreateOptions();
        options.Reset = reset;
        options.Interrupt = interrupt;
        return new Si468xTuner(spi, images, options);
    }

    public static Tuner CreateDarc(I2cBus i2c, SpiBus spi, OutputPin chipEnable, InterruptPin interrupt, OutputPin reset)
    {
        var tuner = new DarcTuner(i2c, spi, chipEnable, new DarcOptions { Interrupt = interrupt, Reset = reset });
        return tuner;
    }

    public static void RunFirmware(
        Board board, Tuner tuner, SerialLine console, SerialLine headUnit, StateStorage flash, Func<long> clock, Action<long> sleepUntil)
    {
        var firmware = new Firmware(board, [tuner], console, new FirmwareOptions { Storage = flash, HeadUnit = headUnit });
        while (true)
        {
            sleepUntil(firmware.Poll(clock()));   // an interrupt ends the sleep early
        }
    }
}

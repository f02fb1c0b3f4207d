namespace Receiver.Hal.Si468x;

/// <summary>One data component on the chip: whether it runs, and the commands that start and stop it.</summary>
internal sealed class DataStream(CommandPort port)
{
    // START is refused for a while after a tune; the vendor's code retries for this long.
    private const int LongestStartMs = 1200;

    private long _firstStartMs;
    private int _serviceType;

    public uint ServiceId { get; private set; }

    public uint ComponentId { get; private set; }

    /// <summary>Whether the chip runs it.</summary>
    public bool IsStarted { get; private set; }

    /// <summary>Whether its blocks are wanted. One that is started and not open is due to be stopped.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether the command under way is this stream's.</summary>
    public bool IsAsking { get; private set; }

    public bool Owns(DataBlock block) =>
        IsOpen && block.IsFromDataService && block.ComponentId == (ComponentId & 0xFFFF)
            && (ServiceId == 0 || block.ServiceId == ServiceId);

    public void Close()
    {
        IsOpen = false;
        _firstStartMs = 0;
    }

    public void Forget()
    {
        Close();
        IsStarted = false;
        IsAsking = false;
    }

    public void SendStart(long nowMs, int serviceType, uint serviceId, uint componentId)
    {
        ServiceId = serviceId;
        ComponentId = componentId;
        _serviceType = serviceType;
        if (_firstStartMs == 0)
        {
            _firstStartMs = nowMs;
        }

        Send(Opcode.StartService, nowMs);
    }

    public bool SendStopIfClosed(long nowMs)
    {
        if (IsOpen || !IsStarted)
        {
            return false;
        }

        Send(Opcode.StopService, nowMs);
        return true;
    }

    /// <summary>Takes the reply to START or STOP. True if START has now been refused for too long.</summary>
    public bool OnReply(bool refused, bool stillWanted, long nowMs)
    {
        bool starting = port.Opcode == Opcode.StartService;
        IsAsking = false;
        IsStarted = starting && !refused;
        IsOpen = IsStarted && stillWanted && _firstStartMs != 0;
        bool hopeless = starting && refused && _firstStartMs != 0 && nowMs - _firstStartMs >= LongestStartMs;
        if (!starting || !refused || hopeless)
        {
            _firstStartMs = 0;
        }

        return hopeless;
    }

    private void Send(Opcode opcode, long nowMs)
    {
        IsAsking = true;
        port.Begin(opcode).Add8(_serviceType).Add16(0).Add32(ServiceId).Add32(ComponentId).Send(nowMs);
    }
}

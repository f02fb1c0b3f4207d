namespace Receiver.Simulation.Broadcast;

/// <summary>How a DAB component carries its feed.</summary>
internal enum Wrapping
{
    GroupsWithCrc,
    GroupsWithoutCrc,

    /// <summary>Packet mode without data groups.</summary>
    Bare,

    /// <summary>The feed's groups are whole data groups already.</summary>
    Ready,
}

/// <summary>A service of an ensemble with its one component, as the Si468x lists it.</summary>
internal sealed record DabService(uint ServiceId, uint ComponentId, string Label, int UserApplication = 0,
    Feed? Feed = null, Wrapping Wrapping = Wrapping.GroupsWithCrc)
{
    public const int TpegApplication = 0x004;

    private const uint PrimaryWithApplications = 0x01020000;

    /// <summary>DAB+, primary.</summary>
    public static DabService Audio(uint serviceId, int subChannel, string label) => new(serviceId, 0x01FE0000 | (uint)subChannel, label);

    /// <summary>A packet-mode component; <paramref name="type"/> is its DSCTy.</summary>
    public static DabService Data(uint serviceId, int scid, int type, string label, int userApplication,
        Feed? feed, Wrapping wrapping = Wrapping.GroupsWithCrc) =>
        new(serviceId, PrimaryWithApplications | ((uint)type << 18) | (wrapping == Wrapping.Bare ? 0xE000u : 0xC000u) | (uint)scid,
            label, userApplication, feed, wrapping);

    public static DabService Tpeg(uint serviceId, int scid, Feed feed, Wrapping wrapping = Wrapping.GroupsWithCrc) =>
        Data(serviceId, scid, 5, "TPEG", TpegApplication, feed, wrapping);
}

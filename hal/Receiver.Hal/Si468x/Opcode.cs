namespace Receiver.Hal.Si468x;

internal enum Opcode
{
    /// <summary>RD_REPLY: no command, only a read of the status.</summary>
    ReadStatus = 0x00,
    PowerUp = 0x01,
    HostLoad = 0x04,
    FlashLoad = 0x05,
    LoadInit = 0x06,
    Boot = 0x07,
    GetPartInfo = 0x08,
    GetSystemState = 0x09,
    ReadOffset = 0x10,
    SetProperty = 0x13,
    FmTune = 0x30,
    FmSignalStatus = 0x32,
    AmTune = 0x40,
    AmSignalStatus = 0x42,
    GetServiceList = 0x80,
    StartService = 0x81,
    StopService = 0x82,
    GetServiceData = 0x84,
    HdSignalStatus = 0x92,
    HdEventStatus = 0x93,
    HdStationInfo = 0x94,
    DabTune = 0xB0,
    DabSignalStatus = 0xB2,
    DabEventStatus = 0xB3,
    DabEnsembleInfo = 0xB4,
    DabSetFrequencies = 0xB8,
    DabComponentInfo = 0xBB,
    DabTime = 0xBC,
}

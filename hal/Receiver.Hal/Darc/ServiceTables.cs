using System;
using Receiver.Core;

namespace Receiver.Hal.Darc;

internal enum TableType
{
    /// <summary>COT: the services on air.</summary>
    ChannelOrganisation,

    /// <summary>AFT.</summary>
    AlternativeFrequencies,

    /// <summary>SAFT.</summary>
    ServiceAlternativeFrequencies,

    /// <summary>TDPNT.</summary>
    TimeDatePositionName,

    /// <summary>SNT.</summary>
    ServiceNames,

    /// <summary>TDT.</summary>
    TimeAndDate,

    /// <summary>SCOT.</summary>
    SynchronousChannelOrganisation,
}

/// <summary>
/// What a station's service channel has said. COT, AFT and TDT are read; the others give only the identity that opens all.
/// </summary>
internal sealed class ServiceTables
{
    // As many as the longest table holds.
    private const int MostServices = ((ServiceChannel.MostBlocks * ServiceChannel.PayloadBytes) - PrefixBytes) / 2;
    private const int PrefixBytes = 3;
    private const int TimeAccuracyBytes = 1;
    private const int MjdOf1970 = 40587;

    private readonly ByteReader _reader = new();
    private readonly ushort[] _services = new ushort[MostServices];
    private readonly byte[] _frequencyCodes = new byte[63];
    private int _seen;

    /// <summary>0 until a table gives one. Real networks send 0 here and in the three ids.</summary>
    public int Ecc { get; private set; }

    public int CountryId { get; private set; }

    public int NetworkId { get; private set; }

    /// <summary>The TSEID.</summary>
    public int TransmitterId { get; private set; }

    public int ServiceCount { get; private set; }

    public FrameType FrameType { get; private set; } = FrameType.Unknown;

    public int TunedKHz { get; private set; }

    public int AlternativeCount { get; private set; }

    /// <summary>Seconds since 1970; 0 if the last TDT held no valid time.</summary>
    public uint UtcSeconds { get; private set; }

    public int LocalOffsetMinutes { get; private set; }

    /// <summary>Bytes off the air, in no known character set.</summary>
    public byte[] NetworkName { get; } = new byte[15];

    public int NetworkNameLength { get; private set; }

    public bool Has(TableType type) => (_seen & (1 << (int)type)) != 0;

    public int ServiceAddress(int index) => _services[index] >> 2;

    public bool IsConditional(int index) => (_services[index] & 2) != 0;

    public bool IsAvailable(int index) => (_services[index] & 1) != 0;

    public int AlternativeKHz(int index) => FrequencyKHz(_frequencyCodes[index]);

    /// <summary>Whether the COT lists the address as on air and free to read.</summary>
    public bool Offers(int address)
    {
        for (int i = 0; i < ServiceCount; i++)
        {
            if (ServiceAddress(i) == address && IsAvailable(i) && !IsConditional(i))
            {
                return true;
            }
        }

        return false;
    }

    public void Clear()
    {
        _seen = Ecc = CountryId = NetworkId = TransmitterId = 0;
        ServiceCount = TunedKHz = AlternativeCount = LocalOffsetMinutes = NetworkNameLength = 0;
        FrameType = FrameType.Unknown;
        UtcSeconds = 0;
    }

    /// <summary>False, with nothing changed, for a table that is shorter than it says or than its type needs.</summary>
    public bool Read(TableType type, int countryId, int networkId, byte[] table, int held)
    {
        int length = Bytes.UInt16At(table, 1) & 0x1FF;
        _reader.Open(table, PrefixBytes, length);
        bool read = PrefixBytes + length <= held && type switch
        {
            TableType.ChannelOrganisation => ReadServices(),
            TableType.AlternativeFrequencies => ReadFrequencies(),
            TableType.TimeAndDate => ReadTime(),
            _ => true,
        };
        if (read)
        {
            _seen |= 1 << (int)type;
            if (table[0] != 0)
            {
                Ecc = table[0];
            }

            TransmitterId = table[1] >> 1;
            CountryId = countryId;
            NetworkId = networkId;
        }

        return read;
    }

    private bool ReadServices()
    {
        for (ServiceCount = 0; ServiceCount < MostServices && _reader.Remaining >= 2; ServiceCount++)
        {
            _services[ServiceCount] = (ushort)_reader.UInt16();
            _reader.Take(IsConditional(ServiceCount) ? 1 : 0);
        }

        return true;
    }

    /// <summary>The tables use the frequency codes of RDS. 0 for a code that is no frequency.</summary>
    private static int FrequencyKHz(int code) => code >= 1 && code <= 204 ? 87500 + (100 * code) : 0;

    private bool ReadFrequencies()
    {
        int typeAndCount = _reader.UInt8();
        int tunedCode = _reader.UInt8();
        int first = _reader.Take(typeAndCount & 0x3F);
        if (_reader.Failed)
        {
            return false;
        }

        FrameType = (FrameType)(typeAndCount >> 6);
        TunedKHz = FrequencyKHz(tunedCode);
        AlternativeCount = 0;
        for (int at = first; at < _reader.Position; at++)
        {
            if (FrequencyKHz(_reader.Data[at]) != 0)
            {
                _frequencyCodes[AlternativeCount++] = _reader.Data[at];
            }
        }

        return true;
    }

    private bool ReadTime()
    {
        int time = _reader.UInt24();
        _reader.Take(TimeAccuracyBytes);
        int date = _reader.UInt24();
        int name = _reader.Take((date >> 2) & 0x0F);
        if (_reader.Failed)
        {
            return false;
        }

        CivilDate.FromDays(((date >> 6) & 0x1FFFF) - MjdOf1970, out int year, out int month, out int day);
        UtcSeconds = CivilDate.ToSeconds(year, month, day, (time >> 18) & 0x1F, (time >> 12) & 0x3F, (time >> 6) & 0x3F);
        LocalOffsetMinutes = (time & 0x1F) * ((time & 0x20) == 0 ? 30 : -30);
        NetworkNameLength = _reader.Position - name;
        Array.Copy(_reader.Data, name, NetworkName, 0, NetworkNameLength);
        return true;
    }
}

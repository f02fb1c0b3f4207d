using Receiver.Core;

namespace Receiver.Hal.Dab;

/// <summary>Reads the FIGs that describe an ensemble and its data services, EN 300 401 5.2.2, 6 and 8.1.</summary>
internal sealed class FigParser
{
    private const int EndMarker = 0xFF;

    private readonly ByteReader _reader = new();
    private bool _hasLongIds;
    private bool _isOfNextConfiguration;

    public FicTables Tables { get; } = new();

    public Reconfiguration Reconfiguration { get; } = new();

    private FicTables Configuration => _isOfNextConfiguration ? Reconfiguration.Next : Tables;

    public void Clear()
    {
        Tables.Clear();
        Reconfiguration.Cancel();
    }

    /// <summary>Reads an intact FIB. False if it names another ensemble than the tables'.</summary>
    public bool TryParse(byte[] data, int offset)
    {
        bool hasId = false;
        for (int end = offset + Fib.DataLength, length; offset < end && data[offset] != EndMarker; offset += 1 + length)
        {
            length = data[offset] & 0x1F;
            if (length == 0 || offset + 1 + length > end)
            {
                break;
            }

            _reader.Open(data, offset + 1, length);
            int type = data[offset] >> 5;
            int flags = _reader.UInt8();
            if (type == 0 && (flags & 0x5F) == 0 && length >= 5 && !hasId)
            {
                hasId = true;
                int id = _reader.UInt16();
                if ((Tables.EId ??= id) != id)
                {
                    return false;
                }

                ReadChange();
            }
            else if (type == 0)
            {
                ReadType0(flags);
            }
            else if (type == 1 && (flags & 0x08) == 0)
            {
                ReadLabel(data, charset: flags >> 4, extension: flags & 7);
            }
        }

        return true;
    }

    private void ReadChange()
    {
        bool isAnnounced = _reader.UInt8() >> 6 != 0;
        int count = _reader.UInt8();
        if (isAnnounced && _reader.Remaining > 0)
        {
            Reconfiguration.Announce(count, _reader.UInt8());
        }
        else
        {
            Reconfiguration.Cancel();
        }
    }

    private void ReadType0(int flags)
    {
        int extension = flags & 0x1F;
        _hasLongIds = (flags & 0x20) != 0;
        _isOfNextConfiguration = (flags & 0x80) != 0;
        bool isOfOtherEnsemble = (flags & 0x40) != 0;
        while (!_reader.Failed && _reader.Remaining > 0)
        {
            switch (extension)
            {
                case 6: Tables.Following.ReadLinkageSet(_reader, _hasLongIds); break;
                case 21: Tables.Following.ReadFrequencies(_reader); break;
                case 24: Tables.Following.ReadOtherEnsembles(_reader, ReadSId()); break;
                case var _ when isOfOtherEnsemble: return;
                case 9 or 10 when _isOfNextConfiguration: return;
                case 1: ReadSubChannel(); break;
                case 2: ReadService(); break;
                case 3: ReadPacketDescription(); break;
                case 8: ReadComponentNumber(); break;
                case 9: ReadCountry(); return;
                case 10: ReadTime(); return;
                case 13: ReadApplications(); break;
                case 14: ReadFecScheme(); break;
                default: return;
            }
        }
    }

    private uint ReadSId() => _hasLongIds ? _reader.UInt32() : (uint)_reader.UInt16();

    private void ReadSubChannel()
    {
        int id = _reader.UInt16() >> 10;
        int form = _reader.UInt8();
        int? kbps = form < 0x80
            ? UnequalRate(form & 0x3F)
            : EqualRate((form >> 4) & 7, (form >> 2) & 3, ((form & 3) << 8) | _reader.UInt8());
        if (!_reader.Failed)
        {
            Configuration.SetSubChannel(id, kbps);
        }
    }

    /// <summary>Table 8.</summary>
    private static int UnequalRate(int index) => index switch
    {
        < 5 => 32,
        < 10 => 48,
        < 14 => 56,
        < 19 => 64,
        < 24 => 80,
        < 29 => 96,
        < 33 => 112,
        < 38 => 128,
        < 43 => 160,
        < 48 => 192,
        < 53 => 224,
        < 58 => 256,
        < 61 => 320,
        _ => 384,
    };

    /// <summary>Tables 9 and 10.</summary>
    private static int? EqualRate(int option, int level, int capacityUnits)
    {
        ReadOnlySpan<byte> unitsPerStep = [12, 8, 6, 4, 27, 21, 18, 15];
        return option > 1 ? null : (option == 0 ? 8 : 32) * capacityUnits / unitsPerStep[(4 * option) + level];
    }

    private void ReadService()
    {
        uint sid = ReadSId();
        for (int position = 0, count = _reader.UInt8() & 0x0F; position < count; position++)
        {
            var component = new ServiceComponent(_reader.UInt16());
            if (!_reader.Failed && component.Mode != ServiceComponent.Reserved)
            {
                Configuration.SetComponent(sid, position, component);
            }
        }
    }

    private void ReadPacketDescription()
    {
        int head = _reader.UInt16();
        var description = new PacketDescription(_reader.UInt24());
        _reader.Take((head & 1) != 0 ? 2 : 0);
        if (!_reader.Failed)
        {
            Configuration.SetPacketDescription(head >> 4, description);
        }
    }

    private void ReadComponentNumber()
    {
        uint sid = ReadSId();
        int number = _reader.UInt8();
        int form = _reader.UInt8();
        int key = form < 0x80 ? form & 0x3F : FicTables.PacketKey | ((form & 0x0F) << 8) | _reader.UInt8();
        _reader.Take(number >> 7);
        if (!_reader.Failed)
        {
            Configuration.SetNumber(sid, key, number & 0x0F);
        }
    }

    private void ReadCountry()
    {
        int offset = _reader.UInt8();
        int ecc = _reader.UInt8();
        if (!_reader.Failed)
        {
            (Tables.Ecc, Tables.LocalOffsetMinutes) = (ecc, (offset & 0x1F) * ((offset & 0x20) != 0 ? -30 : 30));
        }
    }

    private void ReadTime()
    {
        uint head = _reader.UInt32();
        int tail = (head & 0x800) != 0 ? _reader.UInt16() : 0;
        if (!_reader.Failed)
        {
            var sinceDayZero =
                new TimeSpan((int)(head >> 14) & 0x1FFFF, (int)(head >> 6) & 0x1F, (int)head & 0x3F, tail >> 10, tail & 0x3FF);
            Tables.SetTime(new DateTime(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc) + sinceDayZero);
        }
    }

    private void ReadApplications()
    {
        uint sid = ReadSId();
        int head = _reader.UInt8();
        UserApplication? chosen = null;
        for (int i = 0; i < (head & 0x0F); i++)
        {
            int entry = _reader.UInt16();
            _reader.Take(entry & 0x1F);
            var application = (UserApplication)(entry >> 5);
            if (chosen == null || (chosen != UserApplication.Tpeg && application is UserApplication.Tpeg or UserApplication.Spi))
            {
                chosen = application;
            }
        }

        if (!_reader.Failed && chosen != null)
        {
            Configuration.SetApplication(sid, head >> 4, chosen.Value);
        }
    }

    private void ReadFecScheme()
    {
        int entry = _reader.UInt8();
        Configuration.SetFec(entry >> 2, (entry & 3) == 1);
    }

    private void ReadLabel(byte[] data, int charset, int extension)
    {
        int component = extension == 4 ? _reader.UInt8() : 0;
        _hasLongIds = extension == 5 || component >= 0x80;
        uint id = ReadSId();
        int scIdS = extension == 4 ? component & 0x0F : FicTables.WholeService;
        if (_reader.Failed || _reader.Remaining < Label.Length)
        {
            return;
        }

        var label = new Label(data.AsSpan(_reader.Position, Label.Length), charset);
        if (extension == 0)
        {
            Tables.Label ??= label;
        }
        else if (extension is 1 or 4 or 5)
        {
            Tables.SetLabel(id, scIdS, label);
        }
    }
}

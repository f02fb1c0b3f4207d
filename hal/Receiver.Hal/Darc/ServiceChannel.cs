using System;

namespace Receiver.Hal.Darc;

/// <summary>Joins the service channel's numbered blocks into tables.</summary>
internal sealed class ServiceChannel(ServiceTables tables, MessageListener listener, BlockCounters counters)
{
    public const int PayloadBytes = 19;
    public const int MostBlocks = 16;

    private const int HeaderBytes = 3;

    private readonly byte[] _table = new byte[MostBlocks * PayloadBytes];
    private int _blocks;
    private int _header;

    public void Reset() => _blocks = 0;

    public void Take(byte[] block, int offset)
    {
        // Update counter, country, table type and network stay the same throughout a table.
        int header = Bytes.UInt24At(block, offset) & 0xC0FF0F;
        int number = block[offset + 2] >> 4;
        if (number != 0 && (header != _header || number != _blocks))
        {
            if (header == _header && number == _blocks - 1)
            {
                counters.Duplicates++;
            }
            else
            {
                _blocks = 0;
            }

            return;
        }

        _header = header;
        _blocks = number + 1;
        Array.Copy(block, offset + HeaderBytes, _table, number * PayloadBytes, PayloadBytes);
        if ((block[offset] & MessageChannel.LastFragment) == 0)
        {
            return;
        }

        var type = (TableType)(block[offset + 1] >> 4);
        bool read = tables.Read(type, block[offset + 1] & 0x0F, header & 0x0F, _table, _blocks * PayloadBytes);
        _blocks = 0;
        if (read)
        {
            counters.Tables++;
            listener.OnTable(type, tables);
        }
        else
        {
            counters.Malformed++;
        }
    }
}

namespace Receiver.Core.Sni;

/// <summary>A reusable cursor over the rows of one kind of table: open it, then call <see cref="Next"/> for each row.</summary>
public abstract class SniRows
{
    private readonly SniId _id;
    private StaleRows? _staleRows;

    private protected SniRows(SniId id) => _id = id;

    /// <summary>The version of the whole table.</summary>
    public int TableVersion { get; private set; }

    /// <summary>The component that the current row is about.</summary>
    public int Scid { get; private set; }

    /// <summary>The array into which the offsets of texts and byte fields point.</summary>
    public byte[] Data => Reader.Data;

    internal ByteReader Reader { get; } = new();

    private protected int CarrierSid { get; private set; }

    /// <summary>False, and no rows, if the component is of another kind.</summary>
    public bool Open(SniComponent component) =>
        Open(component.Sid, component.Data, component.Offset, component.Id == _id ? component.Length : 0, null);

    /// <summary>False, and no rows, if the service has no such table.</summary>
    public bool Open(Service service) =>
        Open(service.Sid, service.Tables.Data, service.Tables.OffsetOf(_id), service.Tables.LengthOf(_id), service.StaleRows);

    /// <summary>Steps to the first or next row. In a service, rows for content that GST1 has replaced are skipped.</summary>
    public bool Next()
    {
        do
        {
            if (Reader.Remaining == 0)
            {
                return false;
            }

            Scid = Reader.UInt8();
            ReadRow();
        }
        while (!Reader.Failed && _staleRows != null && _staleRows.Contains(_id, Scid));

        return !Reader.Failed;
    }

    /// <summary>Moves on to the next row for this SCID.</summary>
    public bool Seek(int scid)
    {
        while (Next())
        {
            if (Scid == scid)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads what stands between the version and the first row.</summary>
    private protected virtual void ReadHead()
    {
    }

    private protected abstract void ReadRow();

    private bool Open(int sid, byte[] data, int offset, int length, StaleRows? staleRows)
    {
        _staleRows = staleRows;
        CarrierSid = sid;
        Reader.Open(data, offset, length);
        TableVersion = Reader.UInt8();
        ReadHead();
        return !Reader.Failed;
    }
}

using Receiver.Core.Decrypting;
using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core;

/// <summary>Sorts the framer's components by service, keeps the tables, and describes each component from them.</summary>
internal sealed class Demultiplexer(ServiceList services, StreamCounters counters, StreamListener listener) : FrameSink
{
    private readonly SniParser _sni = new(counters, listener);
    private readonly FastTuningRows _fastTuning = new();
    private readonly AccessRows _access = new();
    private readonly Component _component = new(services.At(0));
    private bool _isFrameDecrypted;

    public Decryption Decryption { get; set; } = new();

    /// <summary>The service of the frame that is being read.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    public override byte[] PlainFrame => Decryption.Decryptor!.PlainFrame;

    public override void OnDirectory(byte[] data, int offset, int serviceCount)
    {
        counters.Frames++;
        Sid = StreamListener.NoSid;
        listener.OnDirectory(data, offset, serviceCount);
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length)
    {
        counters.Frames++;
        Sid = sid;
        _isFrameDecrypted = false;
        listener.OnServiceFrame(sid, encryptionIndicator, length);
    }

    public override int Decrypt(int encryptionIndicator, byte[] data, int offset, int count)
    {
        int length = encryptionIndicator == Unpacker.ZlibIndicator ? -1
            : Decryption.DecryptFrame(Sid, encryptionIndicator, data, offset, count);
        _isFrameDecrypted = length >= 0;
        return length;
    }

    public override void OnComponent(byte[] data, int at, bool dataCrcHolds)
    {
        int scid = data[at];
        Service service = services.Get(Sid, scid == 0 && dataCrcHolds, out int droppedSid);
        if (droppedSid != StreamListener.NoSid)
        {
            Report(Problem.TooManyServices, droppedSid, 0);
        }

        FastTuningRows? row = scid != 0 && service.Describe(scid, _fastTuning) ? _fastTuning : null;
        bool isEncrypted =
            row != null && (row.EncryptionIndicator > 0 || (!dataCrcHolds && _access.Open(service) && _access.Seek(scid)));
        if (isEncrypted && !Decryption.DecryptComponent(Sid, Numbers.Max(row!.EncryptionIndicator, 0), data, at, dataCrcHolds))
        {
            OnProblem(Problem.EncryptedComponent, scid);
            return;
        }

        if (!isEncrypted && !dataCrcHolds)
        {
            OnProblem(Problem.ComponentDataCrc, scid);
            return;
        }

        counters.Components++;
        _component.Open(service, isEncrypted ? Decryption.PlainComponent : data, isEncrypted ? 0 : at, row);
        _component.IsDecrypted = isEncrypted;
        if (scid == 0)
        {
            service.HasDecryptedFrames = _isFrameDecrypted;
            _sni.Parse(service, data, _component.ContentOffset, _component.ContentLength);
            if (Decryption.ClearIndicators(_component))
            {
                _component.Open(service, Decryption.PlainComponent, 0, null);
            }
        }
        else if (Decryption.Decryptor != null && Decryption.IsAccessComponent(service, scid))
        {
            Decryption.Decryptor.OnAccessComponent(_component);
        }

        listener.OnComponent(_component);
    }

    public override void OnProblem(Problem problem, int detail) =>
        Report(problem, problem == Problem.DirectoryCrc ? StreamListener.NoSid : Sid, detail);

    public override void OnSkipped(int count) => counters.SkippedBytes += count;

    private void Report(Problem problem, int sid, int detail)
    {
        counters.Count(problem);
        listener.OnProblem(problem, sid, detail);
    }
}

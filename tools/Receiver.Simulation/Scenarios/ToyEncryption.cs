using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.SampleCipher;

namespace Receiver.Simulation.Scenarios;

/// <summary>Encrypts a stream as the <see cref="ToyDecryptor"/> expects it.</summary>
internal sealed class ToyEncryption : StreamListener
{
    private const int AccessScid = 250;
    private const int AccessApplication = 6;
    private const byte ComponentKey = 0x33;

    private readonly List<(int Sid, List<byte[]> Components)> _frames = [];
    private readonly List<byte[]> _tables = [];
    private readonly bool _isByComponent;

    private ToyEncryption(bool isByComponent) => _isByComponent = isByComponent;

    /// <summary>Gives the frames without padding. Whatever cannot be decoded is left out.</summary>
    public static byte[] Encrypt(byte[] stream, bool byComponent)
    {
        var encryption = new ToyEncryption(byComponent);
        var decoder = new StreamDecoder(encryption, new Limits());
        decoder.Write(stream, 0, stream.Length);
        decoder.Flush();
        return FrameWriter.Join(encryption._frames.Select(frame => byComponent
            ? FrameWriter.Service(frame.Sid, frame.Components)
            : FrameWriter.Service(
                frame.Sid, ToyDecryptor.Indicator, Apply(ToyDecryptor.FrameKey, FrameWriter.Join(frame.Components)))));
    }

    public override void OnServiceFrame(int sid, int encryptionIndicator, int length) => _frames.Add((sid, []));

    public override void OnSni(SniComponent component, bool changed)
    {
        var rows = new FastTuningRows();
        if (!rows.Open(component))
        {
            _tables.Add(SniWriter.Item(component.Id, component.Data[component.Offset..(component.Offset + component.Length)]));
            return;
        }

        List<byte[]> marked = [SniWriter.Row(AccessScid, AccessScid, AccessApplication)];
        while (rows.Next())
        {
            marked.Add(SniWriter.Row(
                rows.Scid, rows.ContentId, rows.ApplicationId, rows.HasOriginator ? rows.OriginatorSid : null,
                rows.IsSafetyRelated,
                ToyDecryptor.Indicator, rows.HasOperatingTime ? (rows.StartTime, rows.StopTime) : null));
        }

        _tables.Add(SniWriter.FastTuning(rows.TableVersion, rows.CharacterEncoding, marked));
        _tables.Add(SniWriter.Table(SniId.ConditionalAccess, rows.TableVersion, [0, AccessScid]));
    }

    public override void OnComponent(Component component)
    {
        byte[] frame = component.Data[component.FrameOffset..(component.FrameOffset + component.FrameLength)];
        _frames[^1].Components.AddRange(
            !_isByComponent ? [frame]
            : component.Scid == 0
                ? [SniWriter.Frame([.. _tables]), FrameWriter.Component(AccessScid, [ToyDecryptor.Indicator, ComponentKey])]
            : [FrameWriter.UnprotectedComponent(component.Scid, Apply(ComponentKey, frame[ComponentHeader.Length..]))]);
        _tables.Clear();
    }

    private static byte[] Apply(int key, byte[] plain)
    {
        byte[] encrypted = new byte[plain.Length];
        ToyDecryptor.Apply(key, plain, 0, plain.Length, encrypted);
        return encrypted;
    }
}

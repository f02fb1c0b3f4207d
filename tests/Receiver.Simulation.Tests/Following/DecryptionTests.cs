using Receiver.Core;
using Receiver.Core.Decrypting;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.SampleCipher;
using Receiver.Simulation.Scenarios;
using static Receiver.Simulation.Tests.Following.Network;

namespace Receiver.Simulation.Tests.Following;

public class DecryptionTests
{
    private const int Indicator = ToyDecryptor.Indicator;

    private static readonly byte[] Data = [0, 0, 1, 2, 3];
    private static readonly byte[] Plain =
        FrameWriter.Join([SniWriter.Frame(SniWriter.FastTuning(1, Tec())), FrameWriter.Component(1, Data)]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Encrypted_service_is_handed_over_like_a_plain_one(bool byComponent)
    {
        byte[] stream = ToyEncryption.Encrypt(Frame([Tec()], [To(B)]), byComponent);

        var trip = Trip.Of(From(Ensemble(A, Fading, stream), Ensemble(B, Strong, stream)));

        Assert.Equal(["A", "B"],
            trip.Content.Where(one => one.ApplicationId == Applications.Tec).Select(one => one.Transmitter).Distinct());
        Assert.InRange(trip.Result.LongestGapSeconds, 1.6, 5);
    }

    [Theory]
    [InlineData(true, OtherSid)]
    [InlineData(false, Sid)]
    public void Content_that_the_decryptor_can_read_counts_when_a_service_is_chosen(bool hasDecryptor, int chosen)
    {
        byte[] pay = ToyEncryption.Encrypt(Frame([Tec(), Pki()], sid: OtherSid), byComponent: true);

        var trip = Trip.Of(
            From(Ensemble(A, Strong, [.. pay, .. Frame([Tec()])])) with { Follow = null },
            drive => drive.Receiver.Decryptor = hasDecryptor ? drive.Receiver.Decryptor : null);

        Assert.Equal(chosen, trip.Content.Last().Sid);
    }

    [Fact]
    public void Source_is_kept_while_the_key_is_yet_to_come()
    {
        byte[] withKey = ToyEncryption.Encrypt(Frame([Tec()]), byComponent: true);
        byte[] withoutKey = FrameWriter.Service(
            Sid, SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec, encryption: Indicator))),
                FrameWriter.Component(1, Data));
        Broadcast.Transmitter next = Ensemble(B, Strong, withoutKey);

        var trip = Trip.Of(From(Ensemble(A, Fading, Frame([Tec()], [To(B)])), next), drive =>
        {
            drive.RunUntil(31_000);
            next.Feed = Ensemble(B, Strong, withKey).Feed;
        });

        Assert.Empty(trip.Reasons(DecisionKind.Refused));
        Assert.Contains(Problem.EncryptedComponent, trip.Problems);
        Assert.InRange(trip.Content.First(one => one.Transmitter == "B").Seconds, 31, 33);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Frame_may_hold_its_components_plain_or_compressed(bool isCompressed) => Assert.Equal(
        [0, 1], Decode(FrameWriter.Service(
            Sid, Indicator, Encrypted(ToyDecryptor.FrameKey, isCompressed ? FrameWriter.Zlib(Plain) : Plain))).Scids);

    [Theory]
    [InlineData(7, true, true)]
    [InlineData(7, false, true)]
    [InlineData(8, true, false)]
    public void Component_may_have_its_crc_inside_or_outside_the_encryption(int key, bool isCrcInside, bool isRead)
    {
        byte[] component = isCrcInside
            ? FrameWriter.UnprotectedComponent(1, Encrypted(key, FrameWriter.WithCrc(Data)))
            : FrameWriter.Component(1, Encrypted(key, Data));

        Decoded decoded = Decode(FrameWriter.Service(Sid, AccessSni(), FrameWriter.Component(9, [Indicator, 7]), component));

        Assert.Equal(isRead ? ["010203"] : [], decoded.Components.Where(one => one.Scid == 1).Select(one => one.Content));
        Assert.Equal(isRead ? 0 : 1, decoded.Counters.Encrypted);
    }

    [Fact]
    public void What_is_delivered_can_be_decoded_again_without_a_decryptor()
    {
        var forwarder = new Forwarder();
        byte[] stream = ToyEncryption.Encrypt(FrameWriter.Service(Sid, 0, Plain), byComponent: true);

        new StreamDecoder(forwarder, new Limits()) { Decryptor = new ToyDecryptor(100) }.Write(stream, 0, stream.Length);

        Assert.Equal("010203", Decoded.From([.. forwarder.Frames]).Components.Single(one => one.Scid == 1).Content);
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(int.MaxValue)]
    public void Senseless_length_from_a_decryptor_delivers_nothing(int length)
    {
        byte[] stream = [.. FrameWriter.Service(Sid, Indicator, Plain),
            .. FrameWriter.Service(Sid, AccessSni(), FrameWriter.UnprotectedComponent(1, Data))];

        Assert.Equal([0], Decode(stream, new Broken(length)).Scids);
    }

    [Fact]
    public void What_is_longer_than_the_decryptors_room_stays_encrypted() => Assert.Equal(
        1, Decode(FrameWriter.Service(Sid, Indicator, Encrypted(ToyDecryptor.FrameKey, Plain)),
            new ToyDecryptor(Plain.Length - 1)).Counters.Encrypted);

    private static byte[] AccessSni() => SniWriter.Frame(
        SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec, encryption: Indicator), SniWriter.Row(9, 9, 6)),
        SniWriter.Table(SniId.ConditionalAccess, 1, [1, 9]));

    private static byte[] Encrypted(int key, byte[] plain) => [.. plain.Select((value, i) => (byte)(value ^ (key + i)))];

    private static Decoded Decode(byte[] stream, Decryptor decryptor = null)
    {
        var decoded = new Decoded();
        decoded.Decoder.Decryptor = decryptor ?? new ToyDecryptor(100);
        decoded.Decoder.Write(stream, 0, stream.Length);
        return decoded;
    }

    private sealed class Forwarder : StreamListener
    {
        public List<byte> Frames { get; } = [];

        public override void OnComponent(Component component) =>
            Frames.AddRange(FrameWriter.Service(component.Sid, component.Data[component.FrameOffset..][..component.FrameLength]));
    }

    private sealed class Broken(int length) : Decryptor(100, 100)
    {
        public override Access Check(int sid, int scid, int encryptionIndicator) => Access.Granted;

        public override int Decrypt(
            int sid, int scid, int encryptionIndicator, byte[] data, int offset, int count, byte[] plain) => length;
    }
}

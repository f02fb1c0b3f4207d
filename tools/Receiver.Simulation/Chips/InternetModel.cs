using System.Text;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips;

internal sealed class InternetFamily : ChipFamily
{
    public override string Name => "internet";

    public override string[] Variants => [Name];

    public override FrontEnd Create(string variant, Air air, Action wake, DataGroupListener? guide) => new InternetModel(air);
}

/// <summary>Stands in for the internet tuner in simulated time. It opens no socket: a "url" transmitter is the server.</summary>
internal sealed class InternetModel(Air air) : FrontEnd
{
    private readonly Connection _connection = new(air);

    public override Tuner Tuner => _connection;

    public override long NextEventMs => long.MaxValue;

    public override Transmitter? Locked => _connection.Server;

    public override IReadOnlyList<string> Violations => [];

    public override void Advance() => _connection.FindServer();

    public override bool CauseFault(string name) => false;

    public override void Dispose() => _connection.Stop();

    private sealed class Connection(Air air) : Tuner
    {
        private const int ConnectMs = 500;
        private const int PollEveryMs = 100;

        private string? _url;
        private long _tunedAtMs;
        private long _position;

        public Transmitter? Server { get; private set; }

        public override string Name => "internet";

        public override bool Supports(Bearer bearer) => bearer == Bearer.Url;

        public override int TuneCostMs(Bearer bearer) => ConnectMs;

        public override void Tune(Channel channel)
        {
            using var _ = AllocationMeter.Exclude();
            (_url, _tunedAtMs, Server) = (Encoding.UTF8.GetString(channel.Url, 0, channel.UrlLength), air.NowMs, null);
            Enter(TunerState.Tuning);
        }

        public override void Stop()
        {
            (_url, Server) = (null, null);
            Enter(TunerState.Idle);
        }

        public void FindServer() => Server = _url == null || air.NowMs - _tunedAtMs < ConnectMs
            ? null
            : air.Transmitters.FirstOrDefault(
                server => server.Bearer == Bearer.Url && (server.Url ?? _url) == _url && server.Margin.At(air.NowMs) >= 0);

        public override long Poll(long nowMs)
        {
            if (_url == null || nowMs - _tunedAtMs < ConnectMs)
            {
                return _url == null ? Never : _tunedAtMs + ConnectMs;
            }

            if (Server?.Feed is not Feed feed)
            {
                Enter(TunerState.NoSignal);
                return nowMs + PollEveryMs;
            }

            byte[] bytes;
            using (AllocationMeter.Exclude())
            {
                long from = State == TunerState.Receiving ? _position : feed.PositionAt(nowMs);
                _position = feed.PositionAt(nowMs);
                bytes = Server.IsSilentAt(nowMs) ? [] : feed.Slice(from, (int)Math.Max(0, _position - from));
            }

            Enter(TunerState.Receiving);
            MarginDb = 20;
            Deliver(bytes, 0, bytes.Length, false);
            return nowMs + PollEveryMs;
        }
    }
}

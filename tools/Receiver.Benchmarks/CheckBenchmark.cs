using System.Diagnostics;
using Receiver.Core;
using Receiver.Encoder;
using Receiver.Encoder.Streams;

namespace Receiver.Benchmarks;

/// <summary>
/// Compares the processor time of <c>tpeg check --json</c> with that of <c>tpeg decode --json</c>, and the check's peak memory
/// with that for half of the stream. The streams are made of INRIX's SNI and messages.
/// </summary>
internal static class CheckBenchmark
{
    private const int Rounds = 2000;
    private const double LeastSpeed = 0.5;
    private const double MostGrowth = 1.1;

    /// <summary>The argument may be an installed or native <c>tpeg</c> to run instead of the built one.</summary>
    public static int Run(string[] arguments)
    {
        string program = arguments is [string path] ? path : Path.Combine(AppContext.BaseDirectory, "tpeg");
        byte[] recording = Inputs.Inrix;
        var inrix = new Service();
        new StreamDecoder(inrix, new Limits()).Write(recording, 0, recording.Length);
        byte[] smallFrames = Inputs.Repeat(inrix.SmallFrame(), recording.Length);
        bool[] met =
        [
            Measure(program, "a carousel that repeats", _ => recording),
            Measure(program, "an SNI before each message", _ => smallFrames),
            Measure(program, "new versions in each round", round => inrix.Frame(firstId: 0, round)),
            Measure(program, "new ids in each round", round => inrix.Frame(firstId: 1000 * round, round)),
        ];
        return met.All(isMet => isMet) ? 0 : 1;
    }

    private static bool Measure(string program, string name, Func<int, byte[]> round)
    {
        string file = Path.GetTempFileName();
        try
        {
            Append(file, Enumerable.Range(0, Rounds / 2).Select(round));
            double halfMegabytes = Time(program, "check", file).Megabytes;
            Append(file, Enumerable.Range(Rounds / 2, Rounds / 2).Select(round));
            double baseline = Time(program, "decode", file).Seconds;
            (double seconds, double megabytes) = Time(program, "check", file);
            Console.WriteLine(
                $"{name}, {new FileInfo(file).Length / 1e6:0} MB: check {seconds:0.00} s, decode {baseline:0.00} s, "
                + $"so {baseline / seconds:0.00} times its speed; {megabytes:0} MB resident, and {halfMegabytes:0} for half");
            return baseline / seconds >= LeastSpeed && megabytes <= MostGrowth * halfMegabytes;
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static void Append(string file, IEnumerable<byte[]> pieces)
    {
        using var output = new FileStream(file, FileMode.Append);
        foreach (byte[] piece in pieces)
        {
            output.Write(piece);
        }
    }

    // .NET cannot ask about a process that has ended, so GNU time does.
    private static (double Seconds, double Megabytes) Time(string program, string command, string file)
    {
        using Process process = Process.Start(new ProcessStartInfo("time", ["-f", "%U %S %M", program, command, "--json", file])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        double[] figures = Array.ConvertAll(error.Result.TrimEnd().Split('\n')[^1].Split(' '), double.Parse);
        return (figures[0] + figures[1], figures[2] * 1024 / 1e6);
    }

    /// <summary>Takes a service apart, and sends its messages again with other management containers.</summary>
    private sealed class Service : StreamListener
    {
        private const uint FirstExpiry = 0x7000_0000;

        private readonly List<(int Scid, List<byte[]> Bodies)> _components = [];
        private byte[] _sni = [];

        public override void OnComponent(Component component)
        {
            if (component.Scid == 0)
            {
                _sni = component.Data.AsSpan(component.FrameOffset, component.FrameLength).ToArray();
                return;
            }

            _components.Add((component.Scid, []));
            var reader = new ByteReader();
            for (reader.Open(component.Data, component.ContentOffset, component.ContentLength); reader.Remaining > 0;)
            {
                // The body follows the message's id, length and attribute length, and the management container.
                reader.UInt8();
                int end = (int)reader.MultiByte() + reader.Position;
                reader.Take(2);
                reader.Take((int)reader.MultiByte());
                _components[^1].Bodies.Add(component.Data[reader.Take(end - reader.Position)..end]);
            }
        }

        public byte[] SmallFrame() => FrameWriter.Service(
            1, _sni, FrameWriter.Component(_components[0].Scid, [0, 1, .. Message(1, 0, _components[0].Bodies[0])]));

        /// <summary>In each round, every message has the next version and the body of its neighbour.</summary>
        public byte[] Frame(int firstId, int round) => FrameWriter.Service(1,
        [
            _sni,
            .. _components.Select((component, number) => FrameWriter.Component(component.Scid,
            [
                0, (byte)component.Bodies.Count,
                .. FrameWriter.Join(component.Bodies.Select((_, index) => Message(
                    firstId + (256 * number) + index, round, component.Bodies[(index + round) % component.Bodies.Count]))),
            ])),
        ]);

        private static byte[] Message(int id, int round, byte[] body)
        {
            byte[] management = [.. Values.MultiByte(id), (byte)round, .. FrameWriter.UInt32(FirstExpiry + (uint)round), 0];
            byte[] content = [0, 1, (byte)(management.Length + 1), (byte)management.Length, .. management, .. body];
            return [0, .. Values.MultiByte(content.Length), .. content];
        }
    }
}

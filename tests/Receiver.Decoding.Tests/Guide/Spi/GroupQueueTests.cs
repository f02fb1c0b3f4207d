using Receiver.Guide.Receiving;

namespace Receiver.Guide.Tests.Spi;

public class GroupQueueTests
{
    [Fact]
    public async Task Groups_cross_threads_whole_and_in_order_and_the_writer_allocates_nothing()
    {
        const int Count = 50_000;
        var queue = new GroupQueue();
        Task<long> writer = Task.Run(() =>
        {
            byte[] group = new byte[500];
            queue.Write(0, []);
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (uint number = 1; number < Count; number++)
            {
                group.AsSpan().Fill((byte)number);
                queue.Write(number, group.AsSpan(0, (int)(number % 500)));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        (byte[] into, long last, int read) = (new byte[500], -1, 0);
        for (bool isDone = false; !isDone; Thread.Yield())
        {
            for (isDone = writer.IsCompleted; queue.TryRead(into, out (uint Number, int Length) group); read++)
            {
                Assert.True(group.Number > last && group.Length == group.Number % 500);
                Assert.False(into.AsSpan(0, group.Length).ContainsAnyExcept((byte)group.Number));
                last = group.Number;
            }
        }

        Assert.Equal((0, Count), (await writer, read + queue.Dropped));
    }

    [Fact]
    public void What_exceeds_a_boards_limits_is_in_its_status()
    {
        var receiver = new GuideReceiver();
        for (uint ensemble = 1; ensemble <= 20; ensemble++)
        {
            receiver.Write(ensemble, new byte[8191], 0, 8191);
        }

        receiver.Process();

        Assert.Equal(["4 data groups were dropped", "12 carousels were forgotten"],
            receiver.Status.Skip(4).Select(line => line.Split(',')[0]));
    }
}

namespace Receiver.Core.Tests;

public class ByteQueueTests
{
    [Fact]
    public void Bytes_keep_their_order_round_the_end_and_the_newest_can_be_taken_back()
    {
        var queue = new ByteQueue(5);
        for (int round = 0; round < 12; round++)
        {
            queue.Add([0, 1, 2, 9, 9], 1, 4);
            queue.Add(9);
            Assert.Equal((5, 0, false), (queue.Count, queue.Room, queue.TryAdd([9])));

            queue.CutTo(2);
            Assert.True(queue.TryAdd([3]));
            Assert.Equal((1, 2, 3, 0), (queue.Take(), queue.Take(), queue.Take(), queue.Count));
        }
    }
}

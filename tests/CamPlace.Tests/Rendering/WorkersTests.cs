using CamPlace.Core;

namespace CamPlace.Tests.Rendering;

public class WorkersTests
{
    [Fact]
    public void Each_item_of_batches_within_batches_runs_once()
    {
        int[,] calls = new int[300, 7];

        Workers.For(300, 4, i => Workers.For(7, 3, j => Interlocked.Increment(ref calls[i, j])));

        Assert.All(calls.Cast<int>(), count => Assert.Equal(1, count));
    }

    [Fact]
    public void No_more_threads_join_a_batch_than_it_allows()
    {
        for (int round = 0; round < 200; round++)
        {
            int[] threads = new int[40];
            Workers.For(40, 4, _ => Thread.SpinWait(20));
            Workers.For(40, 2, i => threads[i] = Environment.CurrentManagedThreadId);
            Assert.InRange(threads.Distinct().Count(), 1, 2);
        }
    }

    [Fact]
    public void Exception_of_an_item_reaches_the_caller_as_it_is() =>
        Assert.Throws<IOException>(() => Workers.For(50, 3, i => _ = i == 31 ? throw new IOException() : 0));
}

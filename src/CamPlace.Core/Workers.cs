using System.Runtime.ExceptionServices;

namespace CamPlace.Core;

/// <summary>
/// A parallel loop for batches that take a millisecond. Unlike <see cref="Parallel"/>, it hands out one item at a time,
/// never waits for a thread that has yet to wake, and throws an item's exception as it is.
/// </summary>
public static class Workers
{
    /// <summary>Calls <paramref name="body"/> for each index below <paramref name="count"/>, on this thread and others.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        var batch = new Batch(count, body);
        for (int i = 1; i < Math.Min(count, threads); i++)
            ThreadPool.UnsafeQueueUserWorkItem(batch, preferLocal: false);
        batch.Execute();
        batch.Wait();
    }

    private sealed class Batch(int count, Action<int> body) : IThreadPoolWorkItem
    {
        private int claimed;
        private int finished;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            for (int index; (index = Interlocked.Increment(ref claimed) - 1) < count; Interlocked.Increment(ref finished))
            {
                try
                {
                    if (failure is null)
                        body(index);
                }
                catch (Exception thrown)
                {
                    Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
                }
            }
        }

        public void Wait()
        {
            // The last items end within a view's time, far sooner than a sleep would. Only long ones are slept on.
            const int SpinsBeforeSleeping = 5000;
            SpinWait spinner = default;
            while (Volatile.Read(ref finished) < count)
                spinner.SpinOnce(SpinsBeforeSleeping);
            failure?.Throw();
        }
    }
}

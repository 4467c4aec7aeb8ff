using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace CamPlace.Core;

/// <summary>
/// A parallel loop for batches that take less than a millisecond. Unlike <see cref="Parallel"/>, it hands out one item at a
/// time, never waits for a thread that has yet to wake, and throws an item's exception as it is.
/// </summary>
public static class Workers
{
    /// <summary>Waking a thread takes longer than a small batch, so one that has finished waits for the next.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMicroseconds(300);

    /// <summary>Each batch once for every further thread that may join it.</summary>
    private static readonly ConcurrentQueue<Batch> Invitations = [];
    private static int lingering;

    /// <summary>Calls <paramref name="body"/> for each index below <paramref name="count"/>, on this thread and others.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        var batch = new Batch(count, body);
        for (int guest = 1; guest < Math.Min(count, threads); guest++)
        {
            Invitations.Enqueue(batch);
            if (guest > Volatile.Read(ref lingering))
                ThreadPool.UnsafeQueueUserWorkItem(_ => Serve(), null);
        }
        batch.Execute();
        batch.Wait();
    }

    private static void Serve()
    {
        while (Invitations.TryDequeue(out Batch? batch))
        {
            batch.Execute();
            Interlocked.Increment(ref lingering);
            long since = Stopwatch.GetTimestamp();
            while (Invitations.IsEmpty && Stopwatch.GetElapsedTime(since) < Linger)
                Thread.SpinWait(2);
            Interlocked.Decrement(ref lingering);
        }
    }

    private sealed class Batch(int count, Action<int> body)
    {
        private int claimed;
        private int finished;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            for (int index = ClaimNext(); index < count; index = ClaimNext())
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
                Interlocked.Increment(ref finished);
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

        private int ClaimNext() => Interlocked.Increment(ref claimed) - 1;
    }
}

using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace CamPlace.Core;

/// <summary>
/// A parallel loop for batches that take less than a millisecond. Unlike <see cref="Parallel"/>, it hands out one item at a
/// time, never waits for a thread that has yet to wake, and throws an item's exception as it is.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Workers
{
    /// <summary>How long an idle thread spins for the next batch. Waking a thread takes longer than a small batch does.</summary>
    private static readonly TimeSpan SpinTime = TimeSpan.FromMicroseconds(300);

    /// <summary>Holds one entry of a batch for each extra thread that may work on it.</summary>
    private static readonly ConcurrentQueue<Batch> Pending = [];
    private static int spinning;

    /// <summary>Calls <paramref name="body"/> for each index below <paramref name="count"/>, on this thread and others.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        var batch = new Batch(count, body);
        for (int worker = 1; worker < Math.Min(count, threads); worker++)
        {
            Pending.Enqueue(batch);
            if (worker > Volatile.Read(ref spinning))
                ThreadPool.UnsafeQueueUserWorkItem(_ => RunPending(), null);
        }
        batch.Execute();
        batch.Wait();
    }

    private static void RunPending()
    {
        while (Pending.TryDequeue(out Batch? batch))
        {
            batch.Execute();
            Interlocked.Increment(ref spinning);
            long since = Stopwatch.GetTimestamp();
            while (Pending.IsEmpty && Stopwatch.GetElapsedTime(since) < SpinTime)
                Thread.SpinWait(2);
            Interlocked.Decrement(ref spinning);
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
            // The last items usually finish within the time of one view, far sooner than a sleep would, so spin first.
            const int SpinsBeforeSleeping = 5000;
            SpinWait spinner = default;
            while (Volatile.Read(ref finished) < count)
                spinner.SpinOnce(SpinsBeforeSleeping);
            failure?.Throw();
        }

        private int ClaimNext() => Interlocked.Increment(ref claimed) - 1;
    }
}

using System.Collections.Concurrent;

namespace CamPlace.Editing.Serving;

/// <summary>Runs all work on one thread: a problem serves one call at a time, and OpenGL needs the main thread.</summary>
internal sealed class WorkQueue : IDisposable
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<Task> waiting = [];

    public Task<T> Run<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add(task);
        return task;
    }

    /// <summary>Works on the calling thread until it is cancelled.</summary>
    /// <param name="whenIdle">Is called after each second without work.</param>
    public void Serve(Action whenIdle, CancellationToken cancellation)
    {
        try
        {
            while (!cancellation.IsCancellationRequested)
            {
                if (waiting.TryTake(out Task? task, (int)IdleTime.TotalMilliseconds, cancellation))
                    task.RunSynchronously();
                else
                    whenIdle();
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // That is how the wait for work ends.
        }
    }

    public void Dispose() => waiting.Dispose();
}

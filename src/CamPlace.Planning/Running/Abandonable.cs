namespace CamPlace.Planning;

/// <summary>Makes work cancellable that does not watch a token, such as building a tree of millions of triangles.</summary>
internal static class Abandonable
{
    /// <summary>How long abandoned work gets to stop its child process and remove its temporary files.</summary>
    private static readonly TimeSpan CleanUpTime = TimeSpan.FromSeconds(1);

    /// <summary>Runs work on a background thread, and stops waiting for it soon after the token is cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled first.</exception>
    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        if (!cancellation.CanBeCanceled)
            return work();

        cancellation.ThrowIfCancellationRequested();
        Task<T> task = Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        WaitHandle finished = ((IAsyncResult)task).AsyncWaitHandle;
        if (WaitHandle.WaitAny([cancellation.WaitHandle, finished]) == 0)
        {
            finished.WaitOne(CleanUpTime);
            cancellation.ThrowIfCancellationRequested();
        }
        return task.GetAwaiter().GetResult();
    }
}

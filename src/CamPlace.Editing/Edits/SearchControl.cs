using CamPlace.Planning;

namespace CamPlace.Editing.Edits;

/// <summary>Lets other threads follow and stop the search that the editor runs.</summary>
/// <param name="shutdown">It stops any search too.</param>
internal sealed class SearchControl(CancellationToken shutdown)
{
    private readonly Lock gate = new();
    private CancellationTokenSource? running;
    private PlanProgress progress;

    /// <summary>Null while no search runs.</summary>
    public PlanProgress? Progress
    {
        get
        {
            lock (gate)
                return running is null ? null : progress;
        }
    }

    /// <summary>Returns null if the search was stopped before it had a plan.</summary>
    public Plan? Run(Func<Action<PlanProgress>, CancellationToken, Plan> search)
    {
        using var source = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        Set(source, PlanProgress.Starting);
        try
        {
            return search(step => Set(source, step), source.Token);
        }
        catch (OperationCanceledException) when (source.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            Set(null, default);
        }
    }

    public void Stop()
    {
        lock (gate)
            running?.Cancel();
    }

    private void Set(CancellationTokenSource? source, PlanProgress step)
    {
        lock (gate)
        {
            running = source;
            progress = step;
        }
    }
}

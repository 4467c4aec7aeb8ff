using System.Diagnostics;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Checkpoints;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;

namespace CamPlace.Planning;

/// <summary>Where a search keeps its checkpoint, and whether it goes on from one that is there.</summary>
/// <param name="Name">That of the file in the folder.</param>
internal sealed record CheckpointTarget(OutputFolder Folder, string Name, RunIdentity Identity, bool Resume)
{
    public string Path => Folder[Name];
}

/// <summary>Saves a search's journal as it goes, and replays the one that it is to resume.</summary>
internal sealed class Checkpointer
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly CheckpointTarget? target;
    private readonly PlanLog log;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = new();
    private CheckpointFile? file;
    private CheckpointPage? earlier;
    private TimeSpan nextSave = Interval;
    private bool hasFailed;

    /// <param name="target">Null for a search that saves nothing.</param>
    /// <exception cref="InputException">The checkpoint to resume is that of another run.</exception>
    public Checkpointer(CheckpointTarget? target, PlanLog log, CancellationToken cancellation)
    {
        this.target = target;
        this.log = log;
        this.cancellation = cancellation;
        if (target is { Resume: true } && File.Exists(target.Path))
            file = CheckpointFile.Open(target.Path, target.Identity);
        earlier = file?.Last;
    }

    /// <summary>The most that cached views may take: a quarter of the memory that the machine or its container allows.</summary>
    public static long CacheLimit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>Whether there is a checkpoint of this search, found or written.</summary>
    public bool HasCheckpoint => file is not null;

    /// <summary>The time that earlier attempts searched.</summary>
    public double EarlierSeconds => earlier?.Seconds ?? 0;

    /// <summary>Gives the best cameras so far. A search that leaves it unset starts again if it cannot be replayed.</summary>
    public Func<IReadOnlyList<Camera>> Best { get; set; } = () => [];

    private bool IsTimed => target?.Identity.Config.Solver.MaxSeconds is not null;

    /// <summary>Runs a search so that it is saved. It may be called twice, if its replay fails.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before the replay had caught up.</exception>
    public T Run<T>(Func<Attempt, T> search)
    {
        if (target is null)
            return search(new Attempt(Journal: null, CacheLimit, StartFrom: null));

        clock.Start();
        if (file is null || earlier is null)
            return Run(search, recorded: [], startFrom: null);

        log.Inform($"Resuming after {EarlierSeconds:0} s of search, from {target.Path}.");
        if (IsTimed)
        {
            log.Inform("A search with a time limit cannot be replayed, so it goes on from its best cameras.");
            return Run(search, recorded: [], earlier);
        }

        try
        {
            return Run(search, file.Pages().Select(page => page.Answers), startFrom: null);
        }
        catch (JournalMismatchException)
        {
            file = null;
            earlier = earlier.Best.Count > 0 ? earlier : null;
            log.Warn(
                $"{target.Path} is from another version or processor, so its course cannot be replayed. "
                    + (earlier is null ? "Starting again." : "Going on from its best cameras.")
            );
            return Run(search, recorded: [], earlier);
        }
    }

    /// <summary>Removes the checkpoint, once all that the search was for is written.</summary>
    public void Discard()
    {
        target?.Folder.Remove(target.Name);
        file = null;
    }

    private T Run<T>(Func<Attempt, T> search, IEnumerable<double[]> recorded, CheckpointPage? startFrom)
    {
        using var journal = new Journal(recorded);
        var attempt = new Attempt(journal, earlier?.CacheBytes ?? CacheLimit, startFrom);
        journal.Grew += () =>
        {
            if (clock.Elapsed >= nextSave)
                Save(journal, attempt.CacheLimit);
        };

        T outcome = search(attempt);
        if (cancellation.IsCancellationRequested)
        {
            // Part of the way through a replay, the best so far is worse than what the earlier attempt left.
            if (journal.IsReplaying)
                throw new OperationCanceledException();
            Save(journal, attempt.CacheLimit);
        }
        return outcome;
    }

    private void Save(Journal journal, long cacheLimit)
    {
        nextSave = clock.Elapsed + Interval;
        double[] answers = journal.TakePage();
        IReadOnlyList<Camera> best = Best();
        if (hasFailed || (IsTimed && best.Count == 0))
            return;

        try
        {
            file ??= CheckpointFile.Create(target!.Path, target.Identity);
            double seconds = EarlierSeconds + clock.Elapsed.TotalSeconds;
            file.Append(
                new(seconds, cacheLimit, [.. best.Select(camera => camera.Pose)], IsTimed ? [] : answers)
                {
                    FieldsOfView = [.. best.Select(camera => camera.Model.Lens.FieldOfView)],
                }
            );
        }
        catch (Exception failure) when (failure is MachineException or InputException)
        {
            hasFailed = true;
            log.Warn($"going on without checkpoints. {failure.Message}");
        }
    }

    /// <param name="CacheLimit">That of the first attempt, since the cache's size bears on the solver's course.</param>
    /// <param name="StartFrom">The last page of a run that cannot be replayed, to go on from its best cameras.</param>
    public sealed record Attempt(Journal? Journal, long CacheLimit, CheckpointPage? StartFrom)
    {
        public SolverOptions Adjust(SolverOptions options) =>
            options with
            {
                Journal = Journal,
                CacheBytes = Math.Min(options.CacheBytes, CacheLimit),
            };
    }
}

using System.Diagnostics;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Checkpoints;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;

namespace CamPlace.Cli.Placing;

/// <summary>Saves a search's journal as it goes, and with --resume replays the one that it finds.</summary>
internal sealed class Checkpointer
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly Job job;
    private readonly string name;
    private readonly RunIdentity identity;
    private readonly Stopwatch clock = new();
    private CheckpointFile? file;
    private CheckpointPage? earlier;
    private TimeSpan nextSave = Interval;
    private bool hasFailed;

    /// <param name="name">That of the checkpoint in the job's folder.</param>
    /// <exception cref="InputException">The checkpoint to resume is that of another run.</exception>
    public Checkpointer(Job job, string name, RunIdentity identity)
    {
        (this.job, this.name, this.identity) = (job, name, identity);
        if (job.Parsed.GetValue<bool>("--resume") && File.Exists(job.Folder[name]))
            file = CheckpointFile.Open(job.Folder[name], identity);
        earlier = file?.Last;
    }

    /// <summary>Whether there is a checkpoint of this search, found or written.</summary>
    public bool HasCheckpoint => file is not null;

    /// <summary>The time that earlier attempts searched.</summary>
    public double EarlierSeconds => earlier?.Seconds ?? 0;

    /// <summary>Gives the best cameras so far. A search that leaves it unset starts again if it cannot be replayed.</summary>
    public Func<IReadOnlyList<Camera>> Best { get; set; } = () => [];

    private bool IsTimed => identity.Config.Solver.MaxSeconds is not null;

    /// <summary>Runs a search so that it is saved. It may be called twice, if its replay fails.</summary>
    /// <exception cref="OperationCanceledException">A signal came before the replay had caught up.</exception>
    public T Run<T>(Func<Attempt, T> search)
    {
        clock.Start();
        if (file is null || earlier is null)
            return Run(search, recorded: [], startFrom: null);

        job.Log.Information("Resuming after {Seconds:0} s of search, from {Checkpoint}.", EarlierSeconds, job.Folder[name]);
        if (IsTimed)
        {
            job.Log.Information("The clock steers a search with a time limit, so it goes on from its best cameras.");
            return Run(search, recorded: [], earlier);
        }

        try
        {
            return Run(search, file.Pages().Select(page => page.Answers), startFrom: null);
        }
        catch (JournalMismatchException)
        {
            (file, earlier) = (null, earlier.Best.Count > 0 ? earlier : null);
            job.Warn(
                $"{job.Folder[name]} is from another version or processor, so its course cannot be replayed. "
                    + (earlier is null ? "Starting again." : "Going on from its best cameras.")
            );
            return Run(search, recorded: [], earlier);
        }
    }

    /// <summary>Removes the checkpoint, once all that the search was for is written.</summary>
    public void Discard() => job.Folder.Remove(name);

    private T Run<T>(Func<Attempt, T> search, IEnumerable<double[]> recorded, CheckpointPage? startFrom)
    {
        using var journal = new Journal(recorded);
        var attempt = new Attempt(journal, earlier?.CacheBytes ?? Search.CacheLimit, startFrom);
        journal.Grew += () =>
        {
            if (clock.Elapsed >= nextSave)
                Save(attempt);
        };

        T outcome = search(attempt);
        if (job.Cancellation.IsCancellationRequested)
        {
            // Part of the way through a replay, the best so far is worse than what the earlier attempt left.
            if (journal.IsReplaying)
                throw new OperationCanceledException();
            Save(attempt);
        }
        return outcome;
    }

    private void Save(Attempt attempt)
    {
        nextSave = clock.Elapsed + Interval;
        double[] answers = attempt.Journal.TakePage();
        IReadOnlyList<Camera> best = Best();
        if (hasFailed || (IsTimed && best.Count == 0))
            return;

        try
        {
            file ??= CheckpointFile.Create(job.Folder[name], identity);
            double seconds = EarlierSeconds + clock.Elapsed.TotalSeconds;
            file.Append(
                new(seconds, attempt.CacheLimit, [.. best.Select(camera => camera.Pose)], IsTimed ? [] : answers)
                {
                    FieldsOfView = [.. best.Select(camera => camera.Model.Lens.FieldOfView)],
                }
            );
        }
        catch (Exception failure) when (failure is MachineException or InputException)
        {
            hasFailed = true;
            job.Warn($"going on without checkpoints. {failure.Message}");
        }
    }

    /// <param name="CacheLimit">That of the first attempt, since the cache's size bears on the solver's course.</param>
    /// <param name="StartFrom">The last page of a run that cannot be replayed, to go on from its best cameras.</param>
    public sealed record Attempt(Journal Journal, long CacheLimit, CheckpointPage? StartFrom)
    {
        public SolverOptions Adjust(SolverOptions options) =>
            options with
            {
                Journal = Journal,
                CacheBytes = Math.Min(options.CacheBytes, CacheLimit),
            };
    }
}

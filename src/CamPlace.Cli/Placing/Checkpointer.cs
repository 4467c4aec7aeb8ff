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
    private readonly string path;
    private readonly Lazy<RunIdentity> identity;
    private readonly CheckpointPage? earlier;
    private readonly long started = Stopwatch.GetTimestamp();
    private CheckpointFile? file;
    private long saved = Stopwatch.GetTimestamp();
    private bool hasFailed;

    /// <param name="options">The options that steer the search but are no config keys.</param>
    /// <param name="run">The name of one of several searches that share the folder.</param>
    /// <exception cref="InputException">The checkpoint to resume is that of another run.</exception>
    public Checkpointer(Job job, string options, string? run = null)
    {
        (this.job, path) = (job, job.Folder[run is null ? CheckpointFile.FileName : $"{run}.{CheckpointFile.FileName}"]);
        string?[] files = [.. job.Scene.Files, job.Config.Objective.PathsFile, job.Config.Solver.Start];
        identity = new(() => RunIdentity.Of(job.Config, options, files.OfType<string>().Where(Path.IsPathRooted)));

        bool resumes = job.Parsed.GetValue<bool>("--resume");
        if (resumes && File.Exists(path))
            earlier = (file = CheckpointFile.Open(path, identity.Value)).Last;
        if (earlier is not null)
            job.Log.Information("Resuming after {Seconds:0} s of search, from {Checkpoint}.", EarlierSeconds, path);
        else if (resumes && run is null)
            job.Log.Information("There is no checkpoint: starting afresh.");
        else if (!resumes && File.Exists(path))
            job.Warn($"{path} is from an unfinished run, which --resume would continue. This run replaces it.");
    }

    /// <summary>The time that earlier attempts searched.</summary>
    public double EarlierSeconds => earlier?.Seconds ?? 0;

    /// <summary>Gives the best poses so far, when a page is saved.</summary>
    public Func<IEnumerable<Pose>> Best { get; set; } = () => [];

    /// <summary>Runs a search so that it is saved. It may be called twice, if its replay fails.</summary>
    public T Run<T>(Func<Attempt, T> search)
    {
        try
        {
            // The clock steers a search that has a time limit, so that cannot be replayed.
            if (job.Config.Solver.MaxSeconds is null)
                return Run(search, file?.Pages().Select(page => page.Answers) ?? [], startAt: []);
        }
        catch (JournalMismatchException)
        {
            job.Warn(
                "the checkpoint is from another version or processor, so its course cannot be replayed. "
                    + "Going on from its best cameras."
            );
        }
        file = null;
        return Run(search, [], earlier?.Best ?? []);
    }

    /// <summary>Removes the checkpoint, once the result of a finished search is written.</summary>
    public void Discard() => File.Delete(path);

    private T Run<T>(Func<Attempt, T> search, IEnumerable<double[]> recorded, IReadOnlyList<Pose> startAt)
    {
        using var journal = new Journal(recorded);
        var attempt = new Attempt(journal, earlier?.CacheBytes ?? Search.CacheLimit, startAt);
        journal.Grew += () =>
        {
            if (Stopwatch.GetElapsedTime(saved) >= Interval)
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
        saved = Stopwatch.GetTimestamp();
        double seconds = EarlierSeconds + Stopwatch.GetElapsedTime(started).TotalSeconds;
        double[] answers = attempt.Journal.TakePage();
        try
        {
            if (!hasFailed)
                (file ??= CheckpointFile.Create(path, identity.Value)).Append(
                    new(seconds, attempt.CacheLimit, [.. Best()], job.Config.Solver.MaxSeconds is null ? answers : [])
                );
        }
        catch (Exception failure) when (failure is MachineException or InputException or IOException)
        {
            hasFailed = true;
            job.Warn($"going on without checkpoints. {failure.Message}");
        }
    }

    /// <param name="CacheLimit">That of the first attempt, since the cache's size bears on the solver's course.</param>
    /// <param name="StartAt">The best poses of a run that cannot be replayed, to go on from; otherwise none.</param>
    public sealed record Attempt(Journal Journal, long CacheLimit, IReadOnlyList<Pose> StartAt)
    {
        public SolverOptions Adjust(SolverOptions options) =>
            options with
            {
                Journal = Journal,
                CacheBytes = Math.Min(options.CacheBytes, CacheLimit),
            };
    }
}

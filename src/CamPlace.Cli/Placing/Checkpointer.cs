using System.Diagnostics;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Checkpoints;
using CamPlace.Optimization.Journals;

namespace CamPlace.Cli.Placing;

/// <summary>Saves a search's journal as it goes, and with --resume replays the one that it finds.</summary>
internal sealed class Checkpointer : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly Job job;
    private readonly string path;
    private readonly Lazy<RunIdentity> identity;
    private readonly long started = Stopwatch.GetTimestamp();
    private CheckpointFile? file;
    private long saved = Stopwatch.GetTimestamp();
    private bool hasFailed;

    /// <param name="options">The options that steer the search but are no config keys.</param>
    /// <exception cref="InputException">The checkpoint to resume is that of another run.</exception>
    public Checkpointer(Job job, string options, long cacheBytes)
    {
        (this.job, path) = (job, job.Folder[CheckpointFile.FileName]);
        string?[] files = [.. job.Scene.Files, job.Config.Objective.PathsFile, job.Config.Solver.Start];
        identity = new(() => RunIdentity.Of(job.Config, options, files.OfType<string>().Where(Path.IsPathRooted)));

        bool resumes = job.Parsed.GetValue<bool>("--resume");
        if (resumes && File.Exists(path))
            file = CheckpointFile.Open(path, identity.Value);
        if (resumes)
            job.Log.Information(file?.Last is null ? "There is no checkpoint to resume: starting afresh." : "Resuming after {Seconds:0} s of search.", file?.Last?.Seconds);
        else if (File.Exists(path))
            job.Warn($"{path} is from an unfinished run, which --resume would continue. This run replaces it.");

        (EarlierSeconds, CacheBytes, Best) = (file?.Last?.Seconds ?? 0, file?.Last?.CacheBytes ?? cacheBytes, file?.Last?.Best ?? []);
        Journal = Start(file?.Pages().Select(page => page.Answers) ?? []);
    }

    public Journal Journal { get; private set; }

    /// <summary>The time that earlier attempts searched.</summary>
    public double EarlierSeconds { get; }

    /// <summary>The size of the view cache: that of the first attempt, as it bears on the solver's course.</summary>
    public long CacheBytes { get; }

    /// <summary>The best poses so far, at first those of the checkpoint.</summary>
    public IReadOnlyList<Pose> Best { get; set; }

    /// <summary>Drops the recorded answers, for a run that cannot follow them.</summary>
    public void ForgetJournal()
    {
        Journal.Dispose();
        (file, Journal) = (null, Start([]));
    }

    public void Save()
    {
        saved = Stopwatch.GetTimestamp();
        double[] answers = Journal.TakePage();
        try
        {
            if (!hasFailed)
                (file ??= CheckpointFile.Create(path, identity.Value)).Append(new(EarlierSeconds + Stopwatch.GetElapsedTime(started).TotalSeconds, CacheBytes, Best, answers));
        }
        catch (Exception failure) when (failure is MachineException or InputException or IOException)
        {
            hasFailed = true;
            job.Warn($"going on without checkpoints. {failure.Message}");
        }
    }

    /// <summary>Removes the checkpoint of a run whose result is written.</summary>
    public void Discard()
    {
        Journal.Dispose();
        File.Delete(path);
    }

    public void Dispose() => Journal.Dispose();

    private Journal Start(IEnumerable<double[]> recorded)
    {
        var journal = new Journal(recorded);
        journal.Grew += () =>
        {
            if (Stopwatch.GetElapsedTime(saved) >= Interval)
                Save();
        };
        return journal;
    }
}

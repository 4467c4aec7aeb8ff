using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Results;
using CamPlace.Optimization;

namespace CamPlace.Cli.Placing;

internal static class OptimizeCommand
{
    /// <summary>What a resumed search gets if its time is spent: enough to score the checkpoint's cameras.</summary>
    private const double LeastSeconds = 1e-3;

    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<bool>("--fewest") { Description = "Find the fewest cameras that reach the score of --require." },
            new Option<bool>("--resume") { Description = "Go on from the checkpoint in the output folder, if there is one." },
            .. Outcome.Options(),
        ];
        return Job.Command(host, "optimize", "Find the best constellation of cameras.", options, Run)
            .WithExamples(
                "camplace optimize scene.obj --cams 6",
                "camplace optimize --config cell.yaml --set cameras.fov_deg=50 --max-seconds 30",
                "camplace optimize hall.ifc --fewest --require 0.95"
            );
    }

    private static int Run(Job job)
    {
        job.Config.Solver.Check();
        var outcome = new Outcome(job);
        double? fewestFor = FewestFor(job, outcome.Required);
        Checkpointer checkpoints = Checkpoints(job, fewestFor is null ? "" : $"--fewest --require {fewestFor}");
        foreach (string doubt in Placer.Doubts(job.Site, job.Renderer, job.Site.Fixed))
            job.Warn(doubt);

        (Site site, IReadOnlyList<Camera> cameras, Summary search) = fewestFor is { } required
            ? FindFewest(job, checkpoints, required, outcome)
            : FindBest(job, checkpoints);
        bool isFinished = search.StoppedBy != StopReason.Interrupted;
        if (search.Score == 0 && isFinished)
            Placer.CheckRegionIsVisible(job.Site, job.Renderer);

        int code = outcome.Deliver(
            Placer.Evaluate(site, job.Renderer, cameras) with
            {
                Search = search with { Seconds = search.Seconds + checkpoints.EarlierSeconds },
                CornersScore = isFinished && cameras.Count > 0 ? CornersScore(job, site) : null,
            }
        );

        // A job that was stopped in its report is run again too, and should not have to repeat the search.
        if (code is ExitCode.Done or ExitCode.NotReached)
            checkpoints.Discard();
        else if (checkpoints.HasCheckpoint)
            job.Log.Information("To go on, repeat the command with --resume.");
        return code;
    }

    /// <summary>The score for which to find the fewest cameras; null without --fewest.</summary>
    private static double? FewestFor(Job job, double? required)
    {
        if (!job.Parsed.GetValue<bool>("--fewest"))
            return null;
        if (job.Config.Solver.StartFile is not null)
            throw new ConfigException(
                "solver.start",
                "--fewest cannot start from a file. Remove the key, or list those cameras under cameras.fixed."
            );
        return required > 0
            ? required
            : throw new InputException("--fewest needs a score to reach. Add one above 0, such as --require 0.95.");
    }

    /// <param name="options">The options that steer the search but are no config keys.</param>
    private static Checkpointer Checkpoints(Job job, string options)
    {
        var checkpoints = new Checkpointer(job, CheckpointFile.FileName, job.Identity with { Options = options });
        string path = job.Folder[CheckpointFile.FileName];
        if (!checkpoints.HasCheckpoint && File.Exists(path))
            job.Warn($"{path} is from an unfinished run, which --resume would continue. This run replaces it.");
        else if (!checkpoints.HasCheckpoint && job.Parsed.GetValue<bool>("--resume"))
            job.Log.Information("There is no checkpoint: starting afresh.");
        return checkpoints;
    }

    private static (Site, IReadOnlyList<Camera>, Summary) FindBest(Job job, Checkpointer checkpoints)
    {
        using var interruptible = new InterruptibleRenderer(job.Renderer, job.Cancellation);
        using var renderer = new TimedRenderer(interruptible);
        var problem = new PlacementProblem(job.Site, renderer, job.Threads);
        SolverOptions options = Search.Options(job, problem);
        job.OpenLog();

        Summary search = checkpoints.Run(attempt =>
            Search.Run(
                job,
                problem,
                attempt.Adjust(options) with
                {
                    Budget = options.Budget with { Seconds = SecondsLeft(job, checkpoints) },
                    StartAt = attempt.StartFrom is { Best.Count: > 0 } page
                        ? problem.Values(page.Best, page.FieldsOfView)
                        : options.StartAt,
                    Improved = best => checkpoints.Best = () => problem.Cameras(best),
                }
            )
        );
        job.FileLog.Information(
            "Views took {Rendering:0.000} s of the search's {Seconds:0.000} s.",
            renderer.Seconds,
            search.Seconds
        );

        // With the budget that was used, the result's config repeats the run even if the default changes.
        SolverConfig used = job.Config.Solver with
        {
            MaxEvaluations = options.Budget.Evaluations,
            MaxViews = options.Budget.Views,
        };
        return (job.Site with { Config = job.Site.Config with { Solver = used } }, problem.Cameras(search.Best), search);
    }

    private static (Site, IReadOnlyList<Camera>, Summary) FindFewest(
        Job job,
        Checkpointer checkpoints,
        double required,
        Outcome outcome
    )
    {
        IRenderer renderer = job.Renderer;
        job.OpenLog();

        FewestOutcome found = checkpoints.Run(attempt =>
            Fewest.Search(
                job.Site,
                required,
                job.Config.Solver,
                renderer,
                job.Threads,
                attempt.Adjust,
                point => job.Log.Information("{Cameras}: {Score:0.0000}", Words.Count(point.Cameras, "camera"), point.Score),
                job.Cancellation
            )
        );

        string table = TextTable.Format([
            ["cameras", "score"],
            .. found.Curve.Select(point => new[] { $"{point.Cameras}", $"{point.Score:0.0000}" }),
        ]);
        outcome.Add(
            "fewest",
            new
            {
                Required = required,
                found.Reached,
                Curve = found.Curve.Select(point => point with { Score = ResultWriter.Round(point.Score) }),
                found.Shortfall,
            },
            $"{table}\n{found.Shortfall ?? $"The fewest cameras found to reach {required}: {found.Cameras.Count}."}"
        );
        return (found.Site, found.Cameras, found.Search);
    }

    private static double? SecondsLeft(Job job, Checkpointer checkpoints) =>
        job.Config.Solver.MaxSeconds is { } limit
            ? Math.Max(limit - checkpoints.EarlierSeconds, Math.Min(limit, LeastSeconds))
            : null;

    private static double CornersScore(Job job, Site site) =>
        Solvers
            .Run("corners", new PlacementProblem(site, job.Renderer, job.Threads), new() { Budget = new(Evaluations: 1) })
            .Score;
}

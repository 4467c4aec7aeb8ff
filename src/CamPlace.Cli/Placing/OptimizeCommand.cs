using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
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
        double? fewestFor =
            !job.Parsed.GetValue<bool>("--fewest") ? null
            : outcome.Required is > 0 ? outcome.Required
            : throw new InputException("--fewest needs a score to reach. Add one above 0, such as --require 0.95.");
        var checkpoints = new Checkpointer(job, fewestFor is null ? "" : $"--fewest --require {fewestFor}");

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
        if (isFinished)
            checkpoints.Discard();
        return code;
    }

    private static (Site, IReadOnlyList<Camera>, Summary) FindBest(Job job, Checkpointer checkpoints)
    {
        CheckFailures(job.Site);
        using var renderer = new SearchRenderer(job.Renderer, job.Cancellation);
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
                    StartAt = attempt.StartAt.Count > 0 ? problem.Values(attempt.StartAt) : options.StartAt,
                    Improved = best => checkpoints.Best = () => problem.Cameras(best).Select(camera => camera.Pose),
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
        if (Path.IsPathRooted(job.Config.Solver.Start))
            throw new ConfigException(
                "solver.start",
                "--fewest cannot start from a file. Remove the key, or list those cameras under cameras.fixed."
            );
        _ = job.Renderer;
        job.OpenLog();

        FewestOutcome found = checkpoints.Run(attempt =>
            Fewest.Search(
                job.Site,
                required,
                job.Config.Solver,
                job.Renderer,
                job.Threads,
                attempt.Adjust,
                point => job.Log.Information("{Cameras} cameras: {Score:0.0000}", point.Cameras, point.Score),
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

    private static void CheckFailures(Site site)
    {
        int failures = site.Config.Objective.SurviveFailures,
            cameras = site.Fixed.Count + site.Groups.Sum(group => group.Count);
        if (failures >= cameras)
            throw new ConfigException(
                "objective.survive_failures",
                $"no camera is left when {failures} of {cameras} fail. Place at least {failures + 1}."
            );
    }

    private static double CornersScore(Job job, Site site) =>
        Solvers
            .Run("corners", new PlacementProblem(site, job.Renderer, job.Threads), new() { Budget = new(Evaluations: 1) })
            .Score;
}

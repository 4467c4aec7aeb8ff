using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Cli.Placing;

internal static class OptimizeCommand
{
    public static Command Create(Host host) => Job.Command(host, "optimize", "Find the best constellation of cameras.", Outcome.Options(), Run)
        .WithExamples(
            "camplace optimize scene.obj --cams 6",
            "camplace optimize --config cell.yaml --set cameras.fov_deg=50 --max-seconds 30");

    private static int Run(Job job)
    {
        job.Config.Solver.Check();
        var outcome = new Outcome(job);
        CheckFailures(job.Site);
        var problem = new PlacementProblem(job.Site, job.Renderer, job.Threads);
        SolverOptions options = Search.Options(job, problem);
        job.OpenLog();

        Summary search = Search.Run(job, problem, options);
        if (search.Score == 0 && search.StoppedBy != StopReason.Interrupted)
            Placer.CheckRegionIsVisible(job.Site, job.Renderer);
        return outcome.Deliver(Conclude(job, WithBudget(job.Site, options.Budget), problem.Cameras(search.Best), search));
    }

    private static void CheckFailures(Site site)
    {
        int failures = site.Config.Objective.SurviveFailures, cameras = site.Fixed.Count + site.Groups.Sum(group => group.Count);
        if (failures >= cameras)
            throw new ConfigException("objective.survive_failures", $"no camera is left when {failures} of {cameras} fail. Place at least {failures + 1}.");
    }

    private static Placement Conclude(Job job, Site site, IReadOnlyList<Camera> cameras, Summary search)
    {
        Placement placement = Placer.Evaluate(site, job.Renderer, cameras) with { Search = search };
        if (search.StoppedBy == StopReason.Interrupted)
            return placement;
        var problem = new PlacementProblem(site, job.Renderer, job.Threads);
        return placement with { CornersScore = Solvers.Run("corners", problem, new() { Budget = new(Evaluations: 1) }).Score };
    }

    /// <summary>The site with the budget that was used in its config, so that the config repeats the run.</summary>
    private static Site WithBudget(Site site, Budget budget) => site with
    {
        Config = site.Config with
        {
            Solver = site.Config.Solver with { MaxEvaluations = budget.Evaluations, MaxViews = budget.Views, MaxSeconds = budget.Seconds },
        },
    };
}

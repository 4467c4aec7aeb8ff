using CamPlace.Planning;

namespace CamPlace.Tests.Solving;

/// <summary>
/// Guards the default solver on the project's own scenes, so that a clone needs nothing beside it to notice worse placements.
/// Each floor is half a point under what release 1.0.0 scores with the example's defaults. That release puts two cameras
/// of camera-models on one spot, so its floor there is for cameras of no size.
/// </summary>
public sealed class QualityTests
{
    [Theory]
    [InlineData("visual-hull", 0.974)]
    [InlineData("coverage", 0.979)]
    [InlineData("triangulation", 0.921)]
    [InlineData("occlusion", 0.801)]
    [InlineData("paths", 0.869)]
    [InlineData("camera-models", 0.836, "cameras.size_m=0")]
    public void Default_run_of_an_example_reaches_its_floor(string example, double floor, params string[] settings)
    {
        using var problem = PlanningProblem.Open(Repository.File($"configs/{example}.yaml"), new() { Settings = settings });

        Assert.InRange(problem.Optimize().Score, floor, 1);
    }

    [Theory]
    [InlineData("rbf-bca-reuse", 400)]
    [InlineData("rbf-bca-reuse", 1200)]
    [InlineData("greedy", 1200)]
    public void Long_run_that_is_stopped_early_has_about_what_a_short_one_finds(string solver, int views)
    {
        string[] narrow = ["cameras.count=20", "cameras.fov_deg=25", $"solver.name={solver}"];
        using var endless = PlanningProblem.Open(Repository.File("scenes/robot-cell.obj"), new() { Settings = narrow });
        using PlanningProblem brief = endless.With([$"solver.max_views={views}"]);
        using var stop = new CancellationTokenSource();
        int budget = solver == "greedy" ? 20 * 850 : 20 * 2000;

        Plan stopped = endless.Optimize(new() { Progress = StopAtTheViews }, stop.Token);

        Assert.InRange(stopped.Score, brief.Optimize().Score - 0.04, 1);

        void StopAtTheViews(PlanProgress progress)
        {
            if (progress.Share * budget >= views)
                stop.Cancel();
        }
    }
}

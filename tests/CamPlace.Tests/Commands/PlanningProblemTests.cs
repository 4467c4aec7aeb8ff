using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Optimization;
using CamPlace.Planning;

namespace CamPlace.Tests.Commands;

public sealed class PlanningProblemTests : IDisposable
{
    private readonly Workshop shop = new();

    [Fact]
    public void Library_finds_the_cameras_that_the_command_does()
    {
        using var problem = PlanningProblem.Open(shop.Config);

        JsonNode found = JsonNode.Parse(problem.Optimize().ToJson());

        Assert.Equal(shop.Run("optimize", "--json").Json["cameras"].ToJsonString(), found["cameras"].ToJsonString());
    }

    [Fact]
    public void One_problem_serves_many_calls_after_its_scene_file_is_gone()
    {
        using var problem = PlanningProblem.Open(shop.Config);
        File.Delete(shop.Folder["room.obj"]);

        Plan three = problem.Optimize();
        using PlanningProblem single = problem.With(["cameras.count=1"]);

        Assert.Equal(three.Score, problem.Evaluate(three.Cameras).Score);
        Assert.Equal(three.Cameras, problem.Optimize().Cameras);
        Assert.Equal(3 * 12, problem.Inspect().Triangles);
        Assert.Single(single.Optimize().Cameras);
        Assert.Throws<InputException>(() => problem.With(["scene.units=cm"]));
    }

    [Fact]
    public void Saved_plan_is_read_back_as_cameras_and_as_a_config()
    {
        using var problem = PlanningProblem.Open(shop.Config);
        Plan plan = problem.Optimize();

        IReadOnlyList<string> files = plan.Save(shop.Out);

        Assert.Equal(["result.json", "report.html", "plan.png"], files.Select(Path.GetFileName));
        using var again = PlanningProblem.Open(shop.ResultPath);
        Assert.Equal(plan.Score, again.Evaluate(again.ReadCameras(shop.ResultPath)).Score);
    }

    [Fact]
    public void Cancelled_search_returns_the_best_so_far()
    {
        using var problem = PlanningProblem.Open(shop.Config);
        using var stop = new CancellationTokenSource();
        var options = new OptimizeOptions { Progress = progress => CancelAtHalf(progress.Share) };

        Plan plan = problem.Optimize(options, stop.Token);

        Assert.Equal(StopReason.Interrupted, plan.Placement.Search.StoppedBy);
        Assert.InRange(plan.Placement.Search.Views, 150, 299);
        Assert.Equal(3, plan.Cameras.Count);

        void CancelAtHalf(double? share)
        {
            if (share >= 0.5)
                stop.Cancel();
        }
    }

    [Fact]
    public void Comparison_needs_no_folder()
    {
        using var problem = PlanningProblem.Open(shop.Config);

        Comparison comparison = problem.Compare(new() { Solvers = ["greedy", "corners"], Runs = 2 });

        Assert.Equal(["greedy", "corners"], comparison.Solvers.Select(standing => standing.Solver));
        Assert.Equal(4, comparison.Runs.Count);
        Assert.Equal(["cell.yaml", "room.obj"], Directory.GetFiles(shop.Folder.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Mistake_in_a_config_is_named_with_its_line()
    {
        shop.Folder.Write("cell.yaml", Workshop.Yaml.Replace("fov_deg: 60", "fov_deg: 200"));

        Assert.Contains("cell.yaml:6:", Assert.Throws<InputException>(() => PlanningProblem.Open(shop.Config)).Message);
    }

    [Theory]
    [InlineData("inspect", "--max-views", "5")]
    [InlineData("inspect", "--out", "unused")]
    [InlineData("bench", "--solver", "greedy")]
    public void Option_that_a_command_does_not_use_is_accepted_but_not_listed(string command, string option, string value)
    {
        Camplace.Run(command, "--config", shop.Config, option, value).Succeeded();

        Assert.DoesNotContain($"{option} ", Camplace.Run(command, "--help").Out);
        Assert.Contains($"{option} ", Camplace.Run("optimize", "--help").Out);
    }

    public void Dispose() => shop.Dispose();
}

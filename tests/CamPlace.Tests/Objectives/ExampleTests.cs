namespace CamPlace.Tests.Objectives;

/// <summary>The example of each objective in configs/, run as a user would, at a small budget.</summary>
public class ExampleTests
{
    [Theory]
    [InlineData("visual-hull")]
    [InlineData("coverage")]
    [InlineData("security")]
    [InlineData("inspection")]
    [InlineData("triangulation")]
    [InlineData("accuracy")]
    [InlineData("distance")]
    [InlineData("occlusion")]
    [InlineData("paths")]
    [InlineData("failures")]
    [InlineData("camera-models")]
    public void The_default_solver_beats_the_corners_and_its_result_evaluates_to_its_score(string example)
    {
        using var folder = new TempFolder();
        string config = Repository.File($"configs/{example}.yaml");
        string result = folder["best/result.json"];
        double Score(string output, params string[] arguments) =>
            (double)
                Camplace.Run([.. arguments, "--renderer", "cpu", "--no-report", "--json", "--out", folder[output]]).Json["score"];

        double best = Score("best", "optimize", "--config", config, "--max-views", "150");

        Assert.True(best > Score("corners", "optimize", "--config", config, "--solver", "corners"));
        Assert.Equal(best, Score("again", "evaluate", "--config", result, "--cameras", result));
    }
}

using CamPlace.Planning;

namespace CamPlace.Tests.Solving;

/// <summary>
/// Guards the default solver on the project's own scenes, so that a clone needs nothing beside it to notice worse placements.
/// Each floor is half a point under what release 1.0.0 scores with the example's defaults.
/// </summary>
public sealed class QualityTests
{
    [Theory]
    [InlineData("visual-hull", 0.974)]
    [InlineData("coverage", 0.979)]
    [InlineData("triangulation", 0.921)]
    [InlineData("occlusion", 0.801)]
    [InlineData("paths", 0.869)]
    [InlineData("camera-models", 0.836)]
    public void Default_run_of_an_example_reaches_its_floor(string example, double floor)
    {
        using var problem = PlanningProblem.Open(Repository.File($"configs/{example}.yaml"));

        Assert.InRange(problem.Optimize().Score, floor, 1);
    }
}
